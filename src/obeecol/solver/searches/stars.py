"""Whose colours a vertex cannot take in a star colouring, and first-fit by that rule.

A hub's colour is kept off all vertices within two steps of it. No path in two colours can then
hold a hub, and its neighbours need not look through its long list.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.graph import Adjacency
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.run import Run
from obeecol.solver.reductions.peeling import Core, Reduction

HUB_DEGREE = 1000
_STEP = 20_000_000
EXACT, _CAUTIOUS, _RESTRICTED, _DISTANCE_TWO = range(4)
"""Each rule keeps more neighbours of a middle vertex apart: all if it has no colour yet; then
also those whose colour is below its own; and then all. That often saves colours later."""


class Stars(NamedTuple):
    reverse: Array  # Each arc's.
    alike: Array  # For an arc: how many more of its head's neighbours have its tail's colour.
    hubs: Array
    is_hub: Array
    conflicts: Array
    listed_at: Array  # For each vertex, and at the end the present time.


def new_stars(adjacency: Adjacency) -> Stars:
    """The adjacency lists must be in order."""
    degrees, reverse = np.diff(adjacency.starts), np.empty_like(adjacency.neighbors)
    _reverse(adjacency, adjacency.starts.copy(), reverse)
    is_hub, alike = degrees > HUB_DEGREE, np.zeros(len(reverse), np.uint16)
    conflicts, listed_at = (
        np.zeros(len(degrees) + 1, np.uint32),
        np.zeros(len(degrees) + 1, np.int64),
    )
    return Stars(reverse, alike, np.flatnonzero(is_hub), is_hub, conflicts, listed_at)


def first_fits(core: Core, run: Run) -> None:
    """In each of the usual orders, and by each rule."""
    degrees = np.diff(core.adjacency.starts)
    orders: tuple[Callable[[], Array], ...] = (
        lambda: np.argsort(degrees <= HUB_DEGREE, kind="stable"),
        lambda: np.argsort(-degrees, kind="stable"),
        lambda: Reduction(core.adjacency).original.astype(np.int64),
    )
    stars, seen_by = new_stars(core.adjacency), np.zeros(core.vertices + 2, np.int32)
    for order in (one() for one in orders):
        for rule in (_DISTANCE_TWO, EXACT, _CAUTIOUS, _RESTRICTED):
            colors, waiting = np.full(core.vertices, -1, np.int32), order
            stars.alike[:] = seen_by[:] = 0
            while len(waiting):
                if run.finished and (run.trace or run.interrupted):
                    return
                waiting = waiting[_fit(core.adjacency, stars, waiting, rule, colors, seen_by) :]
            run.spend(1)
            run.offer(colors)


@kernel
def _reverse(adjacency: Adjacency, cursor: Array, reverse: Array) -> None:
    for arc in range(len(reverse)):
        reverse[arc] = cursor[adjacency.neighbors[arc]]
        cursor[adjacency.neighbors[arc]] += 1


@kernel
def _fit(
    adjacency: Adjacency, stars: Stars, order: Array, rule: int, colors: Colors, seen_by: Array
) -> int:
    """Returns how many vertices it has coloured."""
    done = work = 0
    while done < len(order) and work < _STEP:
        vertex, color = order[done], 0
        found, scanned = list_conflicts(adjacency, stars, colors, vertex, rule)
        for conflict in stars.conflicts[:found]:
            seen_by[colors[conflict] + 1] = vertex + 1
        while seen_by[color + 1] == vertex + 1:
            color += 1
        colors[vertex] = color
        count_alike(adjacency, stars, colors, vertex, 1)
        done, work = done + 1, work + 10 + scanned
    return done


@inline
def list_conflicts(
    adjacency: Adjacency, stars: Stars, colors: Colors, vertex: int, rule: int
) -> tuple[int, int]:
    """Returns how many it has put into `stars.conflicts`, and how many arcs it looked at."""
    starts, neighbors = adjacency
    stars.listed_at[len(colors)] += 1
    found, scanned, is_near_hub = 0, 0, False
    stars.listed_at[vertex] = stars.listed_at[len(colors)]
    for arc in range(np.uint64(starts[vertex]), np.uint64(starts[vertex + 1])):
        middle = neighbors[arc]
        found = _list(stars, middle, True, found)
        if stars.is_hub[middle] and not stars.is_hub[vertex]:
            is_near_hub = True
            continue
        forbids_all = stars.is_hub[vertex] or stars.alike[stars.reverse[arc]] > 0
        forbids_all |= rule == _DISTANCE_TWO or (rule != EXACT and colors[middle] < 0)
        scanned += 1 + starts[middle + 1] - starts[middle]
        for onward in range(np.uint64(starts[middle]), np.uint64(starts[middle + 1])):
            far = neighbors[onward]
            is_conflict = forbids_all | (stars.alike[onward] > 0) | stars.is_hub[far]
            if rule == _RESTRICTED:
                is_conflict |= colors[far] < colors[middle]
            found = _list(stars, far, is_conflict, found)
    for hub in stars.hubs[: len(stars.hubs) * is_near_hub]:
        found = _list(stars, hub, True, found)
    return found, scanned + found


@inline
def _list(stars: Stars, vertex: int, is_conflict: bool, found: int) -> int:
    now, before = stars.listed_at[len(stars.is_hub)], stars.listed_at[np.uint64(vertex)]
    stars.conflicts[np.uint64(found)] = vertex
    stars.listed_at[np.uint64(vertex)] = now if is_conflict else before
    return found + (is_conflict & (before != now))


@inline
def count_alike(adjacency: Adjacency, stars: Stars, colors: Colors, vertex: int, sign: int) -> None:
    """Account for a vertex that has just got its colour (1), or is about to lose it (-1)."""
    starts, neighbors = adjacency
    for arc in range(np.uint64(starts[vertex]), np.uint64(starts[vertex + 1])):
        middle = neighbors[arc]
        if stars.is_hub[middle]:
            continue
        for onward in range(np.uint64(starts[middle]), np.uint64(starts[middle + 1])):
            if colors[neighbors[onward]] == colors[vertex] and neighbors[onward] != vertex:
                stars.alike[arc] += sign
                stars.alike[stars.reverse[onward]] += sign

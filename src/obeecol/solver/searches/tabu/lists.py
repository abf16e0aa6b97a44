"""TabuCol and PartialCol on adjacency lists, for large sparse graphs and counts past a byte.

The tables have k entries for each vertex. Every vertex of a k-core has k neighbours or more, so
they are linear in the graph.
"""

from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.graph import Adjacency
from obeecol.core.kernels.bits import copy, fill
from obeecol.core.kernels.gil_handoff import await_gil_flag, clear_gil_flag
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import below
from obeecol.solver.searches.tabu.state import Tenure, Walk, add_movable, remove_movable, tabu_until

FORBIDDEN = 1 << 30
"""A count to start from, too high for the move to be worth an exception from its tabu."""
WINDOW = 64
"""With more movable vertices than this, a move is the best among a random window of them."""


class Lists(NamedTuple):
    adjacency: Adjacency
    partial: bool
    counts: Array  # [vertex, colour]: how many neighbours have the colour.
    expiry: Array  # [vertex, colour]: when the move stops being tabu.


def new_lists(adjacency: Adjacency, k: int, partial: bool) -> Lists:
    shape = (len(adjacency.starts) - 1, k)
    return Lists(adjacency, partial, np.zeros(shape, np.int32), np.zeros(shape, np.int64))


@kernel
def start(lists: Lists, walk: Walk, colors: Colors, first: int, stop: int) -> None:
    """Place vertices `first` to `stop` - 1. Calls must cover all vertices, in order."""
    if first == 0:
        fill(walk.slot, -1)
        fill(walk.colors, -1)
    for vertex in range(first, stop):
        color = np.int64(colors[vertex])
        if color < 0 and not lists.partial:
            color = below(walk.rng, lists.counts.shape[1])  # type: ignore[assignment]
        if color >= 0:
            _join(lists, walk, vertex, color)  # type: ignore[arg-type]
        else:
            add_movable(walk, vertex)
            walk.status[0].cost += 1


@kernel
def advance(lists: Lists, walk: Walk, tenure: Tenure, moves: int, work_limit: int) -> int:
    """Make up to `moves` moves, and return the work done."""
    status, (starts, neighbors) = walk.status[0], lists.adjacency
    clear_gil_flag(walk.gil_flag)
    work = 0
    unsaved = False  # The walk is at its best, which is copied only when it leaves.
    for _ in range(moves):
        if status.cost == 0 or work >= work_limit:
            break
        work += 20 + 3 * min(status.movable, WINDOW) * (lists.counts.shape[1] + 2)
        status.iteration += 1
        vertex, color, change = _best_move(lists, walk)
        if vertex < 0:
            continue
        if unsaved and change > 0:
            copy(walk.colors, walk.best)
            work += len(walk.best) // 4
            unsaved = False
        until = tabu_until(walk, tenure)
        work += 10 * (starts[vertex + 1] - starts[vertex])
        remove_movable(walk, vertex)
        if lists.partial:
            for arc in range(starts[vertex], starts[vertex + 1]):
                if walk.colors[neighbors[arc]] == color:
                    lists.expiry[neighbors[arc], color] = until
                    _leave(lists, walk, np.int64(neighbors[arc]))  # type: ignore[arg-type]
                    add_movable(walk, neighbors[arc])
            status.cost += change
        else:
            lists.expiry[vertex, walk.colors[vertex]] = until
            _leave(lists, walk, vertex)
        _join(lists, walk, vertex, color)
        if status.cost <= status.best_cost:
            status.best_cost = status.cost
            unsaved = True
    if unsaved:
        copy(walk.colors, walk.best)
    await_gil_flag(walk.gil_flag)
    return work


@inline
def _best_move(lists: Lists, walk: Walk) -> tuple[int, int, int]:
    status = walk.status[0]
    best_vertex, best_color, best_change, ties = -1, 0, 1 << 40, 0
    first = below(walk.rng, status.movable)
    for offset in range(min(status.movable, WINDOW)):
        vertex = walk.movable[(first + offset) % status.movable]
        own = walk.colors[vertex]
        present_cost = 1 if own < 0 else lists.counts[vertex, own]
        for color in range(lists.counts.shape[1]):
            change = lists.counts[vertex, color] - present_cost
            if change > best_change or color == own:
                continue
            is_tabu = lists.expiry[vertex, color] > status.iteration
            if is_tabu and status.cost + change >= status.best_cost:
                continue
            ties = ties + 1 if change == best_change else 1
            if below(walk.rng, ties) == 0:
                best_vertex, best_color, best_change = vertex, color, change
    return best_vertex, best_color, best_change


@inline
def _join(lists: Lists, walk: Walk, vertex: int, color: int) -> None:
    starts, neighbors = lists.adjacency
    walk.colors[vertex] = color
    for arc in range(starts[vertex], starts[vertex + 1]):
        neighbor = neighbors[arc]
        lists.counts[neighbor, color] += 1
        if walk.colors[neighbor] == color and walk.slot[neighbor] < 0:
            add_movable(walk, neighbor)
    if lists.counts[vertex, color]:
        walk.status[0].cost += lists.counts[vertex, color]
        add_movable(walk, vertex)


@inline
def _leave(lists: Lists, walk: Walk, vertex: int) -> None:
    starts, neighbors = lists.adjacency
    color = walk.colors[vertex]
    walk.colors[vertex] = -1
    walk.status[0].cost -= lists.counts[vertex, color]
    for arc in range(starts[vertex], starts[vertex + 1]):
        neighbor = neighbors[arc]
        lists.counts[neighbor, color] -= 1
        if walk.colors[neighbor] == color and lists.counts[neighbor, color] == 0:
            remove_movable(walk, neighbor)

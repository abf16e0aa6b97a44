"""Colourings that keep a capacity or a balance: first-fit decreasing, and cutting classes up."""

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.graph import Adjacency
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.model import Model


def first_fit_decreasing(model: Model) -> Colors | None:
    """Listed vertices go first. None if one of them finds no room."""
    assert model.sizes
    lists, sizes, colors = model.domains, model.sizes.units, np.full(model.items, -1, np.int32)
    leaves = 1 << (len(lists.palette) + model.items).bit_length()
    levels = [model.capacity_of(np.arange(leaves))]
    while len(levels[0]) > 1:
        levels.insert(0, levels[0].reshape(-1, 2).max(axis=1))
    room, adjacency = np.concatenate([[0], *levels]), model.graph.adjacency
    choice = lists.lengths(leaves)
    order = np.lexsort((-np.diff(adjacency.starts), -sizes, choice))
    listed, seen_by = lists.adjacency, np.full(leaves + 1, -1)
    return colors if _fit(adjacency, listed, sizes, order, room, seen_by, colors) else None


@kernel
def _fit(
    adjacency: Adjacency,
    listed: Adjacency,
    sizes: Array,
    order: Array,
    room: Array,
    seen_by: Array,
    colors: Colors,
) -> bool:
    """`room` is a tree of maxima, whose leaves hold what is left of each colour's capacity."""
    leaves = len(room) // 2
    for vertex in order:
        for arc in range(adjacency.starts[vertex], adjacency.starts[vertex + 1]):
            seen_by[colors[adjacency.neighbors[arc]]] = vertex
        color, own = leaves, listed.neighbors[listed.starts[vertex] : listed.starts[vertex + 1]]
        for one in own:
            if seen_by[one] != vertex and room[leaves + one] >= sizes[vertex]:
                color = min(color, one)
        if not len(own):
            color = _first_with_room(room, sizes[vertex], 0)
            while color < leaves and seen_by[color] == vertex:
                color = _first_with_room(room, sizes[vertex], color + 1)
        if color == leaves:
            return False
        colors[vertex], node = color, leaves + color
        room[node] -= sizes[vertex]
        while node > 1:
            node >>= 1
            room[node] = max(room[2 * node], room[2 * node + 1])
    return True


@inline
def _first_with_room(room: Array, size: int, lowest: int) -> int:
    """The number of leaves, if there is none."""
    leaves = len(room) // 2
    node = leaves + lowest if lowest < leaves else 0
    while node and room[node] < size:
        while node & 1:
            node >>= 1
        node += node > 0
    while 0 < node < leaves:
        node = 2 * node + (room[2 * node] < size)
    return node - leaves if node else leaves


def split_classes(model: Model, colors: Colors, first_new: int) -> Colors | None:
    """A legal colouring's classes, cut so as to keep the model's parts other than gaps.

    None if this cannot, as where cutting for one part could break another.
    """
    parts = model.parts - {"gaps"}
    if parts == {"balanced"}:
        return _split_evenly(colors, first_new)
    if parts == {"capacity"} and model.sizes and not model.has_own_capacities:
        return _split_when_full(
            colors, model.sizes.units, int(model.capacity_of(colors[:1])[0]), first_new
        )
    return None if parts else colors


def _split_when_full(colors: Colors, sizes: Array, capacity: int, first_new: int) -> Colors:
    """Each class's first piece keeps its colour."""
    order, pieces = np.argsort(colors, kind="stable"), colors.copy()
    totals, stops = sizes[order].cumsum(), np.bincount(colors).cumsum().tolist()
    start, new_color = 0, max(first_new, len(stops))
    for first, stop in zip([0, *stops], stops, strict=False):
        while start < stop:
            full = (totals[start - 1] if start else 0) + capacity
            end = min(stop, max(start + 1, int(totals.searchsorted(full, "right"))))
            if start > first:
                pieces[order[start:end]], new_color = new_color, new_color + 1
            start = end
    return pieces


def _split_evenly(colors: Colors, first_new: int) -> Colors:
    """Into the largest pieces that are balanced. Pieces of one or two always are."""
    used, classes, sizes = np.unique(colors, return_inverse=True, return_counts=True)
    if np.ptp(distinct := np.unique(sizes)) <= 1:
        return colors
    small = next(
        size for size in range(sizes.min(), 0, -1) if (distinct % size <= distinct // size).all()
    )
    pieces, ranks = -(-sizes // (small + 1)), np.empty(len(colors), np.int64)
    ranks[np.argsort(classes, kind="stable")] = np.arange(len(colors))
    piece = ranks % pieces[classes]
    new = max(first_new, used[-1] + 1) + (pieces - 1).cumsum()[classes] - piece
    return np.where(piece == 0, colors, new).astype(np.int32)

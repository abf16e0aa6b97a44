"""DSatur (Brélaz, 1979) in O(m log n) time and linear memory."""

import math
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.construct.first_fit import first_free_color
from obeecol.core.graph import Adjacency
from obeecol.core.kernels.bits import bit, words_for
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.prefetch import prefetch

# A key is the saturation, then the degree, then the vertex (inverted, so the lowest wins).
_VERTEX = (1 << 26) - 1
_LARGEST_DEGREE = (1 << 21) - 1
_ONE_SATURATION = 1 << 47


class _Queue(NamedTuple):
    heap: Array
    place: Array  # Where each vertex is in the heap.
    seen: Array  # For each vertex, the set of colours among its neighbours.
    seen_starts: Array


def dsatur(adjacency: Adjacency) -> Colors:
    """Always colour the vertex that sees most colours; ties go to the higher degree."""
    degrees = np.diff(adjacency.starts)
    vertices = len(degrees)
    most_colors = min(int(degrees.max()), math.isqrt(len(adjacency.neighbors))) + 1
    # No vertex gets more words than it has neighbours, which keeps memory linear.
    words = np.minimum(degrees, words_for(most_colors))
    seen_starts = np.concatenate([[0], np.cumsum(words)])
    keys = np.minimum(degrees, _LARGEST_DEGREE) << 26 | (_VERTEX - np.arange(vertices))
    heap = np.sort(keys)[::-1].copy()
    place = np.empty(vertices, np.int32)
    place[_VERTEX - (heap & _VERTEX)] = np.arange(vertices)
    queue = _Queue(heap, place, np.zeros(seen_starts[-1], np.int64), seen_starts)
    colors = np.full(vertices, -1, np.int32)
    _color_all(adjacency, queue, colors, np.zeros(vertices + 2, np.int32))
    return colors


@kernel
def _color_all(adjacency: Adjacency, queue: _Queue, colors: Colors, seen_by: Array) -> None:
    for waiting in range(len(colors), 0, -1):
        vertex = _pop(queue, waiting)
        arcs = range(adjacency.starts[vertex], adjacency.starts[vertex + 1])
        for arc in arcs:
            prefetch(colors, adjacency.neighbors[arc])
            prefetch(queue.seen_starts, adjacency.neighbors[arc])
            prefetch(queue.place, adjacency.neighbors[arc])
        for arc in arcs:
            prefetch(queue.seen, queue.seen_starts[adjacency.neighbors[arc]])
            prefetch(queue.heap, queue.place[adjacency.neighbors[arc]])
        color = first_free_color(adjacency, colors, vertex, seen_by)
        for arc in arcs:
            neighbor = adjacency.neighbors[arc]
            if colors[neighbor] < 0 and _is_new_to(adjacency, queue, colors, neighbor, color):
                place = queue.place[neighbor]
                _rise(queue, place, queue.heap[place] + _ONE_SATURATION)
        colors[vertex] = color


@inline
def _is_new_to(
    adjacency: Adjacency, queue: _Queue, colors: Colors, vertex: int, color: int
) -> bool:
    word = queue.seen_starts[vertex] + (color >> 6)
    if word < queue.seen_starts[vertex + 1]:
        is_new = queue.seen[word] & bit(color) == 0
        queue.seen[word] |= bit(color)
        return is_new
    holders = 0
    for arc in range(adjacency.starts[vertex], adjacency.starts[vertex + 1]):
        holders += colors[adjacency.neighbors[arc]] == color
    return holders == 0


@inline
def _put(queue: _Queue, place: int, key: int) -> None:
    queue.heap[place] = key
    queue.place[_VERTEX - (key & _VERTEX)] = place


@inline
def _rise(queue: _Queue, place: int, key: int) -> None:
    while place and queue.heap[(place - 1) >> 1] < key:
        _put(queue, place, queue.heap[(place - 1) >> 1])
        place = (place - 1) >> 1
    _put(queue, place, key)


@inline
def _pop(queue: _Queue, size: int) -> int:
    heap = queue.heap
    top, last = heap[0], heap[size - 1]
    place = 0
    while 2 * place + 2 < size:
        child = 2 * place + 1 + (heap[2 * place + 2] > heap[2 * place + 1])
        if heap[child] <= last:
            break
        _put(queue, place, heap[child])
        place = child
    _put(queue, place, last)
    return _VERTEX - (top & _VERTEX)

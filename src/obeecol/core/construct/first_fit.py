"""First-fit on adjacency lists."""

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.graph import Adjacency
from obeecol.core.kernels.jit import inline, kernel


def complete(adjacency: Adjacency, colors: Colors) -> None:
    """Give each uncoloured vertex in turn the first colour that no neighbour has."""
    _complete(adjacency, colors, np.zeros(len(colors) + 2, np.int32))


@kernel
def _complete(adjacency: Adjacency, colors: Colors, seen_by: Array) -> None:
    for vertex in range(len(colors)):
        if colors[vertex] < 0:
            colors[vertex] = first_free_color(adjacency, colors, vertex, seen_by)


@inline
def first_free_color(adjacency: Adjacency, colors: Colors, vertex: int, seen_by: Array) -> int:
    """`seen_by` is scratch space that starts as zeros, and serves each vertex once."""
    for arc in range(adjacency.starts[vertex], adjacency.starts[vertex + 1]):
        seen_by[colors[adjacency.neighbors[arc]] + 1] = vertex + 1
    color = 0
    while seen_by[color + 1] == vertex + 1:
        color += 1
    return color

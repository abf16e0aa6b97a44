"""What counting says about balanced colourings."""

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.graph import Graph
from obeecol.core.problem import Lists


def impossible_counts(graph: Graph, lists: Lists) -> Array:
    """The numbers of colours whose class sizes cannot be met."""
    vertices, fixed = graph.vertices, lists.fixed
    counts = np.arange(1, min(vertices, len(lists.palette) + lists.unlisted) + 1)
    small, large = vertices // counts, -(-vertices // counts)
    demand = np.bincount(fixed[fixed >= 0], minlength=len(lists.palette))
    supply = np.bincount(lists.colors, minlength=len(lists.palette)) + lists.unlisted
    fillable = len(supply) - np.searchsorted(np.sort(supply), small) + lists.unlisted // small
    # A vertex shares its class only with others than its neighbours.
    room = min(
        vertices - np.diff(graph.adjacency.starts).max(), supply[demand > 0].min(initial=vertices)
    )
    return counts[(small > room) | (large < demand.max(initial=0)) | (fillable < counts)]


def is_balanced(colors: Colors) -> bool:
    sizes = np.bincount(colors)
    return bool(sizes.max() - sizes[sizes > 0].min() <= 1)


def split_evenly(colors: Colors, first_new: int) -> Colors:
    """Cut the classes into the largest pieces that are balanced. Pieces of one or two always are.

    Each class's first piece keeps its colour.
    """
    used, classes, sizes = np.unique(colors, return_inverse=True, return_counts=True)
    distinct = np.unique(sizes)
    small = next(
        size for size in range(sizes.min(), 0, -1) if (distinct % size <= distinct // size).all()
    )
    pieces, ranks = -(-sizes // (small + 1)), np.empty(len(colors), np.int64)
    ranks[np.argsort(classes, kind="stable")] = np.arange(len(colors))
    piece = ranks % pieces[classes]
    new = max(first_new, used[-1] + 1) + (pieces - 1).cumsum()[classes] - piece
    return np.where(piece == 0, colors, new).astype(np.int32)

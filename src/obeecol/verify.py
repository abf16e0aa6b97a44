"""The check on every reported colouring. It reads the edge list, and shares no code or table with
any search."""

import numpy as np

from obeecol.arrays import Array
from obeecol.graph import Graph


def find_fault(graph: Graph, colors: Array) -> str | None:
    """What is wrong with a colouring, given as one number for each vertex; None if it is legal."""
    if colors.shape != (graph.vertices,):
        return f"it colours {colors.size} vertices, and the graph has {graph.vertices}"
    if (colors < 0).any():
        return f"vertex {graph.labels[int(np.argmin(colors))]!r} has no colour"
    clashes = np.flatnonzero(colors[graph.edges[:, 0]] == colors[graph.edges[:, 1]])
    if len(clashes) == 0:
        return None
    first, second = (graph.labels[end] for end in graph.edges[clashes[0]].tolist())
    more = f" (and so do the ends of {len(clashes) - 1} more edges)" if len(clashes) > 1 else ""
    return f"the adjacent vertices {first!r} and {second!r} share a colour{more}"

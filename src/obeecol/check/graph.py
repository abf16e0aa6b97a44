"""The check on every reported colouring. It reads the edge list, and shares no code or table with
any search."""

from collections.abc import Sequence

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.graph import Graph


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


def find_witness_fault(graph: Graph, bound: int, reason: str, witness: Sequence[int]) -> str | None:
    """What keeps these vertices from showing that `bound` colours are needed; None if nothing."""
    size, place = len(witness), np.full(graph.vertices, -1)
    place[list(witness)] = np.arange(size)
    if np.count_nonzero(place >= 0) != size:
        return "it repeats a vertex"
    ends = place[graph.edges[(place >= 0)[graph.edges].all(axis=1)]]
    if reason == "clique":
        if missing := size * (size - 1) // 2 - len(ends):
            return f"{missing} of its pairs are not adjacent"
        return f"a clique of {size} does not show {bound}" if size < bound else None
    if reason != "odd cycle":
        return f"a bound by {reason!r} has no witness"
    if size % 2 == 0 or size < 3 or bound > 3:
        return f"a cycle of {size} does not show {bound}"
    steps = np.abs(ends[:, 0] - ends[:, 1])
    is_cycle = np.count_nonzero((steps == 1) | (steps == size - 1)) == size
    return None if is_cycle else "not each of its vertices is adjacent to the next"

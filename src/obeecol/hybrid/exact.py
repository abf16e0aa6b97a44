"""Exact search: backtracking in DSatur order, which finds k colours or proves there are more."""

from typing import NamedTuple

import numpy as np

from obeecol.arrays import Array, Colors
from obeecol.graph import Adjacency
from obeecol.hybrid.reduction import Core
from obeecol.hybrid.task import SLICE, Steps, Task, uncolored
from obeecol.kernels.jit import inline, kernel

MAX_VERTICES = 2000
_ONE_SATURATION = 1 << 32
_COLORED = 1 << 60


class _Tree(NamedTuple):
    depth: Array  # One number: the vertices coloured, or -1 when the tree is exhausted.
    path: Array  # The vertex chosen at each depth; the clique comes first.
    clique_size: int
    used: Array  # The number of colours in use above each depth.
    colors: Colors
    counts: Array  # [vertex, colour]: how many neighbours have the colour.
    priority: Array  # Saturation, then uncoloured neighbours; negative once coloured.


def exact(task: Task, core: Core, k: int) -> Steps:
    if core.vertices > MAX_VERTICES:
        return
    clique = task.clique[task.clique < core.vertices]
    path = np.zeros(core.vertices, np.int64)
    path[: len(clique)] = clique
    tree = _Tree(
        depth=np.zeros(1, np.int64),
        path=path,
        clique_size=len(clique),
        used=np.zeros(core.vertices + 1, np.int64),
        colors=uncolored(core),
        counts=np.zeros((core.vertices, k), np.int32),
        priority=np.diff(core.adjacency.starts),
    )
    while 0 <= tree.depth[0] < core.vertices:
        nodes, work = _advance(core.adjacency, tree, task.run.allowance, SLICE)
        task.run.spend(nodes)
        if tree.depth[0] < 0:
            task.run.prove(k + 1)
        elif tree.depth[0] == core.vertices:
            task.submit(tree.colors)
        yield work


@kernel
def _advance(adjacency: Adjacency, tree: _Tree, nodes: int, work_limit: int) -> tuple[int, int]:
    vertices, k = tree.counts.shape
    depth = tree.depth[0]
    visited = work = 0
    while 0 <= depth < vertices and visited < nodes and work < work_limit:
        vertex = tree.path[depth]
        color = tree.colors[vertex]
        if color >= 0:
            _change(adjacency, tree, vertex, color, -1)
        color += 1
        # Colours not yet in use are interchangeable, so only the first of them is tried.
        available = min(k, tree.used[depth] + 1)
        while color < available and tree.counts[vertex, color]:
            color += 1
        work += 20 + vertices // 4 + 2 * (adjacency.starts[vertex + 1] - adjacency.starts[vertex])
        if color >= available:
            depth -= 1
            continue
        _change(adjacency, tree, vertex, color, 1)
        visited += 1
        depth += 1
        tree.used[depth] = max(tree.used[depth - 1], color + 1)
        if tree.clique_size <= depth < vertices:
            tree.path[depth] = _most_constrained(tree.priority)
    tree.depth[0] = depth
    return visited, work


@inline
def _change(adjacency: Adjacency, tree: _Tree, vertex: int, color: int, sign: int) -> None:
    """Give the vertex a colour (sign 1), or take it back (sign -1)."""
    tree.colors[vertex] = color if sign > 0 else -1
    tree.priority[vertex] -= sign * _COLORED
    for arc in range(adjacency.starts[vertex], adjacency.starts[vertex + 1]):
        neighbor = adjacency.neighbors[arc]
        before = tree.counts[neighbor, color]
        tree.counts[neighbor, color] = before + sign
        crossed_zero = (before == 0) | (before + sign == 0)
        tree.priority[neighbor] += sign * (crossed_zero * _ONE_SATURATION - 1)


@inline
def _most_constrained(priority: Array) -> int:
    highest = -1
    for vertex in range(len(priority)):
        highest = max(highest, priority[vertex])
    vertex = 0
    while priority[vertex] != highest:
        vertex += 1
    return vertex

"""The largest clique, exactly: for each vertex, among its neighbours that are peeled after it.

Those are few even in a huge sparse graph, so each search needs only a small bit matrix.
"""

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.graph import Adjacency
from obeecol.core.kernels.baton import drop_baton, take_baton
from obeecol.core.kernels.bits import bit, fill, unpack
from obeecol.core.kernels.jit import inline, kernel
from obeecol.solver.bounds.heavy_cliques import DONE, Tree, new_tree, restart, search
from obeecol.solver.method import Method
from obeecol.solver.task import SLICE, Steps, Task

MAX_NEIGHBORS = 2048


def exact_clique(task: Task) -> Steps:
    whole, run = task.reduction.whole, task.run
    most = task.reduction.degeneracy
    if most > MAX_NEIGHBORS:
        return
    tree, neighbors = new_tree(most, room=1), np.zeros(most, np.int64)
    status, place = tree.status[0], np.full(whole.vertices, -1, np.int16)
    status["depth"], vertex = DONE, 0
    while True:
        size = len(run.clique)
        # A larger clique than the best can only lie within this core.
        stop = task.reduction.core_size(size)
        if vertex >= stop and status["depth"] == DONE:
            return
        vertex, work = _advance(whole.adjacency, tree, neighbors, place, vertex, stop, size, SLICE)
        if status["found"]:
            inside = np.flatnonzero(unpack(tree.found, most)[0])
            task.submit_clique(np.append(neighbors[inside], vertex - 1))
            status["found"], status["threshold"] = 0, len(inside) + 1
        yield work


@kernel
def _advance(
    adjacency: Adjacency,
    tree: Tree,
    neighbors: Array,
    place: Array,
    vertex: int,
    stop: int,
    size: int,
    limit: int,
) -> tuple[int, int]:
    """Look for a clique of more than `size`. Return the next vertex to start on, and the work."""
    drop_baton(tree.baton)
    status, work = tree.status[0], 0
    while work < limit and not status.found:
        if status.depth != DONE:
            work += search(tree, limit - work)
        elif vertex < stop:
            work += _open(adjacency, tree, neighbors, place, vertex, size)
            vertex += 1
        else:
            break
    take_baton(tree.baton)
    return vertex, work


@inline
def _open(
    adjacency: Adjacency, tree: Tree, neighbors: Array, place: Array, vertex: int, size: int
) -> int:
    starts, others = adjacency
    count, work = 0, 20 + 2 * (starts[vertex + 1] - starts[vertex])
    for arc in range(starts[vertex], starts[vertex + 1]):
        if others[arc] < vertex:
            later = count  # In order, which puts the innermost first, as the bound likes them.
            while later and neighbors[later - 1] > others[arc]:
                neighbors[later], later, work = neighbors[later - 1], later - 1, work + 1
            neighbors[later], count = others[arc], count + 1
    if count < size:
        return work
    for row in range(count):
        place[neighbors[row]] = row
    for row in range(count):
        fill(tree.matrix[row], 0)
        for arc in range(starts[neighbors[row]], starts[neighbors[row] + 1]):
            column = np.int64(place[others[arc]])
            if column >= 0:
                tree.matrix[row, column >> 6] |= bit(column)  # type: ignore[arg-type]
        work += 30 + 3 * (starts[neighbors[row] + 1] - starts[neighbors[row]])
    for row in range(count):
        place[neighbors[row]] = -1
    restart(tree, count, size)
    return work


METHOD = Method(exact_clique, is_bound=True)

"""Edge colouring, which needs the largest degree or one more (Vizing), in linear memory.

With parallel edges it can need up to half as many again (Shannon).
"""

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.evidence import Evidence
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import new_rng
from obeecol.core.model import Model
from obeecol.core.run import Run
from obeecol.solver.portfolio import plain_strategies
from obeecol.solver.reductions.clash_graph import expand
from obeecol.solver.scheduler import Scheduler, Strategy
from obeecol.solver.searches import kempe
from obeecol.solver.shares import EDGE_EJECTION
from obeecol.solver.task import SLICE, Steps

_MOST_CLASHES = 2_000_000  # Up to here the line graph is searched too, for a proof.
_HEAD_START = 50  # Steps.


def search_edges(model: Model, run: Run) -> None:
    edges = model.edges
    degrees = np.bincount(edges.ravel())
    largest = int(degrees.max())
    run.offer_clique(np.flatnonzero((edges == degrees.argmax()).any(axis=1)).tolist())
    coloring = kempe.new_edge_coloring(edges, new_rng(run.seed))
    kempe.color_by_kempe_chains(
        coloring, np.argsort(-degrees[edges].max(axis=1), kind="stable"), largest
    )
    if len(left := np.flatnonzero(coloring.colors < 0)):
        needed, overfull = _overfull(edges, degrees)
        if needed > largest:
            run.prove(needed, "overfull", Evidence("overfull", needed - 1, overfull))
        if len(edges) == len(model.graph.edges):
            kempe.color_by_fans(coloring, left, largest + 1)
        k = max(needed, largest + 1)
        while len(left := np.flatnonzero(coloring.colors < 0)):  # Twice the degree would do.
            kempe.color_by_kempe_chains(coloring, left, k)
            k += 1 + (k - largest) // 4
    run.spend(1)
    run.offer(coloring.colors)

    ejecting = _eject(coloring, run)
    for _ in range(_HEAD_START):
        if not run.finished:
            next(ejecting, None)
    if not run.finished:
        strategies = [Strategy([ejecting], lambda *_: EDGE_EJECTION)]
        if line_graph := expand(model, _MOST_CLASHES):
            strategies = plain_strategies(line_graph, run) + strategies
        Scheduler(run, strategies).run()
    if "balanced" in model.parts:
        run.best = _balanced(edges, run.best, coloring.rng)


def _eject(coloring: kempe.EdgeColoring, run: Run) -> Steps:
    while (k := int(coloring.colors.max())) >= run.lower_bound:
        waiting = np.flatnonzero(coloring.colors == k)
        kempe.erase(coloring, waiting)
        while len(waiting):
            left, moves, work = kempe.eject(coloring, waiting, k, run.allowance, SLICE)
            waiting = waiting[:left]
            run.spend(moves)
            if not left:
                run.offer(coloring.colors)
            yield work


def _balanced(edges: Array, colors: Colors, rng: Array) -> Colors:
    sizes = np.bincount(colors)
    each, extra = divmod(len(edges), len(sizes))
    surplus = sizes - each
    surplus[np.argsort(-sizes, kind="stable")[:extra]] -= 1
    coloring = kempe.new_edge_coloring(edges, rng)
    kempe.assign_all(coloring, colors)
    kempe.even_out(coloring, surplus)
    return coloring.colors


def _overfull(edges: Array, degrees: Array) -> tuple[int, list[int]]:
    """The most matchings that a component needs, or all but one vertex of it, and those edges."""
    roots = np.arange(len(degrees))
    _join(edges, roots)
    vertices, size = np.bincount(roots)[roots], np.bincount(roots[edges[:, 0]], None, len(roots))
    kept = size[roots] - degrees * (vertices % 2 == 0)
    needed = -(-kept // np.maximum(1, (vertices - 1) // 2))
    vertex = needed.argmax()
    is_left_out = (edges == vertex).any(axis=1) & (vertices[vertex] % 2 == 0)
    is_inside = (roots[edges[:, 0]] == roots[vertex]) & ~is_left_out
    return int(needed[vertex]), np.flatnonzero(is_inside).tolist()


@kernel
def _join(edges: Array, roots: Array) -> None:
    for edge in range(len(edges)):
        roots[_root(roots, edges[edge, 0])] = _root(roots, edges[edge, 1])
    for vertex in range(len(roots)):
        roots[vertex] = _root(roots, vertex)


@inline
def _root(roots: Array, vertex: int) -> int:
    while roots[vertex] != vertex:
        roots[vertex] = roots[roots[vertex]]
        vertex = roots[vertex]
    return vertex

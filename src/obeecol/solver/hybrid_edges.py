"""Edge colouring, which needs the largest degree or one more (Vizing), in linear memory."""

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.evidence import Evidence
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import new_rng
from obeecol.core.problem import Problem
from obeecol.core.run import Run
from obeecol.solver.portfolio import plain_strategies
from obeecol.solver.reductions.clash_graph import expand
from obeecol.solver.scheduler import Scheduler, Strategy
from obeecol.solver.searches import kempe
from obeecol.solver.shares import WANDERING
from obeecol.solver.task import SLICE, Steps

_MOST_CLASHES = 2_000_000  # Up to here the line graph is searched too, for a proof.
_HEAD_START = 50  # Steps.


def search_edges(problem: Problem, run: Run) -> None:
    edges = problem.graph.edges
    degrees = np.bincount(edges.ravel())
    largest = int(degrees.max())
    run.offer_clique(np.flatnonzero((edges == degrees.argmax()).any(axis=1)).tolist())
    painting = kempe.new_painting(edges, new_rng(run.seed))
    kempe.paint_most(painting, np.argsort(-degrees[edges].max(axis=1), kind="stable"), largest)
    if len(left := np.flatnonzero(painting.colors < 0)):
        kempe.paint_rest(painting, left, largest + 1)
        if overfull := _overfull(edges, degrees):
            run.prove(largest + 1, "overfull", Evidence("overfull", largest, overfull))
    run.spend(1)
    run.offer(painting.colors)

    wandering = _wander(painting, largest, run)
    for _ in range(_HEAD_START):
        if not run.finished:
            next(wandering, None)
    if not run.finished:
        strategies = [Strategy([wandering], lambda _: WANDERING)]
        if line_graph := expand(problem, _MOST_CLASHES):
            strategies = plain_strategies(line_graph, run) + strategies
        Scheduler(run, strategies).run()
    if problem.balanced:
        run.best = _balanced(edges, run.best, painting.rng)


def _wander(painting: kempe.Painting, k: int, run: Run) -> Steps:
    waiting = np.flatnonzero(painting.colors == k)
    kempe.erase(painting, waiting)
    while len(waiting):
        left, moves, work = kempe.wander(painting, waiting, k, run.allowance, SLICE)
        waiting = waiting[:left]
        run.spend(moves)
        if not left:
            run.offer(painting.colors)
        yield work


def _balanced(edges: Array, colors: Colors, rng: Array) -> Colors:
    sizes = np.bincount(colors)
    each, extra = divmod(len(edges), len(sizes))
    surplus = sizes - each
    surplus[np.argsort(-sizes, kind="stable")[:extra]] -= 1
    painting = kempe.new_painting(edges, rng)
    kempe.paint_as(painting, colors)
    kempe.even_out(painting, surplus)
    return painting.colors


def _overfull(edges: Array, degrees: Array) -> list[int]:
    """The edges of a component, or of all but one vertex of it, if the largest degree's worth of
    matchings cannot hold them."""
    roots = np.arange(len(degrees))
    _join(edges, roots)
    vertices, size = np.bincount(roots)[roots], np.bincount(roots[edges[:, 0]], None, len(roots))
    kept = size[roots] - degrees * (vertices % 2 == 0)
    for vertex in np.flatnonzero(kept > degrees.max() * ((vertices - 1) // 2))[:1]:
        is_left_out = (edges == vertex).any(axis=1) & (vertices[vertex] % 2 == 0)
        return np.flatnonzero((roots[edges[:, 0]] == roots[vertex]) & ~is_left_out).tolist()
    return []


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

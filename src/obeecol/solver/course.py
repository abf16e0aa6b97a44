"""Which search a problem goes to. Each ends in the plain ones."""

from collections.abc import Callable

import numpy as np

from obeecol.core.graph import Graph
from obeecol.core.problem import Lists, Problem
from obeecol.core.run import Run
from obeecol.core.stopwatch import paused
from obeecol.solver.restrictions.run import RestrictedRun

Search = Callable[[Graph, Run], None]
_AS_GROUPS = (("vertices", 2), ("columns", 1))


def is_restricted(problem: Problem) -> bool:
    """Whether it needs a `RestrictedRun`. Any colouring of edges can be balanced afterwards."""
    return bool(problem.items) and problem.is_restricted and not _is_vizings(problem)


def take_course(problem: Problem, run: Run, search: Search, is_hybrid: bool) -> None:
    if not (problem.items and (problem.is_derived or problem.is_restricted)):
        _search_plainly(problem.graph if problem.items else Graph(0, []), run, search)
        return
    with paused():  # numba takes a while to import.
        from obeecol.solver.reductions import clash_graph as expansion
        from obeecol.solver.restrictions.old_portfolio import search_restricted
        from obeecol.solver.searches import groups
        from obeecol.solver.searches.edges import vizing as edges

    if isinstance(run, RestrictedRun):
        lists = problem.lists or Lists.none(problem.items)
        search_restricted(expansion.clash_graph(problem), lists, problem.balanced, run)
    elif _is_vizings(problem):
        edges.search_edges(problem, run)
    elif is_hybrid and (problem.kind, problem.distance) in _AS_GROUPS and len(problem.graph.edges):
        groups.first_fit_groups(problem, run)
        if not run.finished and (graph := expansion.expand(problem, expansion.MAX_CLASHES)):
            search(graph, run)
    else:
        _search_plainly(expansion.clash_graph(problem), run, search)


def _is_vizings(problem: Problem) -> bool:
    return problem.kind == "edges" and problem.distance == 1 and problem.lists is None


def _search_plainly(graph: Graph, run: Run, search: Search) -> None:
    if len(graph.edges):
        run.offer_clique(graph.edges[0].tolist())
        search(graph, run)
    else:
        run.offer_clique(range(min(1, graph.vertices)))
        run.offer(np.zeros(graph.vertices, np.int32))

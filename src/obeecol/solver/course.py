"""Which search a problem goes to. Each ends in the plain ones."""

from collections.abc import Callable
from typing import Any

import numpy as np

from obeecol.core.cost_run import CostRun
from obeecol.core.graph import Graph
from obeecol.core.problem import Problem
from obeecol.core.restricted_run import RestrictedRun, SpanRun
from obeecol.core.run import Run
from obeecol.core.stopwatch import paused

Search = Callable[[Graph, Run], None]
_AS_GROUPS = (("vertices", 2), ("columns", 1))


def new_run(problem: Problem, *settings: Any) -> Run:
    """Any colouring of edges can be balanced afterwards, so that counts as no restriction."""
    if problem.objective:
        return CostRun(problem.objective, problem.items, *settings)
    if problem.items and problem.gaps is not None:
        named = problem.lists.colors if problem.lists else np.zeros(0, int)
        return SpanRun(int(np.gcd.reduce(np.append(problem.gaps, named))) or 1, *settings)
    is_restricted = problem.items and problem.is_restricted and not _is_vizings(problem)
    return RestrictedRun(problem.items, *settings) if is_restricted else Run(*settings)


def search_and_bound(problem: Problem, run: Run, search: Search, is_hybrid: bool) -> None:
    if isinstance(run, CostRun) and not problem.items:
        run.offer_at(0, run.best)
        return
    if not (problem.items and (problem.is_derived or problem.is_restricted)):
        _search_plainly(problem.graph if problem.items else Graph(0, []), run, search)
        return
    with paused():  # numba takes a while to import.
        from obeecol.solver.hybrid_edges import search_edges
        from obeecol.solver.hybrid_restricted import search_restricted
        from obeecol.solver.reductions import clash_graph
        from obeecol.solver.searches import groups

    if isinstance(run, RestrictedRun):
        search_restricted(clash_graph.clash_graph(problem), problem, run)
    elif _is_vizings(problem):
        search_edges(problem, run)
    elif is_hybrid and (problem.kind, problem.distance) in _AS_GROUPS and len(problem.graph.edges):
        groups.first_fit_groups(problem, run)
        if not run.finished and (graph := clash_graph.expand(problem, clash_graph.MAX_CLASHES)):
            search(graph, run)
    else:
        _search_plainly(clash_graph.clash_graph(problem), run, search)


def _is_vizings(problem: Problem) -> bool:
    is_free = problem.lists is None and len(problem.rules) == problem.balanced
    return problem.kind == "edges" and problem.distance == 1 and is_free


def _search_plainly(graph: Graph, run: Run, search: Search) -> None:
    if len(graph.edges):
        run.offer_clique(graph.edges[0].tolist())
        search(graph, run)
    else:
        run.offer_clique(range(min(1, graph.vertices)))
        run.offer(np.zeros(graph.vertices, np.int32))

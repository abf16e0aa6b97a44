"""The hybrid on a restricted problem: what counting shows, first colourings, and the portfolio."""

import numpy as np

from obeecol.core.evidence import Evidence
from obeecol.core.graph import Graph
from obeecol.core.kernels.rng import new_rng
from obeecol.core.problem import Lists, Problem
from obeecol.core.restricted_run import RestrictedRun
from obeecol.solver import shares
from obeecol.solver.bounds.backtracking import settle_small
from obeecol.solver.bounds.blame import find_culprits, plain_obstacle
from obeecol.solver.portfolio import plain_strategies, restricted_strategies
from obeecol.solver.restrictions.balance import impossible_counts
from obeecol.solver.restrictions.restricted import Restricted
from obeecol.solver.scheduler import Scheduler, Strategy
from obeecol.solver.searches.placement import from_hint_up, try_briefly
from obeecol.solver.task import skipped_on_failure

_STREAM = (1 << 20) - 1  # Of random numbers: none of the portfolio's.


def search_restricted(graph: Graph, problem: Problem, run: RestrictedRun) -> None:
    lists = problem.lists or Lists.none(problem.items)
    run.offer_clique(graph.edges[0].tolist() if len(graph.edges) else [0])
    if obstacle := plain_obstacle(graph, lists):
        run.obstacle = obstacle
        run.prove(graph.vertices + 1, "lists")
        return
    fixed, new_colors = lists.fixed, lists.unlisted
    colors, holders = np.unique(fixed, return_index=True)
    clique = holders[colors >= 0].tolist()
    run.prove(len(clique), "fixed colours", Evidence("clique", len(clique) - 1, clique))
    if not problem.constraints:  # First-fit would give the unlisted vertices no more.
        new_colors = min(new_colors, int(np.diff(graph.adjacency.starts).max()) + 1)
    run.cap(len(lists.palette) + new_colors)
    if problem.balanced:
        run.rule_out(impossible_counts(graph, lists), "class sizes")

    restricted, rng = Restricted(graph, problem, run), new_rng(run.seed, _STREAM)
    relaxation = restricted.relaxation
    try_briefly(restricted, [] if problem.constraints else [run.wanted], rng)
    strategies = _on_relaxation(restricted)
    try_briefly(restricted, from_hint_up(restricted), rng)

    def stage() -> tuple[int, ...]:
        return run.wanted, run.lower_bound, relaxation.wanted, relaxation.is_spent

    if not run.finished:
        Scheduler(run, strategies + restricted_strategies(restricted), stage).run()
    if run.stop_reason == "infeasible":
        with skipped_on_failure(run, "the search for the items at fault"):
            run.obstacle = find_culprits(restricted.core, lists, None)
            if run.obstacle is None and run.max_colors and lists.palette:
                run.obstacle = find_culprits(restricted.core, lists, run.max_colors)


def _on_relaxation(restricted: Restricted) -> list[Strategy]:
    run, graph = restricted.relaxation, restricted.relaxation.graph
    weight = 1 if restricted.is_fixed_only else shares.HINTS
    if len(graph.edges):
        settle_small(graph, run)
    else:
        run.offer(np.zeros(graph.vertices, np.int32))
    if run.finished or not len(graph.edges):
        return []
    return plain_strategies(graph, run, weight=lambda: 0 if run.is_spent else weight)

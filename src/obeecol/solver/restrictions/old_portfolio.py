"""The plain portfolio on the relaxation, beside the searches that know the restrictions."""

from collections.abc import Callable
from functools import partial
from itertools import count

import numpy as np

from obeecol.core.graph import Graph
from obeecol.core.kernels.rng import new_rng
from obeecol.core.problem import Lists
from obeecol.solver.bounds.backtracking import settle_small
from obeecol.solver.bounds.blame import find_culprits, plain_obstacle
from obeecol.solver.portfolio import opened_portfolio
from obeecol.solver.reductions.relaxation import Relaxation
from obeecol.solver.restrictions.balance import impossible_counts
from obeecol.solver.restrictions.restricted import Workers
from obeecol.solver.restrictions.run import RestrictedRun
from obeecol.solver.scheduler import Scheduler, Strategy
from obeecol.solver.searches.edge_weighting import weigh_edges
from obeecol.solver.searches.walks import walks
from obeecol.solver.task import Steps, following

_FIRST_STREAM = 1 << 20  # Beyond those of the plain portfolio.


def search_restricted(graph: Graph, lists: Lists, balanced: bool, run: RestrictedRun) -> None:
    run.offer_clique(graph.edges[0].tolist() if len(graph.edges) else [0])
    if obstacle := plain_obstacle(graph, lists):
        run.obstacle = obstacle
        run.prove(graph.vertices + 1, "lists")
        return
    fixed, new_colors = lists.fixed, lists.unlisted
    run.prove(len(np.unique(fixed[fixed >= 0])), "fixed colours")
    if not balanced:  # First-fit would give the unlisted vertices no more.
        new_colors = min(new_colors, int(np.diff(graph.adjacency.starts).max()) + 1)
    run.cap(len(lists.palette) + new_colors)
    if balanced:
        run.rule_out(impossible_counts(graph, lists), "class sizes")

    workers = Workers(graph, lists, balanced, run)
    relaxation = workers.relaxation
    is_exact = not balanced and bool((lists.is_listed == (fixed >= 0)).all())
    rng = new_rng(run.seed, _FIRST_STREAM - 1)
    if not balanced:
        workers.try_briefly([run.wanted], rng)
    strategies = _relaxed(relaxation, 1 if is_exact else 0.15)
    workers.try_briefly(workers.from_hint_up(), rng)
    strategies += _restricted(workers, lists, balanced, is_exact, run)

    def stage() -> tuple[int, ...]:
        return run.wanted, run.lower_bound, relaxation.wanted, relaxation.is_spent

    Scheduler(run, strategies, stage).run()
    if run.stop_reason == "infeasible":
        run.obstacle = find_culprits(workers.core, lists, None)
        if run.obstacle is None and run.max_colors and lists.palette:
            run.obstacle = find_culprits(workers.core, lists, run.max_colors)


def _relaxed(relaxation: Relaxation, weight: float) -> list[Strategy]:
    graph = relaxation.graph
    if not len(graph.edges):
        relaxation.offer(np.zeros(graph.vertices, np.int32))
        return []
    settle_small(graph, relaxation)
    strategies = [] if relaxation.finished else opened_portfolio(graph, relaxation)

    def weighted(share: Callable[[int], float], work: int) -> float:
        return 0 if relaxation.is_spent else weight * share(work)

    return [Strategy(one.workers, partial(weighted, one.share)) for one in strategies]


def _restricted(
    workers: Workers, lists: Lists, balanced: bool, is_exact: bool, run: RestrictedRun
) -> list[Strategy]:
    rngs = (new_rng(run.seed, stream) for stream in count(_FIRST_STREAM))
    palette = len(lists.palette)

    def wanted() -> int:
        return run.wanted

    def lowest() -> int:
        return run.lower_bound * (run.lower_bound < run.wanted)

    def next_lower() -> int:
        """One count can be harder to balance than the one below it."""
        return (run.wanted - 1) * run.is_open(run.wanted - 1)

    def whole_palette() -> int:
        """A Latin square is no easier with a colour or two to spare, so go for its own at once."""
        return palette * (run.lower_bound == palette < run.wanted)

    def at(
        k: Callable[[], int], steps: Callable[..., Steps], share: float, tight: float
    ) -> Strategy:
        each = [following(k, partial(steps, rng=next(rngs))) for _ in range(run.threads)]
        return Strategy(each, lambda _: tight if k() in workers.tight_at else share)

    # With fixed colours alone the plain portfolio does as well, until no new colour is left.
    usual = 0.1 if is_exact else 1
    strategies = [
        at(wanted, workers.place, (3 if balanced else 6) * usual, usual),
        Strategy([following(wanted, workers.decide)], lambda _: usual),
        Strategy([following(lowest, workers.decide)], lambda _: usual / 2),
    ]
    if balanced:
        within_quotas = partial(workers.search, partial(walks, partial=True, balanced=True))
        sweep = Strategy([workers.sweep(next(rngs))], lambda _: 2)
        return [
            *strategies,
            sweep,
            at(wanted, within_quotas, 12, 12),
            at(next_lower, within_quotas, 4, 4),
        ]
    tabucol, partialcol = (
        partial(workers.search, partial(walks, partial=one)) for one in (False, True)
    )
    return [
        *strategies,
        at(wanted, tabucol, 3 * usual, 30 * usual),
        at(wanted, partialcol, 3 * usual, usual),
        at(wanted, partial(workers.search, weigh_edges), 3 * usual, usual),
        at(whole_palette, tabucol, 4, 60),
    ]

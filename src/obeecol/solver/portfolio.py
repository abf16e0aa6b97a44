"""The hybrid's mix of searches and bounds, and the first colourings that they start from."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import count

from obeecol.core.construct.dsatur import dsatur
from obeecol.core.construct.rlf import rlf_coloring
from obeecol.core.graph import Graph
from obeecol.core.kernels.rng import new_rng
from obeecol.core.run import Run
from obeecol.solver.bounds.clique_walk import clique_walk
from obeecol.solver.bounds.exact_clique import exact_clique
from obeecol.solver.bounds.fractional import fractional
from obeecol.solver.bounds.parts import settle_parts
from obeecol.solver.reductions.peeling import Reduction
from obeecol.solver.scheduler import Scheduler, Strategy
from obeecol.solver.searches.dives import dives
from obeecol.solver.searches.duet import Duet
from obeecol.solver.searches.edge_weighting import edge_weighting
from obeecol.solver.searches.vertex_weighting import vertex_weighting
from obeecol.solver.searches.walks import partialcol_walks, tabucol_walks
from obeecol.solver.task import Steps, Task

_RLF_VERTICES = 2000  # Beyond this RLF's cubic time is better spent on search.
_MILLISECOND = 1_000_000


def descend(graph: Graph, run: Run, only: str | None, more: Sequence[Strategy] = ()) -> None:
    """Lower k until a limit or a proof, with the whole portfolio or with the search named."""
    Scheduler(run, [*opened_portfolio(graph, run, only), *more]).run()


def opened_portfolio(graph: Graph, run: Run, only: str | None = None) -> list[Strategy]:
    """Makes the first colourings on the way."""
    reduction, streams = Reduction(graph.adjacency), count()

    def new_task() -> Task:
        return Task(run, reduction, new_rng(run.seed, next(streams)))

    cliques = clique_walk(new_task())
    next(cliques, None)
    _open(new_task())
    searches = _workers(new_task, run.threads if only else (run.threads + 1) // 2, run.threads)
    if only:
        return [Strategy(searches[only], lambda _: 1)]
    searches |= {
        "clique walk": [cliques],
        "exact clique": [exact_clique(new_task())],
        "parts": [settle_parts(new_task())],
        "fractional": [fractional(new_task())],
    }
    shares = _shares(run, reduction)
    return [Strategy(searches[name], shares[name]) for name in shares]


def _open(task: Task) -> None:
    run, whole = task.run, task.reduction.whole
    colors = dsatur(whole.adjacency)
    if colors.max() >= 2:
        run.prove(3, "odd cycle")  # DSatur colours every bipartite graph with two colours.
    run.spend(1)
    task.submit(colors)
    if not run.finished and whole.vertices <= _RLF_VERTICES:
        run.spend(1)
        task.submit(rlf_coloring(whole.matrix, task.rng))


def _workers(new_task: Callable[[], Task], copies: int, threads: int) -> dict[str, list[Steps]]:
    """Two threads share one of each search, and the duet has a child for each of them."""
    duets = [Duet() for _ in range((threads + 1) // 2)]
    searches = {
        "tabucol": tabucol_walks,
        "partialcol": partialcol_walks,
        "vertex weighting": vertex_weighting,
        "edge weighting": edge_weighting,
        "dives": dives,
    }
    workers = {
        name: [search(new_task()) for _ in range(copies)] for name, search in searches.items()
    }
    return workers | {"duet": [duets[thread // 2].work(new_task()) for thread in range(threads)]}


def _fading(work: int, patience: int, early: float, late: float) -> float:
    """A share for searches that succeed soon or hardly ever. `patience` is in milliseconds."""
    return late + (early - late) * patience / (patience + work / _MILLISECOND)


def _shares(run: Run, reduction: Reduction) -> dict[str, Callable[[int], float]]:
    """Cores whose cliques are far below k are mostly like random graphs, and the duet's to win."""
    is_dense_at = cache(lambda k: reduction.core(k).is_dense)

    dive_share = min(
        24, 1 + 23 * (reduction.whole.vertices / 1000) ** 4
    )  # Dives grow long with size.

    def by_kind(random_like: float, structured: float, sparse: float) -> float:
        if not is_dense_at(run.wanted):
            return sparse
        return structured if len(run.clique) >= 0.7 * run.wanted else random_like

    return {
        # Any other step keeps one child waiting, so a second thread is better spent on the duet.
        "duet": lambda _: by_kind(40 * min(run.threads, 2), 1.2, 0),
        "tabucol": lambda work: _fading(work, 20, 4, by_kind(0.5, 0.4, 4)),
        "partialcol": lambda work: _fading(work, 20, 2, by_kind(0.4, 0.3, 0.7)),
        "vertex weighting": lambda work: _fading(work, 20, by_kind(1, 3, 3), by_kind(0.2, 1.5, 3)),
        "edge weighting": lambda work: _fading(work, 20, by_kind(1, 4, 3), by_kind(0.2, 9, 3)),
        "dives": lambda _: by_kind(dive_share, 0.3, 0),
        "clique walk": lambda work: _fading(work, 5, 0.7, 0.02),
        "exact clique": lambda work: _fading(
            work, 300, by_kind(0.2, 3, 0.5), by_kind(0.05, 0.2, 0.1)
        ),
        "parts": lambda work: _fading(work, 300, by_kind(1, 4, 1), by_kind(1, 0.7, 1)),
        "fractional": lambda _: by_kind(2.5, 1.5, 0),
    }

"""The hybrid's mix of searches, and three of those searches as algorithms of their own."""

from functools import cache
from itertools import islice

import numpy as np

from obeecol.construct.dsatur import dsatur
from obeecol.construct.rlf import rlf_coloring
from obeecol.graph import Graph
from obeecol.hybrid.bees import bee_colony
from obeecol.hybrid.clique import clique_search, larger_cliques
from obeecol.hybrid.descent import Strategy, descend
from obeecol.hybrid.dives import dives
from obeecol.hybrid.duet import duet
from obeecol.hybrid.exact import exact
from obeecol.hybrid.reduction import Core, Reduction
from obeecol.hybrid.tabu.search import TabuSearch
from obeecol.hybrid.task import Task, uncolored
from obeecol.hybrid.walks import partialcol_walks, tabucol_walks
from obeecol.hybrid.weighting import weighting
from obeecol.kernels.rng import new_rng
from obeecol.run import Limits, Run

_MILLISECOND = 1_000_000
_SMALL = 100  # Vertices in a core that exact search has a fair chance of settling.


def _fading(work: int, patience: int, early: float, late: float) -> float:
    """A share for searches that succeed soon or hardly ever."""
    return late + (early - late) * patience / (patience + work)


def _exact_share(core: Core, work: int) -> float:
    if core.vertices <= _SMALL:
        return _fading(work, 500 * _MILLISECOND, 12, 0.5)
    return _fading(work, 2 * _MILLISECOND, 1, 0.02)


def _tabucol_share(core: Core, work: int) -> float:
    return _fading(work, 20 * _MILLISECOND, 4, 1) if core.is_dense else 5


def _weighting_share(core: Core, work: int) -> float:
    return _fading(work, 20 * _MILLISECOND, 3, 0.7) if core.is_dense else 3


PORTFOLIO = (
    Strategy(duet, lambda core, _: 8 if core.is_dense else 0),
    Strategy(tabucol_walks, _tabucol_share),
    Strategy(partialcol_walks, lambda _, work: _fading(work, 20 * _MILLISECOND, 2, 0.7)),
    Strategy(weighting, _weighting_share),
    Strategy(dives, lambda core, _: 1.5 if core.is_dense else 0),
    Strategy(bee_colony, lambda *_: 0.3),
    Strategy(exact, _exact_share),
    Strategy(larger_cliques, lambda _, work: _fading(work, 5 * _MILLISECOND, 1, 0.02)),
)


def search_hybrid(graph: Graph, run: Run) -> None:
    descend(graph, run, PORTFOLIO)


def search_head(graph: Graph, run: Run) -> None:
    descend(graph, run, [Strategy(duet)])


def search_tabucol(graph: Graph, run: Run) -> None:
    descend(graph, run, [Strategy(tabucol_walks)])


def search_partialcol(graph: Graph, run: Run) -> None:
    descend(graph, run, [Strategy(partialcol_walks)])


@cache
def warm_up() -> None:
    """Call every kernel, by asking for two colours on a pentagon."""
    pentagon = Graph(5, [(vertex, (vertex + 1) % 5) for vertex in range(5)])
    run = Run(Limits(max_evaluations=300))
    task = Task(run, Reduction(pentagon.adjacency), new_rng(0), np.zeros(0, np.int32))
    core = task.reduction.whole
    task.submit(dsatur(core.adjacency))
    rlf_coloring(core.matrix, task.rng)
    next(clique_search(task))
    task.tabu_iterations = 1
    list(islice(duet(task, core, 2), 60))
    for vectors in (True, False):
        tabu = TabuSearch(task, core, 2, partial=True, vectors=vectors)
        list(tabu.start(uncolored(core)))
        list(tabu.improve(1))
    for search in (bee_colony, weighting, exact):
        next(search(task, core, 2))

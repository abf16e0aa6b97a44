"""Lower k one step at a time, sharing the work among searches."""

import heapq
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from obeecol.construct.dsatur import dsatur
from obeecol.construct.rlf import rlf_coloring
from obeecol.graph import Graph
from obeecol.hybrid.clique import clique_search
from obeecol.hybrid.reduction import Core, Reduction
from obeecol.hybrid.task import SLICE, Steps, Task, uncolored
from obeecol.kernels.rng import new_rng
from obeecol.run import Run

_RLF_VERTICES = 2000  # Beyond this RLF's cubic time is better spent on search.
_MEMORY = 0.7  # How much of a search's credit outlasts another improvement.
_REWARD = 16.0  # The share that full credit adds.


@dataclass(frozen=True)
class Strategy:
    search: Callable[[Task, Core, int], Steps]
    share: Callable[[Core, int], float] = lambda _core, _work: 1.0
    """Its relative share of the work, given the core and the work it has had at this k."""


def descend(graph: Graph, run: Run, strategies: Sequence[Strategy]) -> None:
    reduction = Reduction(graph.adjacency)
    no_clique = np.zeros(0, np.int32)
    tasks = [Task(run, reduction, new_rng(run.seed, i), no_clique) for i in range(run.threads)]
    _open(tasks[0])
    if run.threads == 1:
        _work(tasks[0], strategies)
        return
    with ThreadPoolExecutor(run.threads - 1) as pool:
        for task in tasks[1:]:
            task.clique = tasks[0].clique
        helpers = [pool.submit(_work, task, strategies) for task in tasks[1:]]
        try:
            _work(tasks[0], strategies)
        except BaseException:
            run.interrupted = True
            raise
        for helper in helpers:
            helper.result()


def _open(task: Task) -> None:
    """A first bound and a first colouring."""
    run, whole = task.run, task.reduction.whole
    task.cliques = clique_search(task)
    next(task.cliques)
    colors = dsatur(whole.adjacency)
    if colors.max() >= 2:
        run.prove(3)  # DSatur colours every bipartite graph with two colours.
    run.spend(1)
    task.submit(colors)
    if not run.finished and whole.vertices <= _RLF_VERTICES:
        run.spend(1)
        task.submit(rlf_coloring(whole.matrix, task.rng))


def _work(task: Task, strategies: Sequence[Strategy]) -> None:
    credit = [0.0] * len(strategies)
    while not task.run.finished:
        winner = _lower_once(task, strategies, credit)
        if winner is not None:
            credit = [_MEMORY * value for value in credit]
            credit[winner] += 1 - _MEMORY


def _lower_once(task: Task, strategies: Sequence[Strategy], credit: list[float]) -> int | None:
    """Search for one colour fewer. Returns the strategy that was at work when it was found."""
    run = task.run
    k = run.colors - 1
    core = task.reduction.core(k)
    if core.vertices == 0:
        run.spend(1)
        task.submit(uncolored(core))
        return None

    searches = [strategy.search(task, core, k) for strategy in strategies]
    spent = [0] * len(strategies)

    def share(index: int) -> float:
        usual = strategies[index].share(core, spent[index])
        return usual and usual + _REWARD * credit[index]

    # Stride scheduling: whoever is furthest behind its share goes next.
    queue = sorted((SLICE / share(i), i) for i in range(len(strategies)) if share(i))
    while not run.finished:
        due, index = heapq.heappop(queue)
        work = next(searches[index], None)
        if run.colors <= k:
            return index
        if work is not None:
            spent[index] += work
            heapq.heappush(queue, (due + work / share(index), index))
    return None

"""PartialCol with far fewer colours than the best colouring has.

A graph that hides a good colouring is often easier near that colouring's k than just under the k
which plain search reaches. A dive that finds hidden classes need not finish: given the other
colours back, a short search completes it.
"""

from itertools import count

from obeecol.core.arrays import Colors
from obeecol.solver.method import Method
from obeecol.solver.searches.tabu.search import TabuSearch
from obeecol.solver.searches.tabu.state import Tenure
from obeecol.solver.task import Steps, Task, uncolored

_TENURE = Tenure(10, 100)
_GROWTH = 1.1
_SHALLOW_FROM = 8  # Classes that are hidden only just below the best take long dives to find.
_COMPLETING_MOVES_PER_VERTEX = 20
_MOST_SHALLOW_VERTICES = 500  # On larger graphs, those would take far too long.
_GOLDEN_STEP = 0.618  # Successive multiples of this spread evenly from 0 to 1.


def dives(task: Task) -> Steps:
    run, depth, stretch = task.run, 0.0, 1.0
    for dive in count():
        highest, lowest = task.target_k * 4 // 5, max(run.lower_bound, task.target_k // 2)
        is_small = task.reduction.whole.vertices <= _MOST_SHALLOW_VERTICES
        if is_small and lowest > highest:  # The bound rules out every deep dive.
            stretch = max(stretch, _SHALLOW_FROM)
        is_shallow = is_small and stretch >= _SHALLOW_FROM and (lowest > highest or dive % 4)
        if is_shallow:
            highest, lowest = task.target_k - 1, max(lowest, task.target_k - 2)
        if lowest > highest:
            return
        depth = (depth + _GOLDEN_STEP) % 1
        k = highest - int(depth * (highest - lowest + 1))
        core = task.reduction.core(k)
        if not (core.vertices and core.is_dense):
            return
        tabu = TabuSearch(task, core, k, partial=True)
        yield from tabu.start(uncolored(core))
        yield from tabu.improve(
            int(stretch * core.vertices * (100 + core.vertices // 3)),
            Tenure() if is_shallow else _TENURE,
        )
        if tabu.best_cost:
            yield from _complete(task, tabu.walk.best)
        stretch *= _GROWTH


def _complete(task: Task, deep_colors: Colors) -> Steps:
    k = task.target_k
    core = task.reduction.core(k)
    if core.vertices and deep_colors.max() < k:
        tabu = TabuSearch(task, core, k, partial=True)
        yield from tabu.start(deep_colors[: core.vertices].copy())
        yield from tabu.improve(_COMPLETING_MOVES_PER_VERTEX * core.vertices)


METHOD = Method(dives)

"""PartialCol with far fewer colours than the best colouring has.

A graph that hides a good colouring is often easier near that colouring's k than just under the k
which plain search reaches. A dive that finds the hidden classes need not finish: its uncoloured
vertices are filled in first-fit, and the result can still be the best so far.
"""

from obeecol.hybrid.reduction import Core
from obeecol.hybrid.tabu.search import TabuSearch
from obeecol.hybrid.task import Steps, Task, borrowed, uncolored

_FIRST_MOVES_PER_VERTEX = 250
_GROWTH = 1.1
_GOLDEN_STEP = 0.618  # Successive multiples of this spread evenly from 0 to 1.


def dives(task: Task, _core: Core, _k: int) -> Steps:
    task.dives = task.dives or _dive_again_and_again(task)
    return borrowed(task.dives)


def _dive_again_and_again(task: Task) -> Steps:
    run, depth, moves_per_vertex = task.run, 0.0, _FIRST_MOVES_PER_VERTEX
    while True:
        highest, lowest = run.colors - 2, max(run.lower_bound, run.colors // 2)
        if lowest > highest:
            return
        depth = (depth + _GOLDEN_STEP) % 1
        k = highest - int(depth * depth * (highest - lowest + 1))  # Shallow more often than deep.
        core = task.reduction.core(k)
        if not (core.vertices and core.is_dense):
            return
        tabu = TabuSearch(task, core, k, partial=True)
        yield from tabu.start(uncolored(core))
        yield from tabu.improve(moves_per_vertex * core.vertices)
        task.submit(tabu.walk.best)
        moves_per_vertex = int(moves_per_vertex * _GROWTH)

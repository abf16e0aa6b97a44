"""Long runs of TabuCol and PartialCol, restarted with changing tabu tenures."""

from itertools import count

from obeecol.hybrid.reduction import Core
from obeecol.hybrid.tabu.search import TabuSearch
from obeecol.hybrid.tabu.state import Tenure
from obeecol.hybrid.task import Steps, Task, uncolored

_FIRST_MOVES_PER_VERTEX = 100
# Short tenures suit random graphs; structured ones have plateaus that only long ones leave.
_TENURES = (Tenure(10, 60), Tenure(30, 60), Tenure(10, 60), Tenure(100, 60))


def tabucol_walks(task: Task, core: Core, k: int) -> Steps:
    return _walks(task, core, k, partial=False)


def partialcol_walks(task: Task, core: Core, k: int) -> Steps:
    return _walks(task, core, k, partial=True)


def _walks(task: Task, core: Core, k: int, partial: bool) -> Steps:
    tabu = TabuSearch(task, core, k, partial)
    for round_number in count():
        moves = _FIRST_MOVES_PER_VERTEX * core.vertices << round_number
        # The best colouring is the nearest start, but it may lie in the wrong valley.
        yield from tabu.start(uncolored(core) if round_number % 2 else task.squeezed_best(core, k))
        for tenure in _TENURES:
            yield from tabu.improve(moves, tenure)

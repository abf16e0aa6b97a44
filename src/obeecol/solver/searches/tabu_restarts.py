"""Long runs of TabuCol and PartialCol, restarted with changing tabu tenures."""

import functools
from itertools import count

from obeecol.solver.method import local_search
from obeecol.solver.reductions.peeling import Core
from obeecol.solver.searches.tabu.search import TabuSearch, can_balance
from obeecol.solver.searches.tabu.state import Tenure
from obeecol.solver.task import SearchContext, Steps, uncolored

_FIRST_MOVES_PER_VERTEX = 100
# Short tenures suit random graphs; structured ones have plateaus that only long ones leave.
_TENURES = (Tenure(10, 60), Tenure(30, 60), Tenure(10, 60), Tenure(100, 60))
# Lists and quotas leave few good moves, so the same tenures would forbid too many of them.
_TENURES_WITH_LISTS = (Tenure(3, 50), Tenure(6, 30), Tenure(10, 30), Tenure(15, 10))
_TENURES_WITH_QUOTAS = (Tenure(3, 100), Tenure(5, 60), Tenure(3, 60), Tenure(10, 60))


def restarts(task: SearchContext, core: Core, k: int, partial: bool) -> Steps:
    balanced = task.is_balanced
    if balanced and not can_balance(core, k):
        return
    tabu = TabuSearch(task, core, k, partial, balanced=balanced)
    tenures = _TENURES if partial or core.is_forbidden is None else _TENURES_WITH_LISTS
    tenures = _TENURES_WITH_QUOTAS if balanced else tenures
    for round_number in count():
        moves = _FIRST_MOVES_PER_VERTEX * core.vertices << round_number
        # The best colouring is the nearest start, but it may lie in a poor local optimum.
        yield from tabu.start(uncolored(core) if round_number % 2 else task.best_classes(core, k))
        for tenure in tenures:
            yield from tabu.improve(moves, tenure)


TABUCOL = local_search(functools.partial(restarts, partial=False))
PARTIALCOL = local_search(functools.partial(restarts, partial=True), handles=["balanced"])
WHOLE_PALETTE = TABUCOL._replace(
    aim=lambda space: (k := space.palette) * (space.run.lower_bound == k < space.run.target_k)
)

"""One interface to the tabu kernels, which picks the vector ones wherever they apply."""

import numpy as np

from obeecol.core.arrays import Colors
from obeecol.core.kernels.rng import draw
from obeecol.core.ranges import LARGEST_COUNT
from obeecol.solver.reductions.peeling import Core
from obeecol.solver.searches.tabu import lists, partialcol, table, tabucol
from obeecol.solver.searches.tabu.quota import Quota, new_quota
from obeecol.solver.searches.tabu.state import Tenure, new_walk
from obeecol.solver.task import SLICE, SearchContext, Steps

_WORK_OF_AN_ARC = 4


def can_balance(core: Core, k: int) -> bool:
    """Whether a bit matrix is worth having, and no count in classes of this size can overflow."""
    most = min(-(-core.vertices // k), np.diff(core.adjacency.starts).max())
    return core.is_dense and most < (table.FORBIDDEN & table.COUNT) * (
        1 + (core.is_forbidden is None)
    )


class TabuSearch:
    """TabuCol, or PartialCol if `partial`, for `k` colours on a core.

    Only the vector PartialCol can be `balanced`, so ask that only where `can_balance`.
    """

    def __init__(
        self,
        task: SearchContext,
        core: Core,
        k: int,
        partial: bool,
        vectors: bool = True,
        balanced: bool = False,
    ) -> None:
        self.walk = new_walk(core.vertices, task.rng)
        self._task, self._core, self._k, self._partial = task, core, k, partial
        self._status = self.walk.status[0]
        self._balanced = balanced
        self._restriction: tuple[Quota | None, ...] = (None,) * partial
        self._vector_kernels = partialcol if partial else tabucol
        self._table = table.new_table(core.matrix, k) if vectors and core.is_dense else None

    @property
    def best_cost(self) -> int:
        return int(self._status["best_cost"])

    @property
    def moves_made(self) -> int:
        return int(self._status["iteration"])

    def start(self, colors: Colors) -> Steps:
        """Begin again from a colouring. For PartialCol it must have no conflicts."""
        core, walk = self._core, self.walk
        walk.status.view(np.int64)[:] = 0
        if core.is_forbidden is not None and not self._partial:
            noise = np.random.default_rng(draw(walk.rng, 1 << 30)).random(
                core.is_forbidden.shape, "f"
            )
            colors = np.where(
                colors < 0, (noise - core.is_forbidden).argmax(axis=1), colors
            ).astype("i")
        if self._balanced:
            quota, colors = new_quota(colors, self._k)
            self._restriction = (quota,)
        if self._table is not None:
            table.clear(self._table, walk)
            if core.is_forbidden is not None:
                self._table.counts[:, : core.vertices][core.is_forbidden.T] = table.FORBIDDEN
            self._vector_kernels.start(self._table, walk, colors)
            if self._status["overflowed"]:
                self._table = None
                yield from self.start(colors)
                return
            yield 10_000 + core.vertices * (self._k + core.vertices // 64)
        else:
            self._lists = lists.new_lists(core.adjacency, self._k, self._partial)
            if core.is_forbidden is not None:
                self._lists.counts[core.is_forbidden] = lists.FORBIDDEN
                self._lists.expiry[core.is_forbidden] = LARGEST_COUNT
            stride = max(1, SLICE * core.vertices // (_WORK_OF_AN_ARC * core.arcs))
            for first in range(0, core.vertices, stride):
                stop = min(first + stride, core.vertices)
                lists.start(self._lists, walk, colors, first, stop)
                yield _WORK_OF_AN_ARC * core.arcs * (stop - first) // core.vertices
        self._status["best_cost"] = self._status["cost"]
        walk.best[:] = walk.colors

    def improve(self, moves: int = LARGEST_COUNT, tenure: Tenure = Tenure()) -> Steps:  # noqa: B008
        """Make `moves` moves, or stop at a legal colouring and submit it."""
        run, status = self._task.run, self._status
        while True:
            if status["overflowed"] and self.best_cost:
                self._table = None
                yield from self.start(self.walk.best.copy())
            before, allowed = int(status["iteration"]), min(moves, run.allowance)
            if self._table is not None:
                work = self._vector_kernels.advance(
                    self._table, self.walk, tenure, allowed, SLICE, *self._restriction
                )
            else:
                work = lists.advance(self._lists, self.walk, tenure, allowed, SLICE)
            made = int(status["iteration"]) - before
            run.spend(made)
            moves -= made
            if self.best_cost == 0:
                self._task.submit(self.walk.best)
            yield work
            if self.best_cost == 0 or moves == 0:
                return

"""The linear programme whose optimum is the fractional chromatic number, on the sets known so far.

It only proposes weights. No bound rests on its arithmetic.
"""

from collections.abc import Generator, Sequence

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.stopwatch import paused

_PIVOTS = 100  # In a step.


class CoveringLp:
    """Give the independent sets the least total weight that covers each vertex once."""

    def __init__(self, vertices: int) -> None:
        with paused():
            import highspy

        self._vertices, self._entries, self._states = vertices, 0, highspy.HighsModelStatus
        self._highs = highs = highspy.Highs()
        self._refusal = highspy.HighsStatus.kError
        options = {"output_flag": False, "presolve": "off", "simplex_strategy": 4}  # Primal.
        for name, value in (options | {"simplex_iteration_limit": _PIVOTS}).items():
            highs.setOptionValue(name, value)
        starts, none = np.zeros(vertices, np.int32), np.zeros(0, np.int32)
        highs.addRows(
            vertices, np.ones(vertices), np.full(vertices, np.inf), 0, starts, none, np.zeros(0)
        )

    def add(self, sets: Sequence[Array] | Array) -> None:
        columns, rows = np.nonzero(np.asarray(sets))
        count, starts = len(sets), np.searchsorted(columns, np.arange(len(sets)))
        costs, lower, upper = np.ones(count), np.zeros(count), np.full(count, np.inf)
        indices = starts.astype(np.int32), rows.astype(np.int32)
        self._highs.addCols(count, costs, lower, upper, len(rows), *indices, np.ones(len(rows)))
        self._entries += len(rows)

    def _run(self) -> None:
        """HiGHS starts a scheduler for each thread that calls it, and then refuses any other number
        of threads there. So ours is stopped again, and one of the caller's is used as it is."""
        self._highs.setOptionValue("threads", 1)
        if self._highs.run() == self._refusal:
            self._highs.setOptionValue("threads", 0)
            self._highs.run()
        else:
            self._highs.resetGlobalScheduler(True)

    def solve(self) -> Generator[int, None, Array | None]:
        """The duals, which are weights for the vertices; None if HiGHS fails."""
        while True:
            self._run()
            pivots = self._highs.getInfo().simplex_iteration_count
            state = self._highs.getModelStatus()
            yield 200_000 + (10 + pivots) * (3 * self._entries + self._vertices**2 // 2)
            if state == self._states.kOptimal:
                return np.clip(self._highs.getSolution().row_dual, 0, 1)
            if state != self._states.kIterationLimit:
                return None

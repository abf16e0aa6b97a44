"""A search whose colours have names, and which may have no colouring to find."""

from typing import Any

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.evidence import Evidence
from obeecol.core.run import Run


class RestrictedRun(Run):
    """Under balance, k colours may be possible where k + 1 are not, so each k is a question."""

    _awaits_first_coloring = False

    def __init__(self, items: int, *arguments: Any) -> None:
        super().__init__(*arguments)
        self._is_open = np.ones(items + 1, bool)
        """For each k up to the most that can be of use: whether it has not been ruled out."""
        self._wanted = items

    @property
    def wanted(self) -> int:
        return self._wanted

    @property
    def is_hopeless(self) -> bool:
        """Whether no number of colours will do."""
        return self.lower_bound >= len(self._is_open)

    @property
    def stop_reason(self) -> str | None:
        return "infeasible" if self.is_hopeless else super().stop_reason

    def is_open(self, k: int) -> bool:
        return self.lower_bound <= k <= self._wanted and bool(self._is_open[k])

    def cap(self, most: int) -> None:
        """If any number of colours will do, then `most` or fewer will."""
        self._is_open = self._is_open[: most + 1]
        self._look_lower()

    def rule_out(self, counts: Array | int, reason: str) -> None:
        """Note that no colouring has exactly so many colours."""
        self._is_open[counts] = False
        self.prove(self.lower_bound, reason)

    def prove(self, lower_bound: int, reason: str, evidence: Evidence | None = None) -> None:
        super().prove(lower_bound, reason, evidence)
        above = self._is_open[(bound := self.lower_bound) :]
        if len(above) and not above[0]:
            skipped = int(above.argmax()) or len(above)
            super().prove(bound + skipped, reason if reason == "sat" else "class sizes")
        self._look_lower()

    def offer(self, colors: Colors) -> None:
        super().offer(colors)
        self._look_lower()

    def _stored(self, colors: Colors, _used: Array) -> Colors:
        return colors.copy()

    def _look_lower(self) -> None:
        with self._lock:
            highest = min(self._wanted, self.colors - 1, super().wanted, len(self._is_open) - 1)
            self._wanted = max(1, highest - int(self._is_open[highest::-1].argmax()))

"""Weights and sizes as whole numbers, so that sums and proofs are exact."""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.errors import InputError

MAX_TOTAL = 10**15
_MOST_DECIMALS = 300
_ROUNDING = 5e-16  # What a decimal can lose as a float, relative to its size.


class Amounts(NamedTuple):
    units: Array
    scale: int = 1
    """So many units make 1."""

    @classmethod
    def of(cls, name: str, values: Array) -> "Amounts":
        """Exact for decimals, as far as the total has room for them in 15 digits."""
        if (total := float(values.sum())) > MAX_TOTAL:
            raise InputError(f"the {name} add up to more than the limit of {MAX_TOTAL:.0e}")
        most = int(min(_MOST_DECIMALS, math.log10(MAX_TOTAL / total))) if total else 0
        for decimals in range(most + 1):
            scaled = values * 10.0**decimals
            if (np.abs(scaled - scaled.round()) <= _ROUNDING * scaled).all():
                return cls(scaled.round().astype(np.int64), 10**decimals)
        return cls(scaled.astype(np.int64), 10**most)

    def shown(self, units: int) -> int | float:
        return int(units) if self.scale == 1 else int(units) / self.scale

    def units_within(self, value: float) -> int:
        return min(int(Fraction(str(value)) * self.scale), MAX_TOTAL)

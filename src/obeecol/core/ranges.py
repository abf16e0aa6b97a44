"""Range checks for settings, which raise `InputError` with the setting's name."""

import math
from collections.abc import Collection
from numbers import Integral, Real

import numpy as np

from obeecol.core.errors import InputError, suggestion

LARGEST_COUNT = 2**62


def check_integer(name: str, value: object, lowest: int, highest: int = LARGEST_COUNT) -> None:
    if isinstance(value, Integral) and not isinstance(value, bool):
        if lowest <= int(value) <= highest:
            return
        if int(value) > highest:
            raise InputError(f"{name} must be at most {highest}, not {value}")
    raise InputError(f"{name} must be a whole number of at least {lowest}, not {value!r}")


def check_share(name: str, value: object) -> None:
    if not (_is_number(value) and 0 <= value <= 1):  # type: ignore[operator]
        raise InputError(f"{name} must be a number from 0 to 1, not {value!r}")


def check_positive(name: str, value: object) -> None:
    if not (_is_number(value) and value > 0):  # type: ignore[operator]
        raise InputError(f"{name} must be a finite number above 0, not {value!r}")


def check_choice(name: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"unknown {name} {value!r}; {suggestion(value, choices)}")


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)


def check_switch(name: str, value: object) -> None:
    if not isinstance(value, bool | np.bool_):
        raise InputError(f"{name} must be True or False, not {value!r:.40}")

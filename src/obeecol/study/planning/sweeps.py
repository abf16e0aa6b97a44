"""From the `algorithms` of an experiment to settings: a parameter's list of values is swept."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import asdict, replace
from itertools import product
from typing import Any

from obeecol.api.algorithms import ALGORITHMS
from obeecol.colony.parameters import ColonyParameters
from obeecol.core.errors import InputError, suggestion
from obeecol.core.ranges import check_choice
from obeecol.study.inputs.config import GONE
from obeecol.study.records.settings import COLONY, COLONY_DEFAULTS, REMOVED_STEPS, Settings

MAX_SETTINGS = 10_000


def swept(algorithms: Any, solvers: Mapping[str, Any]) -> Iterator[tuple[str, Settings]]:
    """Each algorithm's name with each combination of its parameters' values."""
    known = [*ALGORITHMS, *solvers]
    given = algorithms if isinstance(algorithms, dict) else dict.fromkeys(algorithms)
    for name, sweeps in given.items():
        if (name := name if name in solvers else name.casefold()) not in known:
            raise InputError(f"unknown algorithm '{name}'; {suggestion(name, known)}")
        for sweep in sweeps if isinstance(sweeps, list) else [sweeps or {}]:
            if name == COLONY:
                sweep = colony_values(sweep)
            elif sweep and name not in solvers:
                raise InputError(f"{name} has no parameters, so no '{next(iter(sweep))}'")
            values = [_values(name, key, value) for key, value in sweep.items()]
            if not 0 < math.prod(map(len, values)) <= MAX_SETTINGS:
                raise InputError(f"{name}: a sweep needs from 1 to {MAX_SETTINGS:,} settings")
            yield from ((name, dict(zip(sweep, row, strict=True))) for row in product(*values))


def _values(algorithm: str, parameter: str, value: Any) -> list[Any]:
    """A pair, such as the colony's `part_sol`, is swept only as a list of pairs."""
    takes_pair = algorithm == COLONY and isinstance(COLONY_DEFAULTS[parameter], list)
    is_sweep = isinstance(value, list) and (not takes_pair or list in map(type, value))
    return value if is_sweep else [value]


def colony_values(given: Mapping[str, Any]) -> Settings:
    """The colony's parameters in lower case, with numbers that came as text read as numbers."""

    def typed(value: Any, default: Any) -> Any:
        if isinstance(value, list):
            return [typed(item, default) for item in value]
        if isinstance(default, str) or isinstance(value, bool):
            return value.casefold() if isinstance(value, str) else value
        with suppress(TypeError, ValueError):
            is_whole = float(value).is_integer() and not isinstance(default, float)
            return int(float(value)) if is_whole else float(value)
        return value

    values = {}
    for key, value in given.items():
        if (name := key.casefold()) in REMOVED_STEPS:
            raise InputError(f"{name}: {GONE}")
        check_choice("parameter", name, COLONY_DEFAULTS)
        default = COLONY_DEFAULTS[name]
        values[name] = typed(value, default[0] if isinstance(default, list) else default)
    return values


def colony_settings(main: Settings, changes: Settings, values: Settings) -> Settings:
    """A change to an operator that is switched off is dropped, so that such runs are shared."""
    usual, colony = ColonyParameters(**main | values), ColonyParameters(**main | changes | values)
    fillings, operators = (colony.filling, usual.filling), colony.operators
    is_unused = {
        "scouts": colony.start == "mixed",
        "copied_class": not operators.optimized_gpx,
        "filling": ("neither" if operators.optimized_gpx else "both") not in fillings,
        "swap": not operators.smart_swap,
        "off_temperature": operators.temperature,
        "part_limit": not (operators.smart_swap or operators.optimized_gpx),
    }
    unused = {name: getattr(usual, name) for name in is_unused if is_unused[name]}
    return asdict(replace(colony, **unused))

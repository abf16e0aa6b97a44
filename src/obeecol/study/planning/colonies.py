"""The colonies that every config knows by name. A reading is a list of such names."""

from collections.abc import Mapping, Sequence
from typing import Any

from obeecol.colony.parameters import ColonyParameters
from obeecol.colony.presets import PAPER, STRENGTHENED, fitted_readings

# No calibration fact bears on this choice, so each fit is as good with it as without.
BOUND_SCOUTS = "bound scouts"


def close_fits() -> dict[str, dict[str, Any]]:
    """The readings that fit the paper about as well as its preset."""
    return {f"close fit {number}": one for number, one in enumerate(fitted_readings()[1:], 1)}


def named_changes() -> dict[str, dict[str, Any]]:
    defaults = {name: getattr(ColonyParameters, name) for name in fitted_readings()[0]}
    return close_fits() | {STRENGTHENED: defaults, BOUND_SCOUTS: {"scouts": "start"}}


def runs_the_preset(config: Mapping[str, Any]) -> bool:
    """Whether the main colony is the paper's preset, unchanged."""
    return config["preset"] == PAPER and not config["colony"]


def reading_name(config: Mapping[str, Any], reading: Sequence[str] = ()) -> str:
    names = [f"{name} colony" if name == STRENGTHENED else name for name in reading]
    if not set(reading) & {STRENGTHENED, *close_fits()}:
        main = "preset" if config["preset"] == PAPER else f"{STRENGTHENED} colony"
        names.insert(0, "changed " * bool(config["colony"]) + main)
    return " + ".join(names)

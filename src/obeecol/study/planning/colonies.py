"""The colonies that every config knows by name. A reading is a list of such names."""

import json
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from obeecol.colony.parameters import ColonyParameters
from obeecol.colony.presets import PAPER, PAPER_READING, STRENGTHENED

BOUND_SCOUTS = "bound scouts"
BEST_FIT = "best fit"


@cache
def whole_colonies() -> dict[str, dict[str, Any]]:
    """The colonies that owe nothing to the preset: the strengthened one, and those of the fit."""
    best, *close = json.loads(Path(__file__).with_name("fitted.json").read_bytes())
    defaults = {name: getattr(ColonyParameters, name) for name in best | PAPER_READING}
    named = {STRENGTHENED: {}, BEST_FIT: best}
    named |= {f"close fit {number}": one for number, one in enumerate(close, 1)}
    return {name: defaults | own for name, own in named.items()}


def close_fits() -> list[str]:
    return [name for name in whole_colonies() if name.startswith("close fit")]


def named_changes() -> dict[str, dict[str, Any]]:
    return whole_colonies() | {BOUND_SCOUTS: {"scouts": "start"}}


def runs_the_preset(config: Mapping[str, Any]) -> bool:
    """Whether the main colony is the paper's preset, unchanged."""
    return config["preset"] == PAPER and not config["colony"]


def reading_name(config: Mapping[str, Any], reading: Sequence[str] = ()) -> str:
    names = [f"{name} colony" if name == STRENGTHENED else name for name in reading]
    if whole_colonies().keys().isdisjoint(reading):
        main = "preset" if config["preset"] == PAPER else f"{STRENGTHENED} colony"
        names.insert(0, "changed " * bool(config["colony"]) + main)
    return " + ".join(names)

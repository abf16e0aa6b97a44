"""Named sets of the colony's parameters."""

from collections.abc import Mapping
from typing import Any

from obeecol.core.ranges import check_choice

PAPER, STRENGTHENED = PRESETS = ("paper", "strengthened")
PAPER_READING: dict[str, Any] = {
    "rlf_random": "weighted",
    "selection": "ring",
    "copied_class": "any",
    "filling": "optimized",
    "swap": "chain",
    "class_share": 0.7,
    "cooling": 0.999,
    "rlf_scouts": "count",
    "crowding": None,
    "patience": 0,
}
"""Where the preset differs from the defaults. docs/algorithm.md sets each beside the paper."""


def with_preset(preset: str | None, parameters: Mapping[str, Any]) -> dict[str, Any]:
    """The parameters that are given, and the preset's for the rest."""
    if preset is None:
        return dict(parameters)
    preset = preset.casefold() if isinstance(preset, str) else preset
    check_choice("preset", preset, PRESETS)
    return {"variant": 1, **(PAPER_READING if preset == PAPER else {}), **parameters}

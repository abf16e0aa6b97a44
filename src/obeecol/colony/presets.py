"""Named sets of the colony's parameters."""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from obeecol.core.ranges import check_choice

PAPER, STRENGTHENED = PRESETS = ("paper", "strengthened")
FITTED_FILE = Path(__file__).with_name("fitted.json")


@cache
def fitted_readings() -> list[dict[str, Any]]:
    """The reading that fits the paper best, then those that fit about as well.

    The reference run's fit writes the file.
    """
    return json.loads(FITTED_FILE.read_bytes())


def with_preset(preset: str | None, parameters: Mapping[str, Any]) -> dict[str, Any]:
    """The parameters that are given, and the preset's for the rest."""
    if preset is None:
        return dict(parameters)
    preset = preset.casefold() if isinstance(preset, str) else preset
    check_choice("preset", preset, PRESETS)
    return {"variant": 1, **(fitted_readings()[0] if preset == PAPER else {}), **parameters}

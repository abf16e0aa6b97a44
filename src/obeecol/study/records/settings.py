"""A run's settings in today's terms, whichever release stored them."""

import json
from dataclasses import asdict
from typing import Any

from obeecol.colony.parameters import ColonyParameters

Settings = dict[str, Any]
COLONY = "obeecol"
COLONY_DEFAULTS: Settings = json.loads(json.dumps(asdict(ColonyParameters())))
# A stored run that lacks one of these parameters was made when the colony always did this.
_BEFORE_IT_WAS_A_CHOICE = {
    "swap": "repaired",
    "rlf_random": "steps",
    "class_share": 0.9,
    "selection": "tournament",
    "copied_class": "largest",
    "filling": "neither",
    "rlf_scouts": "chance",
}
REMOVED_STEPS = {"crowding": None, "patience": 0}
"""Steps that the colony once had, each with the value that switched it off."""


def migrated(settings: Settings) -> Settings:
    """With every parameter of today's colony. A removed step is listed only if it was on."""
    settings = json.loads(json.dumps(settings))
    if settings["algorithm"] != COLONY:
        return settings
    whole = COLONY_DEFAULTS | _BEFORE_IT_WAS_A_CHOICE | settings
    return {name: value for name, value in whole.items() if value != REMOVED_STEPS.get(name, ...)}


def parameters_of(settings: Settings) -> Settings:
    """The colony's parameters, or the values of a solver's own placeholders."""
    if settings["algorithm"] != COLONY:
        return settings.get("parameters", {})
    whole = migrated(settings)
    return {name: whole[name] for name in (*COLONY_DEFAULTS, *REMOVED_STEPS) if name in whole}


def changed_parameters(settings: Settings) -> Settings:
    """The parameters that differ from the colony's defaults, and always its variant."""
    defaults = COLONY_DEFAULTS | {"variant": None} if settings["algorithm"] == COLONY else {}
    parameters = parameters_of(settings).items()
    return {name: value for name, value in parameters if value != defaults.get(name, ...)}


def as_text(value: Any) -> str:
    """A parameter's value as a table shows it."""
    return " ".join(map(str, value)) if isinstance(value, list | tuple) else str(value)

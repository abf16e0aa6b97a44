"""The study of readings: the ablation again, under other answers to what the paper leaves open.

A reading is a list of names from `readings.choices`; the empty list is the main colony.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import compress, product
from typing import Any

from obeecol.colony.parameters import RLF_SHARE_OF_START, VARIANTS, ColonyParameters
from obeecol.study.planning.colonies import BOUND_SCOUTS, runs_the_preset
from obeecol.study.planning.graph_settings import Planner
from obeecol.study.planning.paper import ablation_budget, ablation_seeds, tuned_for_the_ablation
from obeecol.study.planning.plan import Series


def readings(planner: Planner) -> Iterator[Series]:
    """The first series are the ablation's own. A label's `budget` may be under the runs' own."""
    instance = planner.instance("ablation.graph", planner.config["ablation"]["graph"])
    main = planner.parameters({})
    planned: list[Series] = []
    for case in _cases(planner):
        changes = planner.reading("readings", case["reading"])
        budget = case["max_evaluations"]
        cells = [{"variant": variant} for variant in case["variants"]]
        for cell in [*cells, *({"start": start} for start in case["starts"])]:
            label = {"reading": case["reading"], "budget": budget, **cell}
            if any(series.label == label for series in planned):
                continue
            parameters = _without_unused(planner.parameters(changes | cell, "readings"), main)
            is_main = "focus" in case and not case["reading"]  # Only the ablation has one.
            seeds = ablation_seeds(planner, cell) if is_main else planner.seeds(case)
            series = planner.colony("readings", label, instance, parameters, budget, seeds)
            planned.append(tuned_for_the_ablation(planner, series))
    return (_longest_twin(series, planned) for series in planned)


def _cases(planner: Planner) -> Iterator[dict[str, Any]]:
    ablation, section = planner.config["ablation"], planner.config["readings"]
    variants = ablation | {"variants": list(VARIANTS), "starts": []}
    starts = ablation | {"variants": [], "starts": list(RLF_SHARE_OF_START)}
    starts["max_evaluations"] = ablation_budget(planner, {"start": None})
    for reading in planner.beside("ablation"):
        yield variants | {"reading": reading}
        yield starts | {"reading": reading}
        if runs_the_preset(planner.config) and not reading:
            yield starts | {"reading": [BOUND_SCOUTS]}
    if not section:
        return
    for choice, changes in section["choices"].items():
        # The ablation runs under both repairs in any case.
        if list(changes) == ["repair"] and changes["repair"] != planner.parameters({}).repair:
            yield variants | {
                "reading": [choice],
                "max_evaluations": ablation_budget(planner, changes),
            }
    budget = min(section["max_evaluations"], ablation["max_evaluations"])
    seeds = min(planner.seeds(section, ablation), planner.seeds(ablation))
    usual = section | {"starts": [], "max_evaluations": budget, "seeds": seeds}
    for switches in product([False, True], repeat=len(section["crossed"])):
        if section["crossed"]:
            yield usual | {"reading": list(compress(section["crossed"], switches))}
    for case in section.get("also", []):
        yield usual | case | {"reading": sorted(case["reading"], key=_place_in(section))}


def _place_in(section: dict[str, Any]) -> Callable[[str], int]:
    order = [*section["crossed"], *section["choices"]]
    return lambda choice: order.index(choice) if choice in order else len(order)


def _without_unused(parameters: ColonyParameters, main: ColonyParameters) -> ColonyParameters:
    """Readings that differ only in an operator that is off then share their runs."""
    unused = ["scouts"] * (parameters.start == "mixed")
    if not parameters.operators.optimized_gpx:
        unused += [
            "copied_class",
            *["filling"] * ("both" not in (parameters.filling, main.filling)),
        ]
    elif "neither" not in (parameters.filling, main.filling):
        unused += ["filling"]
    if not parameters.operators.smart_swap:
        unused += ["swap", *["part_limit"] * (not parameters.operators.optimized_gpx)]
    return replace(parameters, **{name: getattr(main, name) for name in unused})


def _longest_twin(series: Series, others: list[Series]) -> Series:
    """A longer run's trace tells what a shorter one would find, so that need not be made."""
    any_budget = {"max_evaluations": None}
    twins = (
        other.settings
        for other in others
        if other.seeds >= series.seeds
        and other.tuned_by == series.tuned_by
        and other.settings | any_budget == series.settings | any_budget
    )
    return replace(series, settings=max(twins, key=lambda settings: settings["max_evaluations"]))

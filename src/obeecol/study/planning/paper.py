"""The paper's experiments, as series of runs."""

import math
from collections.abc import Iterator
from dataclasses import asdict, replace
from itertools import product
from pathlib import Path
from typing import Any

from obeecol.colony.parameters import PAPER_NAMES, REPAIRS, RLF_SHARE_OF_START, VARIANTS
from obeecol.colony.presets import STRENGTHENED
from obeecol.colony.size import check_fits
from obeecol.core.errors import InputError
from obeecol.core.ranges import check_choice
from obeecol.study.fitting.facts import all_facts
from obeecol.study.planning.colonies import close_fits
from obeecol.study.planning.graph_settings import Planner, in_config_key, why_too_large
from obeecol.study.planning.plan import Series

TUNED = tuple(PAPER_NAMES)


def plan_fit(planner: Planner, published: Path) -> None:
    """The job is handed the calibration facts alone, so it cannot see the rest."""
    section, known = planner.config["fit"], all_facts(published)
    with in_config_key("fit.facts"):
        for name in (name for names in section["facts"] for name in names):
            check_choice("fact", name, known)
    rounds = [[known[name] for name in names] for names in section["facts"]]
    graphs = dict.fromkeys(fact.graph for facts in rounds for fact in facts)
    instances = [planner.instance("fit.facts", graph) for graph in graphs]
    for instance in instances:
        if not instance.is_benchmark:
            cause = f"the paper's facts need the real {instance.asked}"
            raise InputError(f"config key fit.facts: {cause}; get it with 'obeecol fetch'")
    for name, values in section["space"].items():
        with in_config_key("fit.space"):
            check_choice("parameter", name, asdict(planner.parameters({})))
        for value in values:
            planner.parameters({name: value}, "fit.space")
    facts = [list(map(asdict, facts)) for facts in rounds]
    planner.optimization("fit", instances, section | {"facts": facts})


def benchmark(planner: Planner) -> Iterator[Series]:
    """Each graph under one setting for all, under other readings, and with values of its own."""
    section, to_tune = planner.config["benchmark"], planner.config["tune"].get("graphs", [])
    for instance in planner.listed:
        name = instance.asked
        budget = max(section["max_evaluations"], section.get("longer", {}).get(name, 0))
        seeds = max(planner.seeds(section), section.get("more_seeds", {}).get(name, 0))
        tuned_seeds = section.get("tuned_seeds") or planner.seeds(section)
        for reading in planner.beside("benchmark"):
            if name in section.get("no_close_fits_on", []) and {*close_fits()} & {*reading}:
                continue
            parameters = planner.parameters(planner.reading("beside", reading))
            study, label = "settings" if reading else "benchmark", {"reading": reading}
            usual = planner.colony(study, label, instance, parameters, budget, seeds)
            yield usual
            if reading != [STRENGTHENED] and (to_tune == "all" or name in to_tune):
                yield replace(with_tuning(planner, usual), study="tuned", seeds=tuned_seeds)
        for other in section.get("readings", []):
            if other["reading"] not in planner.beside("benchmark"):
                changes = planner.reading("benchmark.readings", other["reading"])
                parameters = planner.parameters(changes, "benchmark.readings")
                size = (
                    min(budget, other.get("max_evaluations", budget)),
                    planner.seeds(other, section),
                )
                yield planner.colony(
                    "settings", {"reading": other["reading"]}, instance, parameters, *size
                )
        if own := planner.config["per_graph"].get(name):
            parameters = planner.parameters(own, f"per_graph.{name} or colony")
            yield planner.colony("tuned", own, instance, parameters, budget, tuned_seeds)


def with_tuning(planner: Planner, series: Series) -> Series:
    """With the values that suit the main colony on its graph. Other readings borrow those."""
    if why_too_large(series):
        return series
    section, instance, usual = dict(planner.config["tune"]), series.instance, planner.parameters({})
    del section["graphs"]
    for size, share in product(section["space"]["pop_size"], section["space"]["perc_emp"]):
        with in_config_key("tune.space"):
            check_fits(instance.size, replace(usual, pop_size=size, perc_emp=share))
    question = {"graph": instance.asked, "target": instance.target, "colony": asdict(usual)}
    return replace(series, tuned_by=planner.optimization("tuning", [instance], section | question))


def ablation(planner: Planner) -> Iterator[Series]:
    section = planner.config["ablation"]
    instance = planner.instance("ablation.graph", section["graph"])
    variants: list[dict[str, Any]] = [
        {"repair": repair, "variant": one} for repair, one in product(REPAIRS, VARIANTS)
    ]
    starts: list[dict[str, Any]] = [{"start": start} for start in RLF_SHARE_OF_START]
    for study, labels in [("ablation", variants), ("starts", starts)]:
        for label in labels:
            size = ablation_budget(planner, label), ablation_seeds(planner, label)
            series = planner.colony(study, label, instance, planner.parameters(label), *size)
            yield tuned_for_the_ablation(planner, series)
    for name, changes in section.get("variants", {}).items():
        key = f"ablation.variants.{name}"
        if name in map(str, VARIANTS) or not name.strip() or not name.isprintable():
            raise InputError(f"config key {key}: give it a name that is not one of the paper's")
        size = section["max_evaluations"], planner.seeds(section)
        parameters = planner.parameters(changes, key)
        series = planner.colony("own_variants", {"variant": name}, instance, parameters, *size)
        is_open = changes.keys().isdisjoint(TUNED)
        yield tuned_for_the_ablation(planner, series) if is_open else series


def tuned_for_the_ablation(planner: Planner, series: Series) -> Series:
    """If the config asks for that. A value that the config or a reading spells out is kept."""
    choices = [name for name in series.label.get("reading", []) if name not in close_fits()]
    given = planner.config["colony"] | planner.reading("readings", choices)
    is_wanted = planner.config["ablation"].get("tuned") and given.keys().isdisjoint(TUNED)
    return with_tuning(planner, series) if is_wanted else series


def ablation_budget(planner: Planner, changes: dict[str, Any]) -> int:
    section, repair = planner.config["ablation"], planner.parameters({}).repair
    part = "starts" if "start" in changes else "other_repair" * (changes["repair"] != repair)
    return min(section["max_evaluations"], section.get("shorter", {}).get(part, math.inf))


def ablation_seeds(planner: Planner, changes: dict[str, Any]) -> int:
    """The variants and starts in `focus` get more, under the main colony's repair."""
    section, repair = planner.config["ablation"], planner.parameters({}).repair
    focus = section.get("focus") or []
    more = [
        group["seeds"]
        for group in (focus if isinstance(focus, list) else [focus])
        if any(changes.get(key) in group.get(f"{key}s", []) for key in ("variant", "start"))
        and changes.get("repair", repair) == repair
    ]
    return max([planner.seeds(section), *more])


def tuning(planner: Planner) -> Iterator[Series]:
    section = planner.config["tuning"]
    instance = planner.instance("tuning.graph", section["graph"])
    centre, focus = section["centre"], section.get("focus") or {"settings": []}
    focused = [centre | changes for changes in focus["settings"]]
    varied = [centre | {name: value} for name in TUNED for value in section["curves"][name]]
    grid = [dict(zip(TUNED, row, strict=True)) for row in product(*map(section["grid"].get, TUNED))]
    usual = section["max_evaluations"]
    parts = [
        ("curves", [], varied, max(usual, section.get("longer_curves", 0))),
        ("grid", [], [*grid, centre, *focused], usual),
        *(("curves", reading, varied, usual) for reading in planner.beside("tuning")[1:]),
    ]
    for study, reading, settings, budget in parts:
        for place, setting in enumerate(settings):
            if setting not in settings[:place]:
                more = focus["seeds"] if setting in focused and not reading else 0
                parameters = planner.parameters(planner.reading("beside", reading) | setting)
                label, seeds = setting | {"reading": reading}, max(planner.seeds(section), more)
                yield planner.colony(study, label, instance, parameters, budget, seeds)


def time_to_target(planner: Planner) -> Iterator[Series]:
    section, key = planner.config["time_to_target"], "time_to_target.graphs"
    for wanted in section["graphs"]:
        instance, size = planner.instance(key, wanted["graph"]), section | wanted
        limits = size["max_evaluations"], size["runs"], wanted["target"]
        usual = planner.beside("time_to_target")
        for reading in [wanted["reading"]] if "reading" in wanted else usual:
            label, changes = {"reading": reading}, planner.reading(key, reading)
            parameters = planner.parameters(changes, key)
            series = planner.colony("time_to_target", label, instance, parameters, *limits)
            yield with_tuning(planner, series) if wanted.get("tuned") else series

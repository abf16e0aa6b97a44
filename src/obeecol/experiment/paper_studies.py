"""The paper's experiments, as series of runs. Only the study "tuned" uses `per_graph`."""

from collections.abc import Iterator
from dataclasses import asdict
from itertools import product
from pathlib import Path

from obeecol.colony.parameters import PAPER_NAMES, REPAIRS, RLF_SHARE_OF_START, VARIANTS
from obeecol.experiment.facts import all_facts
from obeecol.experiment.plan import Series
from obeecol.experiment.planner import Planner, blaming
from obeecol.support.checks import check_choice
from obeecol.support.errors import InputError

TUNED = tuple(PAPER_NAMES)


def plan_fit(planner: Planner, published: Path) -> None:
    """The job is handed the calibration facts alone, so it cannot see the rest."""
    section, known = planner.config["fit"], all_facts(published)
    with blaming("fit.facts"):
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
        with blaming("fit.space"):
            check_choice("parameter", name, asdict(planner.parameters({})))
        for value in values:
            planner.parameters({name: value}, "fit.space")
    facts = [list(map(asdict, facts)) for facts in rounds]
    planner.optimization("fit", instances, section | {"facts": facts})


def benchmark(planner: Planner) -> Iterator[Series]:
    """Each graph under the one setting, under other readings, and with its own tuned values."""
    section = planner.config["benchmark"]
    for instance in planner.listed:
        name = instance.asked
        budget = max(section["max_evaluations"], section.get("longer", {}).get(name, 0))
        seeds = max(planner.seeds(section), section.get("more_seeds", {}).get(name, 0))
        usual = planner.parameters({})
        yield planner.colony("benchmark", {"reading": []}, instance, usual, budget, seeds)
        for other in section.get("readings", []):
            changes = planner.reading("benchmark.readings", other["reading"])
            parameters = planner.parameters(changes, "benchmark.readings")
            label, seeds = {"reading": other["reading"]}, planner.seeds(other, section)
            capped = min(budget, other.get("max_evaluations", budget))
            yield planner.colony("settings", label, instance, parameters, capped, seeds)
        if own := planner.config["per_graph"].get(name):
            tuned = planner.parameters(own, f"per_graph.{name} or colony")
            seeds = section.get("tuned_seeds") or planner.seeds(section)
            yield planner.colony("tuned", own, instance, tuned, budget, seeds)


def ablation(planner: Planner) -> Iterator[Series]:
    section = planner.config["ablation"]
    instance = planner.instance("ablation.graph", section["graph"])
    size = section["max_evaluations"], planner.seeds(section)
    for repair, variant in product(REPAIRS, VARIANTS):
        label = {"repair": repair, "variant": variant}
        yield planner.colony("ablation", label, instance, planner.parameters(label), *size)
    for start in RLF_SHARE_OF_START:
        label = {"start": start}
        yield planner.colony("starts", label, instance, planner.parameters(label), *size)


def tuning(planner: Planner) -> Iterator[Series]:
    section = planner.config["tuning"]
    instance = planner.instance("tuning.graph", section["graph"])
    centre, focus = section["centre"], section.get("focus") or {"settings": []}
    focused = [centre | changes for changes in focus["settings"]]
    varied = [centre | {name: value} for name in TUNED for value in section["curves"][name]]
    grid = [dict(zip(TUNED, row, strict=True)) for row in product(*map(section["grid"].get, TUNED))]
    for study, settings in [("curves", varied), ("grid", [*grid, centre, *focused])]:
        for place, setting in enumerate(settings):
            if setting not in settings[:place]:
                seeds = max(planner.seeds(section), focus["seeds"] if setting in focused else 0)
                parameters, budget = planner.parameters(setting), section["max_evaluations"]
                yield planner.colony(study, setting, instance, parameters, budget, seeds)


def time_to_target(planner: Planner) -> Iterator[Series]:
    section, key = planner.config["time_to_target"], "time_to_target.graphs"
    for wanted in section["graphs"]:
        instance, reading = planner.instance(key, wanted["graph"]), wanted.get("reading", [])
        yield planner.colony(
            "time_to_target",
            {"reading": reading},
            instance,
            planner.parameters(planner.reading(key, reading), key),
            section["max_evaluations"],
            section["runs"],
            wanted["target"],
        )

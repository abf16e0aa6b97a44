"""From a config to the plan of all its studies."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from obeecol.colony.presets import STRENGTHENED
from obeecol.core.errors import InputError
from obeecol.study.planning import paper
from obeecol.study.planning.comparison import comparison
from obeecol.study.planning.graph_settings import Planner, why_too_large
from obeecol.study.planning.plan import SECTIONS, Plan, Series, earlier_instances
from obeecol.study.planning.readings import readings

# A study's own config/config.yaml need not have these.
_DEFAULTS = {
    "studies": [section for section in SECTIONS if section != "fit"],
    "first_seed": 1,
    "preset": STRENGTHENED,
    **{key: {} for key in ("readings", "solvers", "beside", "tune")},
}
# These are about their one graph, which therefore cannot be left out.
_ON_ONE_GRAPH = {
    "ablation": [paper.ablation, readings],
    "tuning": [paper.tuning],
    "time_to_target": [paper.time_to_target],
}


def make_plan(config: dict[str, Any], results: Path = Path("results"), root: Path = Path()) -> Plan:
    """`root` holds the Snakefile."""
    config = config | {key: value for key, value in _DEFAULTS.items() if key not in config}
    planner = Planner(config, earlier_instances(results))
    series: list[Series] = []
    if "fit" in config["studies"]:
        paper.plan_fit(planner, root / "config" / "published")
    if "benchmark" in config["studies"]:
        series += planner.keep_fitting(paper.benchmark(planner))
    for key, studies in _ON_ONE_GRAPH.items():
        for one in (one for study in studies if key in config["studies"] for one in study(planner)):
            if reason := why_too_large(one):
                raise InputError(f"config key {key}: {one.instance.name}: {reason}")
            series.append(one)
    if "comparison" in config["studies"]:
        series += planner.keep_fitting(comparison(planner))

    planner.check_names("per_graph", config["per_graph"])
    if (tuned := config["tune"].get("graphs", "all")) != "all":
        planner.check_names("tune.graphs", tuned)
    for key in ("longer", "more_seeds", "no_close_fits_on"):
        planner.check_names(f"benchmark.{key}", config["benchmark"].get(key, {}))
    planner.check_names("comparison.plotted", config["comparison"]["plotted"])
    for name, entry in config["solvers"].items():
        planner.check_names(f"solvers.{name}.per_graph", entry.get("per_graph", {}))
    series = [replace(one, first_seed=config["first_seed"]) for one in series]
    return Plan(config, series, planner.listed, planner.left_out, planner.optimizations)

"""From a config to its plan. Every experiment has one shape, which docs/pipeline.md describes."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any

from obeecol.api.algorithms import ALGORITHMS
from obeecol.core.errors import InputError, suggestion, warn
from obeecol.study.external_solvers.solver import Solver
from obeecol.study.inputs.config import GONE, Config
from obeecol.study.instances.resolve import Instance
from obeecol.study.planning import plan
from obeecol.study.planning.code_versions import code_of
from obeecol.study.planning.graphs import Graphs, in_config_key
from obeecol.study.planning.plan import PAPER_SECTIONS, SECTIONS, Plan, Series, section_of
from obeecol.study.planning.sweeps import colony_settings, colony_values, swept
from obeecol.study.records import certificates
from obeecol.study.records.settings import COLONY, Settings, as_text

DEFAULT_GRACE_SECONDS = 3.0
_LIMITS = {"max_evaluations": "evaluations", "time_limit": "CPU seconds"}


def make_plan(config: Config) -> Plan:
    _check_names(config)
    planner = _Planner(config)
    series = [series for name in config["studies"] for series in planner.experiment(name)]
    for name, entry in config["solvers"].items():
        planner.graphs.check_names(f"solvers.{name}.per_graph", entry.get("per_graph", {}))
        if all(own.settings["algorithm"] != name for own in series):
            warn(f"the solver '{name}' never runs; list it under the algorithms of an experiment")
    for name in (name for name in config["experiments"] if name not in config["studies"]):
        warn(f"the experiment '{name}' does not run; list it under studies")
    return Plan(config, series, list(dict.fromkeys(planner.left_out)))


def _check_names(config: Config) -> None:
    for name in config["solvers"]:
        if name.casefold() in ALGORITHMS:
            raise InputError(f"config key solvers.{name}: one of our algorithms has that name")
        if not name.strip() or not name.isprintable():
            raise InputError(f"config key solvers: {name!r} is blank or has control characters")
    for name in config["experiments"]:
        if name.casefold() in SECTIONS or not re.fullmatch(r"[A-Za-z][\w.-]*", name, re.ASCII):
            cause = "names its files, so use letters, digits, _ and -, and no section's name"
            raise InputError(f"config key experiments: {name!r} {cause}")
    known = [*SECTIONS, *config["experiments"]]
    for name in (name for name in config["studies"] if name not in known):
        advice = GONE if name == "fit" else suggestion(name, known)
        raise InputError(f"config key studies: there is no experiment '{name}'; {advice}")


class _Planner:
    def __init__(self, config: Config) -> None:
        self.config, self.graphs = config, Graphs(config)
        self.left_out: list[str] = []
        self._codes: dict[str, str] = {}  # Hashing a solver's files for each graph would be slow.

    def experiment(self, name: str) -> list[Series]:
        """A series that several entries ask for gets the most seeds that any of them gives."""
        key, section = (
            name if name in SECTIONS else f"experiments.{name}",
            section_of(self.config, name),
        )
        with in_config_key("colony"):
            main = colony_values(self.config["colony"])
        with in_config_key(f"{key}.colony"):
            main |= colony_values(section.get("colony", {}))
        start = {"seeds": self.config["seeds"], "algorithms": [COLONY], "main": main, "changes": {}}
        start["names"] = [plan.CHANGED_PRESET if main else plan.PRESET]
        merged: dict[tuple[str, str, str], Series] = {}
        for series in self._entry(name, key, start, section | {"colony": {}}):
            identity = series.instance.key, series.name, series.slug
            if identity not in merged or merged[identity].seeds < series.seeds:
                merged[identity] = series
        if not merged:
            raise InputError(" ".join([f"config key {key}: it has no runs.", *self.left_out[-1:]]))
        counts = Counter(identity[:2] for identity in merged)
        found = [_with_limits(x) if counts[at[:2]] > 1 else x for at, x in merged.items()]
        if len({(series.instance.name, series.name) for series in found}) < len(found):
            raise InputError(f"config key {key}: two settings on one graph would have one name")
        return found

    def _entry(self, experiment: str, key: str, outer: Config, own: Config) -> Iterator[Series]:
        """The series of an entry, and of those under its `also`, which inherit its keys."""
        entry = outer | {name: value for name, value in own.items() if value is not None}
        if "instances" in own:
            entry["graphs"] = list(self.graphs.listed(f"{key}.instances", own["instances"]))
        elif "graphs" not in entry:
            entry["graphs"] = list(self.graphs.listed("instances", self.config["instances"]))
        for name in ("longer", "plotted"):
            self.graphs.check_names(f"{key}.{name}", own.get(name, ()))
        with in_config_key(key):
            entry["changes"] = outer["changes"] | colony_values(own.get("colony", {}))
            entry["budgets"] = outer.get("budgets", [])
            if own.get("max_evaluations"):
                entry["budgets"] = [
                    *entry["budgets"],
                    (own["max_evaluations"], own.get("longer", {})),
                ]
            settings = list(swept(entry["algorithms"], self.config["solvers"]))
            for instance in entry["graphs"]:
                for algorithm, values in settings:
                    yield from self._series(experiment, entry, instance, algorithm, values)
        for name, inner in (own.get("also") or {}).items():
            if inner is not None:
                names = [*entry["names"], name] if inner.get("colony") else entry["names"]
                yield from self._entry(
                    experiment, f"{key}.also.{name}", entry | {"names": names}, inner
                )

    def _series(
        self, experiment: str, entry: Config, instance: Instance, algorithm: str, values: Settings
    ) -> Iterator[Series]:
        limits = _limits(entry, instance)
        if experiment in PAPER_SECTIONS and (algorithm != COLONY or "time_limit" in limits):
            cause = f"the paper's sections run {COLONY}, for a number of evaluations"
            raise InputError(f"{cause}; put anything else under experiments")
        if algorithm in self.config["solvers"]:
            settings, obstacle = self._external(entry, instance, algorithm, values)
        else:
            settings, obstacle = _built_in(entry, instance, algorithm, values)
        if obstacle:
            self.left_out.append(f"Left out: {algorithm} on {instance.name}. {obstacle}.")
            return
        identity = json.dumps([algorithm, settings.get("solver")])
        with in_config_key(f"solvers.{algorithm}"):
            self._codes[identity] = code = self._codes.get(identity) or code_of(settings)
        colony = entry["names"] if algorithm == COLONY else []
        words = [algorithm, *colony[1:], *(f"{key} {as_text(at)}" for key, at in values.items())]
        # One name on every graph, even on those that have no target to tell.
        is_told = is_told_k(settings) or ("solver" not in settings and entry.get("tell_target"))
        name = ", ".join(words) + (" (told k)" if is_told else "")
        seeds = entry["seeds"], self.config["first_seed"]
        yield Series(experiment, instance, settings, code, *seeds, name, list(values), colony)

    def _external(
        self, entry: Config, instance: Instance, name: str, values: Settings
    ) -> tuple[Settings, str]:
        """The settings, and what keeps them from running on this graph, if anything does."""
        if "cpu_seconds" not in entry:
            raise InputError(
                f"the solver '{name}' needs cpu_seconds, as its evaluations are unknown"
            )
        described = self.config["solvers"][name]
        with in_config_key(f"solvers.{name}"):
            solver = Solver.from_config(described, instance.asked, values)
        settings = {
            "algorithm": name,
            "target": instance.target if solver.uses("target") else None,
            "time_limit": entry["cpu_seconds"],
            "grace_seconds": (entry | described).get("grace_seconds", DEFAULT_GRACE_SECONDS),
            "solver": asdict(solver),
        } | ({"parameters": values} if values else {})
        is_untold = solver.uses("target") and instance.target is None
        return settings, "It must be told k, and the graph has no 'target'" if is_untold else ""


def _limits(entry: Config, instance: Instance) -> Settings:
    """An entry under `also` gets no more evaluations than the one that it is in."""
    limits: Settings = {}
    if budgets := [max(usual, longer.get(instance.asked, 0)) for usual, longer in entry["budgets"]]:
        limits["max_evaluations"] = min(budgets)
    if "cpu_seconds" in entry:
        limits |= {"time_limit": entry["cpu_seconds"], "clock": "cpu"}
    if not limits:
        raise InputError("needs cpu_seconds or max_evaluations")
    return limits


def _built_in(
    entry: Config, instance: Instance, name: str, values: Settings
) -> tuple[Settings, str]:
    """The settings, and what keeps them from running on this graph, if anything does."""
    target = instance.target if entry.get("stop_at_target", True) else None
    is_told = entry.get("tell_target") and target
    own = colony_settings(entry["main"], entry["changes"], values) if name == COLONY else {}
    settings = {
        "algorithm": name,
        **({"max_colors": target, "target": None} if is_told else {"target": target}),
        **({"certificate": certificates.NAME} if entry.get("certify") else {}),
        **_limits(entry, instance),
        **own,
    }
    algorithm = ALGORITHMS[name]
    try:
        algorithm.check_vertices(instance.vertices)
        if algorithm.check:
            algorithm.check(instance.size, *algorithm.settle(own))
    except InputError as error:
        return settings, str(error)
    return settings, ""


def is_told_k(settings: dict[str, Any]) -> bool:
    """Whether a run is told how many colours to aim for. To ours, a `target` is where to stop."""
    return settings.get("target" if "solver" in settings else "max_colors") is not None


def _with_limits(series: Series) -> Series:
    """With its limits in its name, to tell it from the same setting under others."""
    limits = (
        f"{series.settings[key]:,} {unit}"
        for key, unit in _LIMITS.items()
        if key in series.settings
    )
    return replace(series, name=", ".join([series.name, *limits]))

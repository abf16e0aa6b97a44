"""Each study of the config, as series of runs."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict
from itertools import product
from pathlib import Path
from typing import Any

from obeecol.algorithms import find_algorithm
from obeecol.colony.parameters import REPAIRS, RLF_SHARE_OF_START, VARIANTS, ColonyParameters
from obeecol.errors import InputError, suggestion
from obeecol.experiment.fingerprint import algorithm_fingerprint
from obeecol.experiment.plan import Plan, Series
from obeecol.instances.catalog import catalog
from obeecol.instances.resolve import DOWNLOAD_FOLDER, Instance, as_entry, name_of, resolve

TUNED = ("pop_size", "part_limit", "perc_emp")


def make_plan(config: dict[str, Any]) -> Plan:
    planner = _Planner(config)
    series = [
        *planner.benchmark(),
        *planner.ablation(),
        *planner.tuning(),
        *planner.time_to_target(),
        *planner.comparison(),
    ]
    planner.check_names("per_graph", config["per_graph"])
    planner.check_names("benchmark.longer", config["benchmark"].get("longer", {}))
    planner.check_names("comparison.plotted", config["comparison"]["plotted"])
    return Plan(config, series)


@contextmanager
def _blaming(key: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"config key {key}: {error}") from None


def _folders(config: dict[str, Any]) -> list[Path]:
    from_environment = os.environ.get("OBEECOL_INSTANCES", "").split(os.pathsep)
    listed = {"instance_folders": config["instance_folders"], "OBEECOL_INSTANCES": from_environment}
    folders = [DOWNLOAD_FOLDER]
    for origin, names in listed.items():
        for name in filter(None, names):
            folders.append(Path(name).expanduser())
            if not folders[-1].is_dir():
                raise InputError(f"{origin}: there is no folder '{name}'")
    return folders


class _Planner:
    def __init__(self, config: dict[str, Any]) -> None:
        self.config = config
        self.folders = _folders(config)
        self.known: dict[str, Instance] = {}
        for number, wanted in enumerate(config["instances"], 1):
            with _blaming(f"instances (entry {number})"):
                entry = as_entry(wanted)
                if name_of(entry) in self.known:
                    raise InputError(f"duplicate name '{name_of(entry)}'")
                self._resolve(entry)
        self.listed = list(self.known.values())

    def _resolve(self, entry: dict[str, Any]) -> None:
        instance = resolve(entry, self.folders, self.config["download"], self.config["stand_ins"])
        if any(other.name == instance.name for other in self.known.values()):
            raise InputError(f"duplicate name '{instance.name}'")
        self.known[instance.asked] = instance

    def _instance(self, key: str, wanted: str) -> Instance:
        with _blaming(key):
            entry = {"name": wanted} if wanted in self.known else as_entry(wanted)
            if name_of(entry) not in self.known:
                self._resolve(entry)
            return self.known[name_of(entry)]

    def check_names(self, key: str, names: Iterable[str]) -> None:
        known = [*self.known, *catalog()]
        for name in names:
            if name not in known:
                raise InputError(f"config key {key}: no graph '{name}'; {suggestion(name, known)}")

    def _parameters(self, instance: Instance, tuned: bool, **changes: Any) -> dict[str, Any]:
        own = self.config["per_graph"].get(instance.asked, {}) if tuned else {}
        with _blaming(f"per_graph.{instance.asked} or colony" if own else "colony"):
            return asdict(ColonyParameters(**self.config["colony"] | own | changes))

    def _colony(
        self, study: str, instance: Instance, budget: int, tuned: bool = True, **changes: Any
    ) -> Series:
        settings = {
            "algorithm": "obeecol",
            "target": instance.target,
            "max_evaluations": budget,
            **self._parameters(instance, tuned, **changes),
        }
        code = algorithm_fingerprint("obeecol")
        return Series(study, changes, instance, settings, code, self.config["seeds"])

    def benchmark(self) -> Iterator[Series]:
        section = self.config["benchmark"]
        for instance in self.listed:
            longer = section.get("longer", {}).get(instance.asked, 0)
            yield self._colony("benchmark", instance, max(section["max_evaluations"], longer))

    def ablation(self) -> Iterator[Series]:
        section = self.config["ablation"]
        instance, budget = (
            self._instance("ablation.graph", section["graph"]),
            section["max_evaluations"],
        )
        for repair, variant in product(REPAIRS, VARIANTS):
            yield self._colony("ablation", instance, budget, repair=repair, variant=variant)
        for start in RLF_SHARE_OF_START:
            yield self._colony("starts", instance, budget, start=start)

    def tuning(self) -> Iterator[Series]:
        """Without the graph's own values, which would prejudge the study."""
        section = self.config["tuning"]
        instance, budget = (
            self._instance("tuning.graph", section["graph"]),
            section["max_evaluations"],
        )
        centre = section["centre"]
        varied = [centre | {name: value} for name in TUNED for value in section["curves"][name]]
        grid = [
            dict(zip(TUNED, row, strict=True)) for row in product(*map(section["grid"].get, TUNED))
        ]
        for study, settings in [("curves", varied), ("grid", [*grid, centre])]:
            for place, setting in enumerate(settings):
                if setting not in settings[:place]:
                    yield self._colony(study, instance, budget, tuned=False, **setting)

    def time_to_target(self) -> Iterator[Series]:
        section = self.config["time_to_target"]
        for wanted in section["graphs"]:
            instance = self._instance("time_to_target.graphs", wanted["graph"])
            base = self._colony("time_to_target", instance, section["max_evaluations"])
            settings = base.settings | {"target": wanted["target"]}
            yield Series(base.study, {}, instance, settings, base.code, section["runs"])

    def comparison(self) -> Iterator[Series]:
        section = self.config["comparison"]
        for instance, given in product(self.listed, section["algorithms"]):
            with _blaming("comparison.algorithms"):
                name = find_algorithm(given, {}).name
            settings = {
                "algorithm": name,
                "target": instance.target,
                "time_limit": section["cpu_seconds"],
                "clock": "cpu",
                **(self._parameters(instance, tuned=True) if name == "obeecol" else {}),
            }
            code, seeds = algorithm_fingerprint(name), self.config["seeds"]
            yield Series("comparison", {"algorithm": name}, instance, settings, code, seeds)

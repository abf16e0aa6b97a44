"""A finished study: its plan, its runs, and the published values to set beside them."""

import json
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from obeecol.experiment.jobs import facts_file
from obeecol.experiment.plan import Plan, Series
from obeecol.experiment.record import Record, read_record
from obeecol.instances.resolve import Instance

PAPER_ABLATION_GRAPH = "le450_15c"
PAPER_TUNING_GRAPH = "DSJC250.5"


class Study:
    def __init__(self, results: Path, published: Path) -> None:
        self.results = results
        self._published = published
        self._runs: dict[tuple[str, int], list[Record]] = {}

    @cached_property
    def plan(self) -> Plan:
        return Plan.from_json((self.results / "plan.json").read_text(encoding="utf-8"))

    def runs(self, series: Series) -> list[Record]:
        key = series.folder, series.seeds
        if key not in self._runs:
            seeds = range(1, series.seeds + 1)
            self._runs[key] = [read_record(series.record_path(self.results, s)) for s in seeds]
        return self._runs[key]

    def runs_of(self, study: str, **label: Any) -> list[Record]:
        (series,) = self.plan.select(study, **label)
        return self.runs(series)

    def graph_of(self, study: str) -> Instance:
        return self.plan.select(study)[0].instance

    def facts(self, instance: Instance) -> dict[str, Any]:
        return json.loads((self.results / facts_file(instance)).read_bytes())

    @property
    def main_repair(self) -> str:
        """The repair setting of Table 1 and Figures 2 to 4."""
        return self.plan.select("starts")[0].settings["repair"]

    def published(self, table: str) -> pd.DataFrame:
        return pd.read_csv(self._published / f"{table}.csv", comment="#", index_col=0)

    def published_row(self, table: str, instance: Instance) -> dict[str, float]:
        """Empty unless the instance is the very graph that the paper used."""
        values = self.published(table)
        if not instance.is_benchmark or instance.name not in values.index:
            return {}
        return values.loc[instance.name].dropna().to_dict()

    def errata(self, table: str) -> list[str]:
        lines = (self._published / f"{table}.csv").read_text(encoding="utf-8").splitlines()
        return [line.removeprefix("# ") for line in lines if line.startswith("# Erratum")]


def is_graph(instance: Instance, name: str) -> bool:
    return instance.is_benchmark and instance.name == name

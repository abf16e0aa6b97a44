"""The runs that a config asks for."""

import hashlib
import json
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from obeecol.core.errors import InputError
from obeecol.study.instances.resolve import Instance, safe_name
from obeecol.study.records.record import Failure, Record, cut_short, lasts_for
from obeecol.study.records.settings import COLONY, Settings, as_text, changed_parameters, migrated

PLAN_FILE = Path("results/plan.json")
PAPER_SECTIONS = ("benchmark", "ablation", "tuning", "time_to_target")
SECTIONS = (*PAPER_SECTIONS, "comparison")
PRESET, CHANGED_PRESET = "preset", "changed preset"


@dataclass(frozen=True)
class Series:
    """Runs that differ only in their seed."""

    experiment: str
    instance: Instance
    settings: Settings
    code: str
    seeds: int
    first_seed: int = 1
    name: str = ""
    """The setting as tables show it. No two on one graph in one experiment have the same."""
    swept: list[str] = field(default_factory=list)
    """The parameters that the config gives under `algorithms`."""
    colony: list[str] = field(default_factory=list)
    """The preset, and then the names of the entries under `also` that change it."""

    @property
    def seed_range(self) -> range:
        return range(self.first_seed, self.first_seed + self.seeds)

    @cached_property
    def slug(self) -> str:
        """Such as "variant-3-a1b2c3". The hash covers all that decides a run, so none is stale."""
        words = [] if self.settings["algorithm"] == COLONY else [self.settings["algorithm"]]
        words += [f"{key}-{as_text(at)}" for key, at in changed_parameters(self.settings).items()]
        identity = json.dumps([self.instance.key, self.settings, self.code], sort_keys=True)
        return f"{safe_name('-'.join(words))}-{hashlib.sha256(identity.encode()).hexdigest()[:6]}"

    def record_path(self, results: Path, seed: int) -> Path:
        return results / "runs" / self.instance.key / self.slug / f"seed-{seed}.json"

    @property
    def budget(self) -> int:
        """The evaluations after which its runs end; 0 if the clock can end them."""
        return 0 if "time_limit" in self.settings else self.settings.get("max_evaluations", 0)

    def is_served_by(self, run: Record | Failure, seed: int) -> bool:
        """Whether this is the run of that seed, perhaps made under another budget."""
        found = run.seed, run.code.get("fingerprint"), Path(run.graph["file"]).name
        ours, theirs = migrated(self.settings), migrated(run.settings)
        if self.budget and lasts_for(run, self.budget):
            theirs["max_evaluations"] = self.budget
        return ours == theirs and found == (seed, self.code, f"{self.instance.key}.col.gz")

    def check_record(self, run: Record | Failure, path: Path, seed: int) -> None:
        if not self.is_served_by(run, seed):
            raise InputError(f"{path}: holds another run than its path says; delete it")

    def within_budget(self, run: Record | Failure) -> Record | Failure:
        """A run that serves this series, as it would have been under the series' own budget."""
        is_longer = self.budget and run.settings["max_evaluations"] > self.budget
        return cut_short(run, self.budget) if is_longer and isinstance(run, Record) else run


@dataclass(frozen=True)
class Plan:
    config: dict[str, Any]
    series: list[Series]
    left_out: list[str] = field(default_factory=list)
    """A sentence on each algorithm and graph that cannot run together."""

    def select(self, *experiments: str) -> list[Series]:
        return [series for series in self.series if series.experiment in experiments]

    @property
    def graphs(self) -> dict[str, Instance]:
        return {series.instance.key: series.instance for series in self.series}

    @property
    def notices(self) -> list[str]:
        names = [graph.asked for graph in self.graphs.values() if graph.source == "stand-in"]
        on_stand_ins = (
            f"Generated stand-ins took the place of {', '.join(names)}; they are not compared with"
            " the paper. For the real graphs, run 'obeecol fetch' (or pass --config download=true,"
            " or point OBEECOL_INSTANCES at a folder of them) and run the pipeline again."
        )
        return [on_stand_ins, *self.left_out] if names else self.left_out

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @classmethod
    def read(cls, path: str | Path) -> "Plan":
        content = json.loads(Path(path).read_bytes())
        series = [
            replace(Series(**fields), instance=Instance(**fields["instance"]))
            for fields in content["series"]
        ]
        return cls(content["config"], series, content["left_out"])


def section_of(config: dict[str, Any], experiment: str) -> dict[str, Any]:
    """The part of the config that describes an experiment."""
    return (config if experiment in SECTIONS else config["experiments"])[experiment]

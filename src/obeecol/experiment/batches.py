"""Runs grouped into jobs, since starting a job can take longer than a run."""

import json
import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from obeecol.experiment.plan import Series

_SECONDS_PER_EVALUATION = 1e-4  # Ten times what the paper's graphs take.
_MINUTES_TO_START = 10


@dataclass(frozen=True)
class Batch:
    series: Series
    first_seed: int
    last_seed: int

    @property
    def name(self) -> str:
        return f"{self.series.folder}/seeds-{self.first_seed}-{self.last_seed}"

    @property
    def seeds(self) -> range:
        return range(self.first_seed, self.last_seed + 1)

    @property
    def minutes(self) -> int:
        """A generous estimate of the job's run time, for a cluster's scheduler."""
        settings = self.series.settings
        limit = 2 * settings.get("time_limit", 0)
        seconds = limit or settings["max_evaluations"] * _SECONDS_PER_EVALUATION
        return _MINUTES_TO_START + math.ceil(len(self.seeds) * seconds / 60)

    def receipt(self, results: Path) -> Path:
        return results / "batches" / f"{self.name}.txt"

    def to_json(self) -> str:
        """Only what decides the runs, so that Snakemake sees no change in anything else."""
        one = self.series.instance
        instance = replace(one, source="", is_benchmark=False, target=None, path=None, reading={})
        series = replace(self.series, study="", label={}, seeds=0, instance=instance)
        return json.dumps(asdict(replace(self, series=series)), sort_keys=True)

    @classmethod
    def from_json(cls, text: str) -> "Batch":
        content = json.loads(text)
        return replace(cls(**content), series=Series.from_dict(content["series"]))


def batches_of(all_series: Iterable[Series]) -> dict[str, list[Batch]]:
    """For each folder of runs, the jobs that fill it."""
    longest = {series.folder: series for series in sorted(all_series, key=lambda one: one.seeds)}
    batches = {}
    for folder, series in longest.items():
        size = 50 if series.study == "time_to_target" else 10
        firsts = range(1, series.seeds + 1, size)
        batches[folder] = [Batch(series, i, min(i + size - 1, series.seeds)) for i in firsts]
    return batches


def forget_incomplete(batches: Iterable[Batch], results: Path) -> None:
    """Drop the receipt of a batch from which a run has been deleted, so that it is made again."""
    for batch in batches:
        runs = (batch.series.record_path(results, seed) for seed in batch.seeds)
        if batch.receipt(results).exists() and not all(path.exists() for path in runs):
            batch.receipt(results).unlink(missing_ok=True)

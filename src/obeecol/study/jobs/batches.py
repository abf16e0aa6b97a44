"""Runs grouped into jobs, since starting a job can take longer than a run."""

import io
import json
import math
import zipfile
from collections.abc import Iterable
from dataclasses import dataclass
from glob import escape
from pathlib import Path

from obeecol.core.errors import InputError
from obeecol.core.files import write_atomically
from obeecol.study.instances.resolve import safe_name
from obeecol.study.planning.plan import Plan, Series

SECONDS_PER_EVALUATION = 1e-5  # What the paper's graphs take.
_SLOWEST_GRAPH, _MINUTES_TO_START = 10, 10


@dataclass(frozen=True)
class Batch:
    """Some seeds of one series."""

    series: Series
    seeds: range

    @property
    def name(self) -> str:
        graph = safe_name(self.series.instance.name) or "graph"
        return f"{graph}/{self.series.slug}/seeds-{self.seeds[0]}-{self.seeds[-1]}"

    @property
    def path(self) -> str:
        return f"results/batches/{self.name}.zip"

    @property
    def seconds_per_run(self) -> float:
        """An estimate, for a run that uses its whole budget."""
        settings = self.series.settings
        return settings.get("time_limit") or self.series.budget * SECONDS_PER_EVALUATION

    @property
    def minutes(self) -> int:
        """A generous estimate of the job's run time, for a cluster's scheduler."""
        seconds = self.seconds_per_run + self.series.settings.get("grace_seconds", 0)
        seconds *= _SLOWEST_GRAPH if self.series.budget else 2
        return _MINUTES_TO_START + math.ceil(len(self.seeds) * seconds / 60)


class Batches:
    """The jobs of a plan. No run is in two, and a longer run stands in for a shorter one."""

    def __init__(self, plan: Plan) -> None:
        self._twins: dict[str, list[Series]] = {}
        for series in plan.series:
            self._twins.setdefault(_without_budget(series), []).append(series)
        self.by_name = {batch.name: batch for batch in self.serving(plan.series)}

    def of(self, series: Series) -> list[Batch]:
        """Those that hold the runs of this series."""
        twins = (
            twin for twin in self._twins[_without_budget(series)] if twin.seeds >= series.seeds
        )
        source = max(twins, key=lambda twin: (twin.budget, twin.seeds))
        # Runs to a target are short, and many.
        seeds, size = source.seed_range, 100 if source.experiment == "time_to_target" else 10
        return [Batch(source, seeds[at : at + size]) for at in range(0, series.seeds, size)]

    def serving(self, chosen: Iterable[Series]) -> list[Batch]:
        return list({batch.name: batch for series in chosen for batch in self.of(series)}.values())


def batch_name(path: str) -> str:
    """The name of the batch that a file holds, wherever a job has that file."""
    return "/".join(Path(path).with_suffix("").parts[-3:])


def _without_budget(series: Series) -> str:
    settings = series.settings | ({"max_evaluations": None} if series.budget else {})
    return json.dumps([series.instance.key, settings], sort_keys=True)


def write_pack(pack: Path, batch: Batch, results: Path) -> None:
    """Zip a batch's records, with any logs and certificates beside them."""
    with zipfile.ZipFile(content := io.BytesIO(), "w") as packed:
        for record in (batch.series.record_path(results, seed) for seed in batch.seeds):
            for path in sorted(record.parent.glob(f"{escape(record.stem)}.*")):
                entry = zipfile.ZipInfo(path.relative_to(results).as_posix())  # Without a date.
                packed.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)
    write_atomically(pack, content.getvalue())


def read_pack(pack: str | Path) -> dict[Path, bytes]:
    """Its files, by their paths within results/."""
    try:
        with zipfile.ZipFile(pack) as packed:
            return {Path(name): packed.read(name) for name in packed.namelist()}
    except (zipfile.BadZipFile, ValueError, EOFError) as error:
        raise InputError(f"{pack}: not a batch of runs ({error}); delete it") from None


def has_lost_a_run(batch: Batch) -> bool:
    """Whether the batch is there, and one of its files under runs/ was deleted or changed."""
    files = read_pack(batch.path) if Path(batch.path).exists() else {}
    paths = {Path("results", path): data for path, data in files.items()}
    return any(not path.is_file() or path.read_bytes() != data for path, data in paths.items())

"""From stored runs to the tidy tables: of the runs, and of each fall in their colours."""

import csv
import hashlib
import io
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from obeecol.core.errors import InputError
from obeecol.core.files import write_atomically
from obeecol.formats.color_names import as_cell
from obeecol.study.archive.pieces import PIECE_SUFFIX, Archive
from obeecol.study.instances.catalog import best_known, catalog
from obeecol.study.instances.resolve import Instance
from obeecol.study.jobs.batches import Batches, batch_name, read_pack
from obeecol.study.planning.experiments import is_told_k
from obeecol.study.planning.plan import Plan, Series
from obeecol.study.records.record import Failure, Record, ShortenedRecord, read_run
from obeecol.study.records.settings import as_text, changed_parameters, migrated, parameters_of

_KEYS = ["run", "experiment", "graph", "algorithm", "setting", "seed"]
_TRACE_COLUMNS = [*_KEYS, "colors", "evaluation", "generation", "cpu_seconds"]
_RESULTS = [
    "colors",
    "lower_bound",
    "stopped",
    "evaluations",
    "generations",
    "cpu_seconds",
    "cause",
]
_RUN_COLUMNS = [
    *(*_KEYS, "outcome", *_RESULTS, "shortened", "check_seconds"),
    *("max_evaluations", "time_limit", "target", "told_k", "colony", "swept"),
    *("vertices", "edges", "best_known", "source", "stands_in_for", "edges_sha256"),
    *("cpu", "code", "origin", "record", "log"),
]


class Found(NamedTuple):
    series: Series
    run: Record | Failure
    path: Path | None = None
    """That of its record, within results/."""


def from_batches(plan: Plan, chosen: Iterable[Series], packs: Sequence[str]) -> Iterator[Found]:
    """`packs` are where the job has the batches' files."""
    batches, unpacked = Batches(plan), lru_cache(4)(read_pack)
    files = {batch_name(pack): pack for pack in packs}
    for series in chosen:
        for batch in batches.of(series):
            for seed in (seed for seed in batch.seeds if seed in series.seed_range):
                path = batch.series.record_path(Path(), seed)
                run = read_run(Path("results", path), unpacked(files[batch.name]).get(path, b""))
                series.check_record(run, Path("results", path), seed)
                yield Found(series, run, path)


def from_archive(archive: Archive, chosen: Iterable[Series]) -> Iterator[Found]:
    """The runs of each series, up to the first that the archive lacks."""
    for series in chosen:
        for seed in series.seed_range:
            if not (run := archive.run(series, seed)):
                break
            yield Found(series, run)


def from_folder(folder: Path, experiment: str) -> list[Found]:
    """Every run in the archives, batches and records under a folder, by its own settings."""
    archives = sorted({path.parent for path in folder.rglob(f"*{PIECE_SUFFIX}")})
    runs = [run for archive in archives for run in Archive(archive).runs.values()]
    runs += map(read_run, sorted(folder.rglob("seed-*.json")))
    for pack in sorted(folder.rglob("seeds-*.zip")):
        files = read_pack(pack).items()
        runs += [read_run(pack / path, data) for path, data in files if path.suffix == ".json"]
    if not runs:
        raise InputError(f"{folder} holds no archive, batch or run")
    found = [
        Found(_own_series(run, experiment), run) for run in {_origin(x): x for x in runs}.values()
    ]
    return sorted(found, key=lambda x: (x.series.instance.name, x.series.name, x.run.seed))


def _own_series(run: Record | Failure, experiment: str) -> Series:
    settings, graph, code = migrated(run.settings), run.graph, run.code["fingerprint"]
    entry = catalog().get(graph["name"])
    is_benchmark = bool(entry and entry.edges_sha256 == graph["edges_sha256"])
    name = graph["name"] if is_benchmark else f"{graph['name']} ({graph['edges_sha256'][:6]})"
    instance = Instance(
        name, name, "", "", graph["vertices"], 0, is_benchmark, settings.get("target")
    )
    own = changed_parameters(settings)
    limits = {
        key: settings.get(key) for key in ("max_evaluations", "time_limit", "target", "max_colors")
    }
    shown = own | {key: value for key, value in limits.items() if value}
    # The seed fixes a run with a budget, whichever code made it. Other runs depend on their code.
    shown |= {"code": code} if "time_limit" in settings else {}
    words = [settings["algorithm"], *(f"{key} {as_text(value)}" for key, value in shown.items())]
    return Series(experiment, instance, settings, code, 1, run.seed, ", ".join(words), list(own))


def _origin(run: Record | Failure) -> str:
    """The same for each row that rests on one stored run."""
    identity = [run.graph["file"], migrated(run.settings), run.seed, run.code["fingerprint"]]
    return hashlib.sha256(json.dumps(identity, sort_keys=True).encode()).hexdigest()[:12]


def write_tidy_tables(
    found: Iterable[Found], runs_file: str | Path, traces_file: str | Path
) -> None:
    runs, traces = [], []
    for number, (series, stored, path) in enumerate(found, 1):
        run = series.within_budget(stored)
        runs.append(row := _row(series, run, path) | {"run": number, "origin": _origin(stored)})
        keys = {key: row[key] for key in _KEYS}
        traces += [keys | step._asdict() for step in getattr(run, "trace", ())]
    _write_csv(
        runs_file, [*{**dict.fromkeys(_RUN_COLUMNS), **{x: 0 for row in runs for x in row}}], runs
    )
    _write_csv(traces_file, _TRACE_COLUMNS, traces)


def _row(series: Series, run: Record | Failure, path: Path | None) -> dict[str, Any]:
    settings, graph, is_external = series.settings, series.instance, "solver" in series.settings
    unknown = ("lower_bound", "evaluations", "generations") if is_external else ()
    parameters = parameters_of(settings).items()
    return {
        **{key: as_text(value) for key, value in parameters if value is not None},
        **dict.fromkeys(_RUN_COLUMNS),
        "experiment": series.experiment,
        "graph": graph.name,
        "algorithm": settings["algorithm"],
        "setting": series.name,
        "seed": run.seed,
        "outcome": getattr(run, "outcome", "ok"),
        **{key: getattr(run, key, None) for key in _RESULTS if key not in unknown},
        "shortened": "yes" if isinstance(run, ShortenedRecord) else "no",
        "check_seconds": (getattr(run, "certificate", None) or {}).get("seconds"),
        **{key: settings.get(key) for key in ("max_evaluations", "time_limit")},
        "target": graph.target,
        "told_k": "yes" if is_told_k(settings) else "no",
        "colony": " + ".join(series.colony),
        "swept": " ".join(series.swept),
        **{key: run.graph[key] for key in ("vertices", "edges", "edges_sha256")},
        "best_known": best_known(graph.name) if graph.is_benchmark else None,
        "source": graph.source,
        "stands_in_for": graph.asked if graph.source == "stand-in" else None,
        "cpu": run.cpu,
        "code": run.code["fingerprint"],
        "record": path and path.as_posix(),
        "log": path.with_suffix(".log").as_posix() if path and is_external else None,
    }


def _write_csv(path: str | Path, columns: list[str], rows: Iterable[Mapping[str, Any]]) -> None:
    writer = csv.writer(text := io.StringIO(), lineterminator="\n")
    for cells in (columns, *(map(row.get, columns) for row in rows)):
        writer.writerow(as_cell(cell) if isinstance(cell, str) else cell for cell in cells)
    write_atomically(path, text.getvalue())

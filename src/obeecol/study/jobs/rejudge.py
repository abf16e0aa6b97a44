"""Runs the pipeline's scripts on runs that are stored already, without Snakemake or a search."""

import runpy
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from obeecol.core.errors import InputError
from obeecol.study.archive.pieces import Archive
from obeecol.study.jobs.batches import Batches
from obeecol.study.jobs.collect import from_archive, from_folder, write_tidy_tables
from obeecol.study.jobs.products import Product, context, products
from obeecol.study.planning.plan import Plan
from obeecol.study.report.pages.render import Results
from obeecol.study.scaffold import SCRIPTS, template_folder


def missing_batches(archive: Archive, plan: Plan) -> list[str]:
    """The pipeline's targets that would make what the archive lacks."""
    batches = Batches(plan)
    lacking = (
        batch.path
        for series in plan.series
        for batch in batches.of(series)
        if not all(archive.run(series, seed) for seed in batch.seeds if seed in series.seed_range)
    )
    return list(dict.fromkeys(lacking))


def results_of(archive: Archive, plan: Plan, folder: Path) -> Results:
    """Make the tables and figures in `folder`. Each series of the main colony must have a run."""
    notices = plan.notices
    if missing := missing_batches(archive, plan):
        lack = f"lacks the runs of {len(missing):,} of the config's jobs"
        if not all(archive.run(x, x.first_seed) for x in plan.series if not x.colony[1:]):
            raise InputError(f"{archive.folder} {lack}; 'obeecol archive missing' lists them")
        unfinished = (
            f"This study is not finished: its archive {lack}. Each table gives the runs that it"
            " has. Verdicts are provisional, and a reading that is not named may not have run."
        )
        notices = [unfinished, *notices]
    studies = plan.config["studies"]
    for name in studies:
        write_tidy_tables(from_archive(archive, plan.select(name)), *_tidy(folder / name))
    outputs: list[Path] = []
    for product in products(plan).values():
        own, tidy = (
            [folder / x for x in names] for names in (product.outputs, product.experiments)
        )
        _run(product.script, tidy, own, context(plan, "", product.experiments))
        outputs += own
    runs, traces = zip(*(_tidy(folder / name) for name in studies), strict=True)
    return Results(runs, traces, outputs, plan.config, notices)


def collect_folder(source: Path, folder: Path, name: str) -> list[Path]:
    """Write the tidy tables of every run under `source`, and their overview. Return the files."""
    write_tidy_tables(from_folder(source, name), *_tidy(folder))
    script = template_folder() / SCRIPTS / "tables" / "any" / "overview.py"
    outputs = [folder / Path(path).name for path in Product("table", name, script, []).outputs]
    _run(script, [folder], outputs, {"recipe": "", "left_out": []})
    return [*_tidy(folder), *outputs]


def _tidy(folder: Path) -> tuple[Path, Path]:
    return folder / "runs.csv", folder / "traces.csv"


def _run(script: Path, tidy: list[Path], outputs: list[Path], told: dict[str, Any]) -> None:
    runs, traces = zip(*map(_tidy, tidy), strict=True)
    inputs, parameters = SimpleNamespace(runs=runs, traces=traces), SimpleNamespace(context=told)
    snakemake = SimpleNamespace(input=inputs, output=outputs, params=parameters, log=[])
    runpy.run_path(str(script), {"snakemake": snakemake})

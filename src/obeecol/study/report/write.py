"""Write each kind of product to its place in a study."""

from collections.abc import Callable
from pathlib import Path
from pkgutil import resolve_name

from obeecol.core.errors import InputError
from obeecol.core.files import write_atomically
from obeecol.formats.writing import coloring_table
from obeecol.study.analysis.study import Study
from obeecol.study.jobs import products
from obeecol.study.jobs.batches import batches_for
from obeecol.study.planning.plan import Plan
from obeecol.study.records.packs import differing_files
from obeecol.study.report.iohprofiler import iohprofiler_zip
from obeecol.study.report.tables.catalogue import TABLES
from obeecol.study.report.tables.run_list import run_list


def make_product(root: Path, plan_file: Path, kind: str, name: str = "") -> None:
    """Write a product beside its plan, which lies in results/built/RECIPE/results/."""
    results, built = plan_file.parents[3], plan_file.parents[1]
    study = Study(results, root / "config" / "published")
    study.plan = Plan.from_json(plan_file.read_text(encoding="utf-8"))
    study.output = Path() if kind == "docs" else built
    if products.recipe(study.plan, root) != built.name:
        raise InputError("code or published values were edited while the pipeline ran; rerun it")
    studies = products.products(study.plan)[kind, name].studies
    study.limit_to(studies)
    for batch in batches_for(study.plan, study.plan.select(*studies)):
        # Without a shared file system, this machine has only the job's inputs.
        for path, content in differing_files(batch.path(results), results).items():
            write_atomically(path, content)
    WRITERS[kind](study, *filter(None, [name]))


def write_table(study: Study, name: str) -> None:
    table = TABLES[name](study)
    for kind, text in [
        ("csv", table.to_csv()),
        ("md", table.to_markdown()),
        ("tex", table.to_latex()),
    ]:
        write_atomically(study.output / "results" / "tables" / f"{name}.{kind}", text)


def write_run_list(study: Study) -> None:
    write_atomically(study.output / "results" / "tables" / "runs.csv", run_list(study).to_csv())


def write_colorings(study: Study) -> None:
    """Each listed graph's best colouring by any algorithm, under the graph's own labels."""
    all_series = study.plan.select(*products.COLORING_STUDIES)
    for instance in {series.instance.key: series.instance for series in all_series}.values():
        runs = [run for one in all_series if one.instance == instance for run in study.runs(one)]
        labels = study.facts(instance)["labels"]
        # Where every run failed the table has no rows, and so passes for no colouring.
        best = (
            zip(labels, min(runs, key=lambda run: len({*run.coloring})).coloring, strict=True)
            if runs
            else ()
        )
        write_atomically(
            study.output / "results" / "colorings" / f"{instance.key}.csv", coloring_table(best)
        )


def write_iohprofiler(study: Study) -> None:
    write_atomically(study.output / "results" / "iohprofiler.zip", iohprofiler_zip(study))


def _illustrated(name: str) -> Callable[..., object]:
    """Imported on use, so that a table's job does not wait for matplotlib."""
    return lambda *values: resolve_name(f"obeecol.study.report.illustrated:{name}")(*values)


WRITERS: dict[str, Callable[..., object]] = {
    "table": write_table,
    "runs": write_run_list,
    "figure": _illustrated("write_figure"),
    "colorings": write_colorings,
    "ioh": write_iohprofiler,
    "html": _illustrated("write_html"),
    "docs": _illustrated("write_docs"),
}

"""Write each kind of output to its place in a study."""

from collections.abc import Callable
from pathlib import Path

from obeecol.analysis.study import Study
from obeecol.experiment.outputs import FIGURE_KINDS, REFERENCE_FIGURES
from obeecol.files import write_atomically
from obeecol.formats.coloring import coloring_table
from obeecol.report.catalogue import FIGURES, TABLES
from obeecol.report.pages import html_report, reference_page
from obeecol.report.style import save, styled

_DOCS_DPI = 110


def write_table(study: Study, name: str) -> None:
    table = TABLES[name](study)
    for kind, text in [
        ("csv", table.to_csv()),
        ("md", table.to_markdown()),
        ("tex", table.to_latex()),
    ]:
        write_atomically(study.results / "tables" / f"{name}.{kind}", text)


def write_figure(study: Study, name: str) -> None:
    with styled():
        figure = FIGURES[name].draw(study)
        for kind in FIGURE_KINDS:
            save(figure, _beside_results(study, "figures") / f"{name}.{kind}")


def write_colorings(study: Study) -> None:
    """Each listed graph's best colouring by any algorithm, under the graph's own labels."""
    for instance in study.plan.instances:
        all_series = study.plan.select("benchmark", "comparison")
        runs = [run for one in all_series if one.instance == instance for run in study.runs(one)]
        best = min(runs, key=lambda run: run.colors)
        table = coloring_table(zip(study.facts(instance)["labels"], best.coloring, strict=True))
        write_atomically(study.results / "colorings" / f"{instance.key}.csv", table)


def write_html(study: Study) -> None:
    page = html_report(study, _beside_results(study, "figures"))
    write_atomically(study.results / "report.html", page)


def write_docs(study: Study) -> None:
    docs = _beside_results(study, "docs")
    with styled():
        for name in REFERENCE_FIGURES:
            save(FIGURES[name].draw(study), docs / "images" / f"{name}.png", _DOCS_DPI)
    write_atomically(docs / "results.md", reference_page(study))


def _beside_results(study: Study, folder: str) -> Path:
    return study.results.parent / folder


WRITERS: dict[str, Callable[..., None]] = {
    "table": write_table,
    "figure": write_figure,
    "colorings": write_colorings,
    "html": write_html,
    "docs": write_docs,
}

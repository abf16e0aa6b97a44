"""Write the figures, and the pages that show them."""

from pathlib import Path

from obeecol.core.files import write_atomically
from obeecol.study.analysis.study import Study
from obeecol.study.jobs import products
from obeecol.study.report.figures.catalogue import FIGURES
from obeecol.study.report.figures.style import save, styled
from obeecol.study.report.pages.render import Tables, all_tables, docs_page, html_report

_DOCS_DPI = 120


def write_figure(study: Study, name: str) -> None:
    with styled():
        figure = FIGURES[name].draw(study)
        for kind in products.FIGURE_KINDS:
            save(figure, study.output / "figures" / f"{name}.{kind}")


def write_html(study: Study) -> None:
    page = html_report(study, all_tables(study), study.output / "figures")
    write_atomically(study.output / "results" / "report.html", page)


def docs_texts(study: Study, tables: Tables) -> dict[Path, str]:
    """The page and the tables that the config's `publish` names, by their paths in the study."""
    publishing = study.plan.config.get("publish", products.DEFAULT_PUBLISHING)
    texts = {
        Path(publishing["folder"], f"{name}.csv"): one.to_csv() for name, one in tables.items()
    }
    return texts | {Path(publishing["page"]): docs_page(study, tables, publishing)}


def write_docs(study: Study, tables: Tables | None = None) -> Path:
    """Returns the folder with the tables and figures."""
    root = study.output
    folder = root / study.plan.config.get("publish", products.DEFAULT_PUBLISHING)["folder"]
    texts = docs_texts(study, tables or all_tables(study))
    with styled():
        for name in products.wanted(products.FIGURES, study.plan):
            save(FIGURES[name].draw(study), folder / f"{name}.png", _DOCS_DPI)
    for path, text in texts.items():
        write_atomically(root / path, text)
    return folder

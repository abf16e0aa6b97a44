"""The self-contained HTML report, and the page of results for the docs."""

import base64
import os
import platform
from collections.abc import Iterable, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd
import yaml
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from PIL import Image

from obeecol import __version__
from obeecol.study.analysis.departures import departures, main_traces
from obeecol.study.analysis.paper import Paper
from obeecol.study.analysis.runs import read_runs
from obeecol.study.archive.pieces import DEFAULT_PUBLISHING, PUBLISHED_SUFFIXES
from obeecol.study.planning.plan import PAPER_SECTIONS
from obeecol.study.report.pages import outline, summaries
from obeecol.study.report.table import Table, markdown, to_csv
from obeecol.study.scaffold import published_folder, reference_tables

_PACKAGES = ("numba", "numpy", "scipy", "pandas", "matplotlib", "snakemake")


class Results:
    """The tidy tables of a study, and the files that its scripts made from them."""

    def __init__(
        self,
        runs: Sequence[str | Path],
        traces: Sequence[str | Path],
        files: Iterable[str | Path],
        config: dict[str, Any],
        notices: list[str],
    ) -> None:
        self.runs, self._config, self._notices = read_runs(runs, traces), config, notices
        self._files = {Path(path).name: Path(path) for path in files}
        self._tables = {x.stem: Table.read(x) for x in self._files.values() if x.suffix == ".json"}
        self._figures = {name: path for name, path in self._files.items() if path.suffix == ".png"}

    def html_report(self, is_reference: bool = False) -> str:
        """Its verdicts are the reference run's, since a small study can decide little."""
        judged, differences = self._files, None
        if "claims" in self._tables and not is_reference:
            judged = {path.name: path for path in reference_tables().values()}
            differences = departures(main_traces(self.runs), pd.read_csv(judged["traces.csv"]))
        pictures = {
            name: base64.b64encode(x.read_bytes()).decode() for name, x in self._figures.items()
        }
        config = yaml.safe_dump(
            self._config, sort_keys=False, allow_unicode=True, default_flow_style=None
        )
        more = {"pictures": pictures, "config": config, "graphs": summaries.graphs(self.runs)}
        return self._render("report.html.jinja", judged, differences=differences, **more)

    def docs(self) -> dict[Path, bytes]:
        """The page, tables and figures that the config's `publish` names, by their paths."""
        publishing = self._config.get("publish", DEFAULT_PUBLISHING)
        folder, page = Path(publishing["folder"]), Path(publishing["page"])
        copied = (x for x in self._files.values() if x.suffix in PUBLISHED_SUFFIXES)
        files = {folder / path.name: path.read_bytes() for path in copied}
        is_paper = "claims" in self._tables
        if is_paper:
            files[folder / "traces.csv"] = to_csv(main_traces(self.runs)).encode()
        text = self._render(
            "results.md.jinja" if is_paper else "comparison.md.jinja",
            self._files,
            folder=Path(os.path.relpath(folder, page.parent)).as_posix(),
            note=publishing.get("note", "").strip(),
        )
        return files | {page: text.encode()}

    def _render(self, template: str, judged: dict[str, Path], **more: Any) -> str:
        templates = Environment(
            loader=FileSystemLoader(Path(__file__).parent),
            autoescape=".html" in template,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
        )
        templates.filters["markdown"] = markdown
        claims, table2 = (
            pd.read_csv(judged[x]) if x in judged else None for x in ("claims.csv", "table2.csv")
        )
        paper, made = Paper(published_folder()), [*self._tables, *self._figures]
        others = [name for name in self._config["studies"] if name not in PAPER_SECTIONS]
        experiments = {
            name: [x for x in map(name.__add__, outline.EXPERIMENT) if x in made] for name in others
        }
        placed = {
            x
            for own in (*(y.shown + y.folded for y in outline.PAPER), *experiments.values())
            for x in own
        }
        packages = (f"{package} {version(package)}" for package in _PACKAGES)
        return templates.get_template(template).render(
            claims=[] if claims is None else claims.fillna("").to_dict("records"),
            summary=[] if claims is None else summaries.findings(claims),
            goodness_of_fit="" if table2 is None else summaries.goodness_of_fit(table2),
            errata=((f"Table {at}", text) for at in "1234" for text in paper.errata(f"table{at}")),
            notices=self._notices,
            outline=outline,
            heading_of=summaries.heading_of,
            other_readings=summaries.other_readings,
            made=made,
            experiments=experiments,
            unplaced=[name for name in made if name not in {*placed, "claims"}],
            tables=self._tables,
            caption_of=self._caption_of,
            failures=summaries.failures(self.runs),
            environment=summaries.environment(self.runs),
            software=", ".join(
                [f"obeecol {__version__}", f"Python {platform.python_version()}", *packages]
            ),
            **more,
        )

    def _caption_of(self, figure: str) -> str:
        with Image.open(self._figures[figure]) as picture:
            return picture.info.get("Description", "")

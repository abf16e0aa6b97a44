"""The self-contained HTML report, and the page of results for the docs."""

import base64
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd
import yaml
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from obeecol.study.analysis.departures import departures
from obeecol.study.analysis.study import Study
from obeecol.study.jobs import products
from obeecol.study.report.figures.catalogue import FIGURES
from obeecol.study.report.pages import outline
from obeecol.study.report.tables import provenance, verdicts
from obeecol.study.report.tables.catalogue import TABLES
from obeecol.study.report.tables.goodness_of_fit import goodness_of_fit
from obeecol.study.report.tables.run_list import failures
from obeecol.study.report.tables.table import Table, markdown
from obeecol.study.scaffold import reference_tables

Tables = Mapping[str, Table]
_WITH_ERRATA = ("table1", "table2", "table3", "table4")


def all_tables(study: Study) -> dict[str, Table]:
    return {name: TABLES[name](study) for name in products.wanted(products.TABLES, study.plan)}


def html_report(study: Study, tables: Tables, figures: Path, is_reference: bool = False) -> str:
    """Its verdicts are the reference run's, since a small study can decide little."""
    pictures = {
        name: base64.b64encode((figures / f"{name}.png").read_bytes()).decode()
        for name in products.wanted(products.FIGURES, study.plan)
    }
    config = yaml.safe_dump(
        study.plan.config, sort_keys=False, allow_unicode=True, default_flow_style=None
    )
    judged, differences = {name: table.frame for name, table in tables.items()}, None
    if "claims" in tables and not is_reference:
        judged = {name: pd.read_csv(path) for name, path in reference_tables().items()}
        own = tables.get("traces")
        differences = departures(own.frame, judged["traces"]) if own else (0, [])
    return _render(
        "report.html.jinja",
        study,
        tables,
        judged,
        pictures=pictures,
        config=config,
        graphs=provenance.graphs(study),
        differences=differences,
        software=provenance.software(),
    )


def docs_page(study: Study, tables: Tables, publishing: dict[str, str]) -> str:
    folder = Path(os.path.relpath(publishing["folder"], Path(publishing["page"]).parent))
    return _render(
        "results.md.jinja" if "claims" in tables else "comparison.md.jinja",
        study,
        tables,
        {name: table.frame for name, table in tables.items()},
        folder=folder.as_posix(),
        note=publishing.get("note", "").strip(),
        software=provenance.software(),
    )


def _render(
    template: str, study: Study, tables: Tables, judged: Mapping[str, pd.DataFrame], **more: Any
) -> str:
    templates = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=".html" in template,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters["markdown"] = markdown
    made = [*tables, *(f"{name}.png" for name in products.wanted(products.FIGURES, study.plan))]
    claims = judged["claims"].fillna("") if "claims" in judged else None
    errata = {
        f"Table {name[-1]}": study.errata(name) for name in _WITH_ERRATA if claims is not None
    }
    notices = [study.progress_notice, study.plan.stand_in_notice, *study.plan.left_out_notices]
    return templates.get_template(template).render(
        claims=[] if claims is None else claims.to_dict("records"),
        summary=[] if claims is None else verdicts.summary(claims),
        goodness_of_fit=goodness_of_fit(judged["table2"]) if "table2" in judged else "",
        how_to_read=verdicts.HOW_TO_READ,
        errata=[(place, text) for place, texts in errata.items() for text in texts],
        notices=list(filter(None, notices)),
        outline=outline,
        made=made,
        tables=tables,
        figures=FIGURES,
        failures=failures(study),
        environment=provenance.environment(study),
        **more,
    )

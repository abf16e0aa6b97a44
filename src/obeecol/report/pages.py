"""The self-contained HTML report, and the page of results for the docs."""

import base64
import os
from pathlib import Path
from typing import Any

import yaml
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from obeecol.analysis.study import Study
from obeecol.analysis.verdicts.judge import judge_all
from obeecol.experiment import outputs
from obeecol.report import provenance, verdicts
from obeecol.report.catalogue import FIGURES, SECTIONS, TABLES
from obeecol.report.run_list import failures
from obeecol.report.table import markdown


def html_report(study: Study, figures: Path) -> str:
    pictures = {
        name: base64.b64encode((figures / f"{name}.png").read_bytes()).decode()
        for name in outputs.wanted(outputs.FIGURES, study.plan)
    }
    config = yaml.safe_dump(
        study.plan.config, sort_keys=False, allow_unicode=True, default_flow_style=None
    )
    reference = verdicts.reference_verdicts(study) if _has_claims(study) else {}
    verdict_of = {claim: row["verdict"] for claim, row in reference.items()}
    return _render(
        "report.html.jinja",
        study,
        pictures=pictures,
        config=config,
        graphs=provenance.graphs(study),
        reference=reference,
        reference_summary=verdicts.summary(study, verdict_of) if reference else [],
    )


def docs_page(study: Study, publishing: dict[str, str]) -> str:
    folder = Path(os.path.relpath(publishing["folder"], Path(publishing["page"]).parent))
    note = publishing.get("note", "").strip()
    return _render("results.md.jinja", study, folder=folder.as_posix(), note=note)


def _has_claims(study: Study) -> bool:
    return "claims" in outputs.wanted(outputs.TABLES, study.plan)


def _render(template: str, study: Study, **more: Any) -> str:
    templates = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=".html" in template,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters["markdown"] = markdown
    tables = {name: TABLES[name](study) for name in outputs.wanted(outputs.TABLES, study.plan)}
    shown = [*tables, *(f"{name}.png" for name in outputs.wanted(outputs.FIGURES, study.plan))]
    sections = [
        (anchor, heading, [item for item in items if item in shown])
        for anchor, heading, items in SECTIONS
        if set(items) & set(shown)
    ]
    judgements = judge_all(study) if _has_claims(study) else []
    verdict_of = {one.claim.claim: one.verdict for one in judgements}
    return templates.get_template(template).render(
        judgements=judgements,
        summary=verdicts.summary(study, verdict_of) if judgements else [],
        notices=list(filter(None, [study.plan.stand_in_notice, *study.plan.left_out_notices])),
        sections=sections,
        tables=tables,
        figures=FIGURES,
        failures=failures(study),
        environment=provenance.environment(study),
        **more,
    )

"""The self-contained HTML report, and the reference results for the docs."""

import base64
from pathlib import Path

import yaml
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from obeecol.analysis.claims import RULES, all_claims
from obeecol.analysis.study import Study
from obeecol.report import provenance
from obeecol.report.catalogue import FIGURES, FURTHER_TABLES, PAPER_TABLES, TABLES
from obeecol.report.table import markdown


def html_report(study: Study, figures: Path) -> str:
    pictures = {
        name: base64.b64encode((figures / f"{name}.png").read_bytes()).decode() for name in FIGURES
    }
    config = yaml.safe_dump(
        study.plan.config, sort_keys=False, allow_unicode=True, default_flow_style=None
    )
    graphs = provenance.graphs(study)
    return _render("report.html.jinja", study, pictures=pictures, config=config, graphs=graphs)


def reference_page(study: Study) -> str:
    return _render("results.md.jinja", study, config=study.plan.config)


def _render(template: str, study: Study, **more: object) -> str:
    templates = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=".html" in template,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters["markdown"] = markdown
    return templates.get_template(template).render(
        claims=all_claims(study),
        rules=RULES,
        notice=study.plan.stand_in_notice,
        tables={name: make(study) for name, make in TABLES.items()},
        paper_tables=PAPER_TABLES,
        further_tables=FURTHER_TABLES,
        figures=FIGURES,
        environment=provenance.environment(study),
        **more,
    )

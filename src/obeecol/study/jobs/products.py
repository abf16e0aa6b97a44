"""What the pipeline makes from its runs, and what each of those products depends on."""

import hashlib
from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

from obeecol.study.fitting.optimization import findings_path
from obeecol.study.hashes import PACKAGE, files_under, text_fingerprint
from obeecol.study.planning.plan import Plan
from obeecol.study.scaffold import reference_tables

TABLE_KINDS = ("csv", "md", "tex")
FIGURE_KINDS = ("png", "pdf")
_BENCHMARK = ("benchmark", "settings", "tuned")
PAPER_STUDIES = (*_BENCHMARK, "readings", "curves", "grid", "time_to_target")
# Each with the studies whose runs it reads.
TABLES = {
    "table1": ("ablation",),
    "table2": _BENCHMARK,
    "table3": _BENCHMARK,
    "table4": _BENCHMARK,
    "claims": PAPER_STUDIES,
    "fit": ("benchmark", "readings"),
    "fit_search": ("fit",),
    "settings": _BENCHMARK,
    "traces": ("benchmark", "ablation", "starts", "curves"),
    "readings": ("readings",),
    "reading_variants": ("readings",),
    "ablation_repairs": ("ablation",),
    "operator_effects": ("ablation",),
    "starts": ("starts",),
    "tuning_grid": ("grid",),
    "time_to_target": ("time_to_target",),
    "comparison_summary": ("comparison",),
    "comparison": ("comparison",),
    "comparison_times": ("comparison",),
}
FIGURES = {
    "fig1_parameters": ("curves",),
    "fig2_smartswap": ("ablation",),
    "fig3_gpx": ("ablation",),
    "fig4_temperature": ("ablation",),
    "fig5_time_to_target": ("time_to_target",),
    "effort": _BENCHMARK,
    "readings": ("readings",),
    "ablation_repairs": ("ablation",),
    "starts": ("starts",),
    "tuning_grid": ("grid",),
    "comparison_time_to_target": ("comparison",),
    "comparison_profile": ("comparison",),
}
# Read by the workflow of studies that were laid out before there were stamps.
DEFAULT_PUBLISHING = {"page": "docs/results.md", "folder": "docs/reference"}
COLORING_STUDIES = ("benchmark", "settings", "tuned", "comparison")
_LIBRARIES = ("jinja2", "matplotlib", "numpy", "pandas", "scipy")


class Product(NamedTuple):
    """What one job makes."""

    kind: str
    name: str
    studies: tuple[str, ...]
    outputs: list[str]
    parts: tuple[str, ...] = ()
    """Other products' outputs that it reads."""

    @property
    def stamp(self) -> str:
        return f"results/stamps/{self.kind}/{self.name or self.kind}.txt"

    def files(self, plan: Plan) -> list[Path]:
        """All that it reads from the study's results, and all that it writes."""
        chosen = plan.select(*self.studies)
        runs = [one.record_path(Path("results"), seed) for one in chosen for seed in one.seed_range]
        runs += [
            findings_path(Path("results"), one.name) for one in plan.optimizations_of(*self.studies)
        ]
        return [*dict.fromkeys(runs), *map(Path, [*self.parts, *self.outputs])]


def wanted(catalogue: Mapping[str, tuple[str, ...]], plan: Plan) -> list[str]:
    """The tables or figures of the studies that the plan has."""
    return [name for name, studies in catalogue.items() if any(map(plan.includes, studies))]


def products(plan: Plan) -> dict[tuple[str, str], Product]:
    tables, figures = wanted(TABLES, plan), wanted(FIGURES, plan)
    everything = ("fit", *dict.fromkeys(series.study for series in plan.series))
    colored = {series.instance.key: None for series in plan.select(*COLORING_STUDIES)}
    publishing = plan.config.get("publish", DEFAULT_PUBLISHING)
    published = [
        *(f"{name}.csv" for name in tables),
        *(f"{name}.png" for name in figures),
    ]
    made = [
        *(
            Product("table", name, TABLES[name], _each(f"results/tables/{name}", TABLE_KINDS))
            for name in tables
        ),
        *(
            Product("figure", name, FIGURES[name], _each(f"figures/{name}", FIGURE_KINDS))
            for name in figures
        ),
        Product("runs", "", everything, ["results/tables/runs.csv"]),
        Product("colorings", "", COLORING_STUDIES, [f"results/colorings/{k}.csv" for k in colored]),
        Product(
            "html",
            "",
            everything,
            ["results/report.html"],
            tuple(f"figures/{name}.png" for name in figures),
        ),
        Product(
            "docs",
            "",
            everything,
            [publishing["page"], *(f"{publishing['folder']}/{name}" for name in published)],
        ),
    ]
    return {(product.kind, product.name): product for product in made}


def recipe(plan: Plan, root: Path, kind: str) -> str:
    """A hash of all that a product depends on besides its runs. `root` holds the Snakefile."""
    code = [path for path in files_under(PACKAGE) if "_study" not in path.parts]
    workflow = [*files_under(root / "workflow"), *files_under(root / "config")]
    reference = [path for path in reference_tables().values() if kind == "html" and path.exists()]
    return text_fingerprint(
        [],
        hashlib.sha256(plan.to_json().encode()).hexdigest(),
        *map(text_fingerprint, (code, workflow, reference)),
        *map(version, _LIBRARIES),
    )


def _each(stem: str, kinds: tuple[str, ...]) -> list[str]:
    return [f"{stem}.{kind}" for kind in kinds]

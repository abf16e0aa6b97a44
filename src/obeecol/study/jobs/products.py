"""The tables and figures of a plan: one for each script whose experiment runs."""

import hashlib
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

from obeecol.core.errors import InputError
from obeecol.study.hashes import PACKAGE, files_under, text_fingerprint
from obeecol.study.planning.plan import PAPER_SECTIONS, Plan, section_of
from obeecol.study.scaffold import SCRIPTS, published_folder, reference_tables, template_folder

_OUTPUTS = {
    "table": ("results/tables", ("csv", "md", "tex", "json")),
    "figure": ("figures", ("png", "pdf")),
}
_LIBRARIES = ("jinja2", "matplotlib", "numpy", "pandas", "scipy")


class Product(NamedTuple):
    kind: str
    """Either "table" or "figure"."""
    name: str
    script: Path
    experiments: list[str]
    """Those whose runs it reads."""

    @property
    def outputs(self) -> list[str]:
        folder, suffixes = _OUTPUTS[self.kind]
        return [f"{folder}/{self.name}.{suffix}" for suffix in suffixes]


def products(plan: Plan) -> dict[tuple[str, str], Product]:
    """A script's folder names its experiment. One in `paper` reads all the paper's sections, and
    one in `any` serves each other experiment. A study's own scripts replace ours of that name."""
    studies = plan.config["studies"]
    scripts = {
        path.parts[-3:]: path
        for root in (template_folder(), Path.cwd())
        for kind in _OUTPUTS
        for path in sorted((root / SCRIPTS).glob(f"{kind}s/*/*.py"))
    }
    found: dict[tuple[str, str], Product] = {}
    for (kind, folder, _), script in scripts.items():
        sections = PAPER_SECTIONS if folder == "paper" else [folder]
        readers = {script.stem: [name for name in studies if name in sections]}
        if folder == "any":
            ending = "" if script.stem == "overview" else f"_{script.stem}"
            own = (name for name in studies if name not in PAPER_SECTIONS)
            readers = {name + ending: [name] for name in own if _is_wanted(script.stem, plan, name)}
        for name, experiments in filter(all, readers.items()):
            if (kind[:-1], name) in found or name in ("runs", "traces"):
                raise InputError(f"two {kind} would be called '{name}'; rename {experiments[0]}")
            found[kind[:-1], name] = Product(kind[:-1], name, script, experiments)
    return found


def _is_wanted(script: str, plan: Plan, experiment: str) -> bool:
    """A single setting is not ranked."""
    return script not in ("ranks", "pairs") or len({x.name for x in plan.select(experiment)}) > 1


def recipe(plan: Plan) -> str:
    """A hash of all that the outputs depend on besides the runs."""
    files = (
        [path for path in files_under(PACKAGE) if "_study" not in path.parts],
        files_under(template_folder() / "workflow"),
        files_under(SCRIPTS),
        files_under(published_folder()),
        list(reference_tables().values()),
    )
    planned = hashlib.sha256(plan.to_json().encode()).hexdigest()
    return text_fingerprint([], planned, *map(text_fingerprint, files), *map(version, _LIBRARIES))


def context(plan: Plan, recipe: str, experiments: list[str]) -> dict[str, Any]:
    """What a script is told besides the runs."""
    return {
        "recipe": recipe,
        "config": plan.config,
        "section": section_of(plan.config, experiments[0]),
        "notices": plan.notices,
        "left_out": plan.left_out,
    }

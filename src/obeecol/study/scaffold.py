"""Lay out a study: a copy of the workflow and its config."""

from pathlib import Path

from obeecol.core.errors import InputError
from obeecol.core.files import write_atomically

_PARTS = (
    "Snakefile",
    "config",
    "workflow",
    "profiles",
    "environment.yml",
    "instances/README.md",
    "results/README.md",
    "figures/README.md",
)


def template_folder() -> Path:
    """A wheel carries the repository's workflow inside the package; a checkout has it on top."""
    package = Path(__file__).parents[1]
    return package / "_study" if (package / "_study").is_dir() else package.parents[1]


def reference_tables() -> dict[str, Path]:
    """What a study's report needs of the project's reference run."""
    folder = template_folder() / "docs" / "reference"
    return {name: folder / f"{name}.csv" for name in ("claims", "table2", "traces")}


def lay_out_study(folder: Path) -> None:
    template = template_folder()
    sources = [
        path
        for part in _PARTS
        for path in (template / part, *sorted((template / part).rglob("*")))
        if path.is_file() and "__pycache__" not in path.parts
    ]
    copies = {folder / source.relative_to(template): source.read_bytes() for source in sources}
    for path, content in copies.items():
        if path.exists() and (path.is_dir() or path.read_bytes() != content):
            raise InputError(f"{path} exists already, so nothing was written")
    for path, content in copies.items():
        write_atomically(path, content)

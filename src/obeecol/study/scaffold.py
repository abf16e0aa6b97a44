"""Where the workflow lies, and how a study that uses it is laid out."""

from pathlib import Path

from obeecol.core.errors import InputError
from obeecol.core.files import write_atomically

SCRIPTS = Path("workflow/scripts")
_COPIED = (
    *("config/*.yaml", "config/README.md", "profiles/*/*.yaml", "environment.yml"),
    *("instances/README.md", "results/README.md", "figures/README.md"),
)
_STUDY_SNAKEFILE = """\
# The rules come with the installed obeecol. config/README.md says what can be set.
from obeecol.study.scaffold import SNAKEFILE

STUDY_CONFIG = "config/config.yaml"


include: SNAKEFILE


rule study:
    default_target: True
    input:
        rules.all.input,
"""


def template_folder() -> Path:
    """A wheel carries the repository's workflow inside the package; a checkout has it on top."""
    package = Path(__file__).parents[1]
    return package / "_study" if (package / "_study").is_dir() else package.parents[1]


SNAKEFILE = str(template_folder() / "Snakefile")
"""Studies import this name, so it stays."""


def published_folder() -> Path:
    """The paper's values and claims: the study's own if it has them, or else the package's."""
    own = Path("config/published")
    return own if (own / "claims.yaml").exists() else template_folder() / own


def reference_tables() -> dict[str, Path]:
    """What a study's report needs of the project's reference run."""
    folder = template_folder() / "docs" / "reference"
    return {name: folder / f"{name}.csv" for name in ("claims", "table2", "traces")}


def lay_out_study(folder: Path) -> None:
    template = template_folder()
    sources = (path for pattern in _COPIED for path in sorted(template.glob(pattern)))
    files = {folder / "Snakefile": _STUDY_SNAKEFILE.encode()}
    files |= {folder / source.relative_to(template): source.read_bytes() for source in sources}
    for path, content in files.items():
        if path.exists() and (path.is_dir() or path.read_bytes() != content):
            raise InputError(f"{path} exists already, so nothing was written")
    for path, content in files.items():
        write_atomically(path, content)

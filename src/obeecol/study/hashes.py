"""Hashes of files and of source code, so that an edit reruns what it can affect and no more."""

import hashlib
import re
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).parents[1]
_IMPORT = re.compile(r"^\s*from (obeecol[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
_LISTED = re.compile(r'"(obeecol\.[\w.]+)[":]')  # In a table of modules that are imported on use.


def file_sha256(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


@cache
def module_fingerprint(module: str) -> str:
    return text_fingerprint(module_sources(module))


def module_sources(module: str, is_followed: Callable[[str], bool] = bool) -> set[Path]:
    """One of this package's modules, and all that it imports from the package."""
    found: set[Path] = set()
    waiting = [module]
    while waiting:
        source = _source_of(waiting.pop())
        if source is None or source in found:
            continue
        found.add(source)
        text = source.read_text(encoding="utf-8")
        imported = _LISTED.findall(text)
        for parent, names in _IMPORT.findall(text):
            imported += [parent] if parent != "obeecol" else []
            imported += [f"{parent}.{name}" for name in re.findall(r"\w+", names)]
        waiting += filter(is_followed, imported)
    return found


def text_fingerprint(files: Iterable[Path], *more: str) -> str:
    """The same wherever the files lie, and whichever way their lines end."""
    digest = hashlib.sha256()
    for path in sorted(files, key=Path.as_posix):
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    digest.update("\n".join(more).encode())
    return digest.hexdigest()[:12]


def files_under(folder: Path) -> list[Path]:
    """Without hidden files and Python's own caches."""
    return [
        path
        for path in sorted(folder.rglob("*"))
        if path.is_file()
        and not any(
            part.startswith((".", "__pycache__")) for part in path.relative_to(folder).parts
        )
    ]


@cache
def _source_of(module: str) -> Path | None:
    stem = PACKAGE.parent.joinpath(*module.split("."))
    candidates = (stem.with_suffix(".py"), stem / "__init__.py")
    # The names are compared, since some file systems would take Graph for graph.py.
    return next((p for p in candidates if p.is_file() and module == module.lower()), None)

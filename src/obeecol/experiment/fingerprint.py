"""Hashes of source code, so that an edit reruns what it can affect and nothing else."""

import hashlib
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from obeecol.algorithms import ALGORITHMS

_ROOT = Path(__file__).parents[2]
_IMPORT = re.compile(r"^\s*from (obeecol[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


@cache
def algorithm_fingerprint(name: str) -> str:
    """Covers the algorithm's module, and all that it imports from this package."""
    return module_fingerprint(ALGORITHMS[name].search.partition(":")[0])


def module_fingerprint(module: str) -> str:
    found: set[Path] = set()
    waiting = [module]
    while waiting:
        source = _source_of(waiting.pop())
        if source is None or source in found:
            continue
        found.add(source)
        for parent, names in _IMPORT.findall(source.read_text(encoding="utf-8")):
            waiting += [parent] if parent != "obeecol" else []
            waiting += [f"{parent}.{name}" for name in re.findall(r"\w+", names)]
    return _digest(found)


def folder_fingerprint(*folders: str) -> str:
    files = (path for folder in folders for path in (_ROOT / "obeecol" / folder).iterdir())
    return _digest(path for path in files if path.is_file())


def _source_of(module: str) -> Path | None:
    stem = _ROOT.joinpath(*module.split("."))
    candidates = (stem.with_suffix(".py"), stem / "__init__.py")
    # The names are compared, since some file systems would take Graph for graph.py.
    return next((p for p in candidates if p.is_file() and module == module.lower()), None)


def _digest(files: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for path in sorted(files, key=Path.as_posix):
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]

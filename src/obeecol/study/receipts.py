"""Tells whether an output is up to date, without Snakemake's records and without file times.

A receipt lies beside each output. It hashes the output's content, and the recipe that made it.
"""

import hashlib
from collections.abc import Iterable
from pathlib import Path

from obeecol.core.files import write_atomically


def write_receipts(outputs: Iterable[str], recipe: str) -> None:
    for path in map(Path, outputs):
        write_atomically(_receipt(path), _digest(path, recipe))


def is_current(output: str | Path, recipe: str) -> bool:
    path = Path(output)
    try:
        return _receipt(path).read_bytes() == _digest(path, recipe)
    except OSError:
        return False


def outdated_outputs(recipe: str) -> list[str]:
    """The tables, figures and other results that the pipeline made under another recipe."""
    folders = ("results", "results/tables", "results/colorings", "figures")
    receipts = (path for folder in folders for path in sorted(Path(folder).glob(".receipts/*")))
    outputs = (path.parents[1] / path.name for path in receipts)
    return [path.as_posix() for path in outputs if path.exists() and not is_current(path, recipe)]


def _receipt(output: Path) -> Path:
    return output.parent / ".receipts" / output.name


def _digest(output: Path, recipe: str) -> bytes:
    return hashlib.sha256(recipe.encode() + output.read_bytes()).hexdigest().encode()

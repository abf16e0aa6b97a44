"""Whether an output is current, from the files alone: no times, and none of Snakemake's records.

A job leaves a stamp: a hash of its recipe, and of every file that it read or wrote. Its outputs
are current as long as the same stamp would be made again.
"""

import hashlib
from collections.abc import Iterable
from pathlib import Path

from obeecol.core.files import write_atomically
from obeecol.study.hashes import file_sha256


class Stamps:
    """Hashes each file once, so it is only right while the files stay as they are."""

    def __init__(self) -> None:
        self._hashes: dict[Path, str] = {}

    def write(self, stamp: Path, recipe: str, files: Iterable[Path]) -> None:
        write_atomically(stamp, self._text(recipe, files))

    def is_current(self, stamp: Path, recipe: str, files: Iterable[Path]) -> bool:
        try:
            return stamp.read_bytes() == self._text(recipe, files).encode()
        except OSError:
            return False

    def _text(self, recipe: str, files: Iterable[Path]) -> str:
        digest = hashlib.sha256()
        for path in files:
            if path not in self._hashes:
                self._hashes[path] = file_sha256(path)
            digest.update(self._hashes[path].encode())
        return f"recipe {recipe}\nfiles {digest.hexdigest()}\n"

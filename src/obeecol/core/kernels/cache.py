"""Where compiled kernels are kept.

numba's own cache misses edits to a callee in another file, has no lock between processes, trusts a
damaged file, and fails where no folder is writable. So ours is named after the kernels' source and
the CPU, checks each file against its hash, and is done without if it has nowhere to go.
"""

import hashlib
import os
import pickle
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from llvmlite import binding as llvm
from numba.core import codegen, serialize
from platformdirs import user_cache_path

from obeecol.core.files import write_atomically

_HASH_BYTES = 32


class KernelFiles:
    """One kernel's machine code: a file for each signature. This is what numba's cache asks for."""

    def __init__(self, folder: Path, name: str) -> None:
        self._folder, self._name = folder, name
        self.lock_path = folder / f"{name}.lock"

    def load(self, key: object) -> Any:
        with suppress(OSError):
            content = self._path(key).read_bytes()
            if hashlib.sha256(content[_HASH_BYTES:]).digest() == content[:_HASH_BYTES]:
                return pickle.loads(content[_HASH_BYTES:])
        return None

    def save(self, key: object, data: object) -> None:
        content = serialize.dumps(data)
        with suppress(OSError):  # A full disk costs only the next start.
            write_atomically(self._path(key), hashlib.sha256(content).digest() + content)

    def _path(self, key: Any) -> Path:
        signature = hashlib.sha256(repr(key[0]).encode()).hexdigest()[:16]
        return self._folder / f"{self._name}-{signature}"


@cache
def cache_folder() -> Path | None:
    package = Path(__file__).parents[2]
    digest = hashlib.sha256(f"{package} {sys.version} {numba.__version__} {_cpu()}".encode())
    for source in sorted(package.rglob("*.py")):
        text = source.read_bytes()
        if b"core.kernels" in text or source.parent.name == "kernels" or source.stem == "graph":
            digest.update(text)
    for root in _cache_roots():
        folder = root / digest.hexdigest()[:16]
        try:
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        return folder
    return None


def _cpu() -> tuple[str, str]:
    """Machines that share a home folder may have one CPU's name, and differ in its features."""
    features = numba.config.CPU_FEATURES
    name = numba.config.CPU_NAME or llvm.get_host_cpu_name()
    return name, codegen.get_host_cpu_features() if features is None else features


def _cache_roots() -> Iterator[Path]:
    if chosen := os.environ.get("OBEECOL_CACHE"):
        yield Path(chosen)
    if numba.config.CACHE_DIR:
        yield Path(numba.config.CACHE_DIR) / "obeecol"
    yield user_cache_path("obeecol")
    if hasattr(os, "getuid"):
        try:
            private = Path(tempfile.gettempdir()) / f"obeecol-{os.getuid()}"
            private.mkdir(mode=0o700, exist_ok=True)
        except OSError:
            return
        # The cache holds code, so a folder that another user made will not do.
        if private.lstat().st_uid == os.getuid():
            yield private

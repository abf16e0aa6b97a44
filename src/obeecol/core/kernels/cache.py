"""Where compiled kernels are kept.

numba's own cache misses edits to a callee in another file, has no lock between processes, trusts a
damaged file or another user's, and fails where no folder is writable. So ours is named after the
kernels' source and the CPU, checks each file, and is done without if it has nowhere to go.
"""

import hashlib
import os
import pickle
import stat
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
    """One kernel's machine code: a file for each signature."""

    def __init__(self, folder: Path, name: str) -> None:
        self._folder, self._name = folder, name
        self.lock_path = folder / f"{name}.lock"

    def load(self, signature: object) -> Any:
        with suppress(OSError), (path := self._path(signature)).open("rb") as stream:
            if _is_ours(os.fstat(stream.fileno())):
                seal, content = stream.read(_HASH_BYTES), stream.read()
                if seal == _seal(path, content):
                    return pickle.loads(content)
        return None

    def save(self, signature: object, data: object) -> None:
        path, content = self._path(signature), serialize.dumps(data)
        with suppress(OSError):  # A full disk costs only the next start.
            write_atomically(path, _seal(path, content) + content, mode=0o644)

    def _path(self, signature: object) -> Path:
        digest = hashlib.sha256(repr(signature).encode()).hexdigest()[:16]
        return self._folder / f"{self._name}-{digest}"


def _seal(path: Path, content: bytes) -> bytes:
    """It includes the name, so that a file which was moved from elsewhere does not load."""
    return hashlib.sha256(f"{path.parent.name}/{path.name}".encode() + content).digest()


def _is_ours(status: os.stat_result) -> bool:
    """Whether no other user, but root, can have written it. Windows has no such bits."""
    if sys.platform == "win32":
        return True
    is_shared = status.st_mode & stat.S_IWOTH or (
        status.st_mode & stat.S_IWGRP and not _is_own_group(status.st_gid)
    )
    return status.st_uid in (0, os.geteuid()) and not is_shared


def _is_own_group(number: int) -> bool:
    """Many systems give each user a group, and let it write to everything."""
    import grp
    import pwd

    with suppress(KeyError):
        group, user = grp.getgrgid(number), pwd.getpwuid(os.geteuid()).pw_name
        return group.gr_name == user and set(group.gr_mem) <= {user}
    return False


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
        with suppress(OSError):
            if not (_is_safe(root) and _is_safe(folder)):
                cause = "since other users can write to it"
                print(f"obeecol: not using {root} for compiled code, {cause}", file=sys.stderr)
                continue
            if not any(folder.iterdir()):  # An image's cache may be full and read-only.
                tempfile.TemporaryFile(dir=folder).close()
            return folder
    return None


def _is_safe(folder: Path) -> bool:
    folder.mkdir(mode=0o755, parents=True, exist_ok=True)
    return _is_ours(folder.stat())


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
        with suppress(OSError):
            yield Path(tempfile.gettempdir()) / f"obeecol-{os.getuid()}"

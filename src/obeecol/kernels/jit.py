"""How kernels are compiled and cached.

numba's own cache misses edits to a callee in another file, has no lock between processes, and
fails where no folder is writable. So the cache lives in a folder named after the kernels' source,
is filled under a lock, and is done without if it has nowhere to go.
"""

import hashlib
import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from llvmlite import binding as llvm
from numba.core import event
from platformdirs import user_cache_path

Function = TypeVar("Function", bound=Callable[..., Any])

# Without numba's runtime a kernel cannot allocate, and pays for no reference counts.
_OPTIONS = {"_nrt": False, "nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile `function`, for Python and for other kernels to call, and cache it on disk."""
    folder = cache_folder()
    if folder is None:
        return cast(Function, numba.njit(**_OPTIONS)(function))
    # numba reads the setting as it decorates, so other packages' caches stay where they are.
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = previous


def inline(function: Function) -> Function:
    """Compile `function` into the kernels that call it. Python cannot call it."""
    decorate = numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)
    return cast(Function, decorate(function))


@cache
def cache_folder() -> Path | None:
    package = Path(__file__).parents[1]
    # Machines that share a home folder get a cache each, unless their CPUs are the same.
    cpu = numba.config.CPU_NAME or llvm.get_host_cpu_name(), numba.config.CPU_FEATURES
    digest = hashlib.sha256(f"{package} {sys.version} {numba.__version__} {cpu}".encode())
    for source in sorted(package.rglob("*.py")):
        text = source.read_bytes()
        if b"obeecol.kernels" in text or source.parent.name == "kernels" or source.stem == "graph":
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


class _CompileNotice(event.Listener):
    def __init__(self) -> None:
        self.given = False

    def on_start(self, _event: object) -> None:
        if not self.given:
            self.given = True
            later = "later runs start at once" if cache_folder() else "set OBEECOL_CACHE to keep it"
            print(f"obeecol: compiling the search for this CPU ({later})", file=sys.stderr)

    def on_end(self, _event: object) -> None:
        pass


_NOTICE = _CompileNotice()


@contextmanager
def compiling(name: str) -> Iterator[None]:
    """Wrap the first use of a group of kernels: announce a compilation, one process at a time."""
    folder = cache_folder()
    with event.install_listener("numba:compile", _NOTICE):
        if folder is None or (folder / f"{name}.ready").exists():
            yield
            return
        from filelock import FileLock  # Slow to import, and seldom needed.

        with FileLock(folder / "lock"):
            yield
            (folder / f"{name}.ready").touch()

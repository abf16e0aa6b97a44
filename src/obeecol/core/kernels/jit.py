"""How kernels are compiled: each at its first call, off the clock, and by one process at a time."""

import gc
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from typing import Any, TypeVar, cast

import numba
from numba.core import caching
from numba.core.compiler import CompileResult
from numba.core.compiler_lock import global_compiler_lock

from obeecol.core.kernels.cache import KernelFiles, cache_folder
from obeecol.core.kernels.compilers import InliningCompiler, KernelCompiler, widened
from obeecol.core.stopwatch import paused

Function = TypeVar("Function", bound=Callable[..., Any])

# Without numba's runtime a kernel cannot allocate, and pays for no reference counts.
_OPTIONS = {"_nrt": False, "nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
_LONGEST_WAIT = 120  # Seconds, in case the process that holds a lock is stopped.


def kernel(function: Function) -> Function:
    """Compile `function`, for Python and for other kernels to call, and cache it on disk."""
    dispatcher = numba.njit(pipeline_class=KernelCompiler, **_OPTIONS)(function)
    locks = ExitStack()
    dispatcher._cache = _Cache(function, locks)
    compile_unguarded = dispatcher.compile

    def compile_guarded(signature: Any) -> Any:
        # A kernel's lock is taken before those of its callees, so none can wait in a circle.
        with paused(), global_compiler_lock, locks, _without_collection():
            return compile_unguarded(signature)

    dispatcher.compile = compile_guarded
    return cast(Function, dispatcher)


def inline(function: Function) -> Function:
    """Compile `function` into the kernels that call it. Python cannot call it."""
    options = {"forceinline": True, "no_cpython_wrapper": True, "pipeline_class": InliningCompiler}
    dispatcher = numba.njit(**options, **_OPTIONS)(function)
    template_for = dispatcher.get_call_template
    dispatcher.get_call_template = lambda given, named: template_for([*map(widened, given)], named)
    return cast(Function, dispatcher)


@contextmanager
def _without_collection() -> Iterator[None]:
    """The compiler makes many objects and keeps them, so looking for garbage only slows it."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class _Cache(caching.NullCache):
    def __init__(self, function: Callable[..., Any], locks: ExitStack) -> None:
        folder, name = cache_folder(), f"{function.__module__}.{function.__name__}"
        self._files, self._locks = folder and KernelFiles(folder, name), locks

    def load_overload(self, signature: Any, context: Any) -> Any:
        """On a miss, take the kernel's lock, and see whether its last holder has done the work."""
        # numba's own cache would first load its whole library, which stored kernels do not call.
        stored = self._files and self._files.load(signature)
        if self._files and not stored:
            from filelock import FileLock  # Slow to import, and seldom needed.

            with suppress(OSError, NotImplementedError):  # Some file systems have no locks.
                self._locks.enter_context(FileLock(self._files.lock_path, _LONGEST_WAIT))
            stored = self._files.load(signature)
        if stored:
            return CompileResult._rebuild(context, *stored)
        _announce()
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        if self._files:
            self._files.save(signature, compiled._reduce())


@cache
def _announce() -> None:
    later = "later runs start at once" if cache_folder() else "set OBEECOL_CACHE to keep it"
    print(f"obeecol: compiling the search for this CPU ({later})", file=sys.stderr)

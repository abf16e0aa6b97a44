"""How a program ends: warnings and expected faults become one line each, and an exit status."""

import gc
import os
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from obeecol.core.errors import InputError, InputWarning

BAD_INPUT, INTERRUPTED = 2, 130


def guarded(action: Callable[[], int | None]) -> int:
    """Run `action`, turning warnings and expected faults into one line each on standard error."""
    with warnings.catch_warnings():
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = lambda message, *_: _say(f"warning: {message}")
        try:
            status = action()
            sys.stdout.flush()
            return status or 0
        except KeyboardInterrupt:
            _say("interrupted")
            return INTERRUPTED
        except BrokenPipeError:  # The reader has gone, as `head` does.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 1
        except InputError as error:
            _say(f"error: {error}")
        except OSError as error:
            _say(
                f"error: {error.filename}: {error.strerror}"
                if error.filename
                else f"error: {error}"
            )
        except MemoryError:
            _say("error: out of memory")
    return BAD_INPUT


@contextmanager
def whole_process() -> Iterator[None]:
    """Large libraries load many objects and no garbage, so collecting only slows start and exit."""
    gc.set_threshold(200_000)
    yield
    gc.freeze()


def _say(message: str) -> None:
    print(f"obeecol: {message}", file=sys.stderr)

"""Clocks that stand still while code is loaded or compiled, so that it uses up no time limit."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager


class _ThreadPauses(threading.local):
    cpu_seconds = 0.0
    is_paused = False


_ours = _ThreadPauses()
_one_at_a_time = threading.RLock()
# The wall seconds of past pauses, their CPU seconds, and both clocks at the start of an open one.
_pauses: tuple[float, float, tuple[float, float] | None] = (0.0, 0.0, None)


@contextmanager
def paused() -> Iterator[None]:
    global _pauses
    if _ours.is_paused:
        yield
        return
    with _one_at_a_time:
        (wall, cpu, _), own = _pauses, time.thread_time()
        start = time.perf_counter(), time.process_time()
        _pauses, _ours.is_paused = (wall, cpu, start), True
        try:
            yield
        finally:
            _ours.is_paused = False
            _ours.cpu_seconds += time.thread_time() - own
            wall, cpu = wall + time.perf_counter() - start[0], cpu + time.process_time() - start[1]
            _pauses = wall, cpu, None


def wall_seconds() -> float:
    wall, _, start = _pauses
    return (start[0] if start else time.perf_counter()) - wall


def process_seconds() -> float:
    _, cpu, start = _pauses
    return (start[1] if start else time.process_time()) - cpu


def thread_seconds() -> float:
    return time.thread_time() - _ours.cpu_seconds

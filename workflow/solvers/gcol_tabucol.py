"""gcol's TabuCol as a solver. It counts iterations, not seconds, so a timer stops it."""

import random
import signal
import time
from types import FrameType

import gcol
from networkx_greedy import read_network

_TABUCOL = 2
_RETRY_SECONDS = 0.05


class _TimeUp(Exception):
    pass


def _take_best(_signal: int, frame: FrameType | None) -> None:
    """gcol has no callback, so its best colouring is read from the loop that lowers k."""
    while frame:
        if frame.f_code.co_name == "_reducecolors" and "bestc" in frame.f_locals:
            signal.setitimer(signal.ITIMER_PROF, 0)
            raise _TimeUp(frame.f_locals["bestc"])
        frame = frame.f_back


def solve(graph: str, seed: int, seconds: float) -> dict[int, int]:
    network = read_network(graph)
    random.seed(seed)
    signal.signal(signal.SIGPROF, _take_best)
    left = max(_RETRY_SECONDS, seconds - time.process_time())
    signal.setitimer(signal.ITIMER_PROF, left, _RETRY_SECONDS)
    try:
        return gcol.node_coloring(network, opt_alg=_TABUCOL, it_limit=10**15)
    except _TimeUp as stop:
        return stop.args[0]
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)

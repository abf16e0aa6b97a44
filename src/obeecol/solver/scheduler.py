"""Shares the work among searches and bounds, and their workers among threads.

Stride scheduling: a free thread gives one step to whichever worker is furthest behind its share.
A strategy's share grows with its gains, each of which counts by how long all had tried in vain.
"""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from obeecol.core.kernels.gil_handoff import GIL_FLAG, spinning, yield_gil_flag
from obeecol.core.run import Run
from obeecol.solver.task import IDLE, SLICE, WAITING, Steps

_EASY_WORK = 20_000_000  # Whoever goes first makes the early gains, so these count for little.
# For searches and for bounds: the share that goes to those with credit, and after how many times
# the work that earned it only half as much does.
_REWARD, _PATIENCE = {False: 400, True: 6}, {False: 2, True: 1}
_USUAL_SEARCHES = 100  # About the sum of their shares. A search's reward comes out of that.
_LONGEST_SLEEP = 0.01  # Seconds, so that an idle thread still sees a limit or Ctrl-C.


@dataclass
class Strategy:
    workers: Sequence[Steps]
    share: Callable[[int, int], float]
    """Its usual share of the work, given the work that it has had at this k, and in all."""
    is_bound: bool = False
    spent: int = 0
    total: int = 0
    credit: int = 0
    """The work, by all strategies, that went before each of its gains since the gain before."""


@dataclass
class _Worker:
    strategy: Strategy
    steps: Steps
    due: float = 0.0
    blocked_by: int | None = IDLE
    """`IDLE`, `WAITING`, or 0 while a thread runs it."""


class Scheduler:
    def __init__(
        self, run: Run, strategies: Sequence[Strategy], aim: Callable[[], object] | None = None
    ) -> None:
        """Idle workers wake when `aim` changes. By default, that is the run's k or its colours."""
        self._run, self._strategies = run, strategies
        self._aim = aim or (lambda: (run.target_k, run.colors))
        self._workers = [_Worker(one, steps) for one in strategies for steps in one.workers]
        self._k: object = None
        self._now, self._spent = 0.0, 0
        # For searches and for bounds: the work that was spent when one last gained.
        self._last_gain = {False: 0, True: 0}
        self._change = threading.Condition(threading.Lock())

    def run(self) -> None:
        if self._run.threads == 1:
            self._work()
            return
        with spinning(self._run.threads), ThreadPoolExecutor(self._run.threads - 1) as pool:
            helpers = [pool.submit(self._work) for _ in range(self._run.threads - 1)]
            self._work()
            for helper in helpers:
                helper.result()

    def _work(self) -> None:
        try:
            while worker := self._next_worker():
                k, before = self._k, self._standing(worker.strategy)
                work = next(worker.steps, IDLE)
                with self._change:
                    self._credit(worker.strategy, before)
                    self._account(worker, work, k)
                    self._change.notify_all()
        except BaseException:
            self._run.interrupted = True  # So that the other threads stop too.
            raise
        finally:
            GIL_FLAG[0] = 0

    def _next_worker(self) -> _Worker | None:
        while not self._run.finished:
            with self._change:
                if self._aim() != self._k:
                    self._begin_next_k()
                ready = [
                    one
                    for one in self._workers
                    if one.blocked_by is None or (one.blocked_by == WAITING and self._is_near(one))
                ]
                worker = min(ready, key=lambda one: one.due, default=None)
                if worker is None and all(one.blocked_by == IDLE for one in self._workers):
                    return None  # Nothing can change any more.
                if worker is None:
                    GIL_FLAG[0] = 0
                    self._change.wait(_LONGEST_SLEEP)
                    continue
                if worker.blocked_by is None:
                    worker.blocked_by, self._now = 0, max(self._now, worker.due)
                    return worker
            yield_gil_flag(GIL_FLAG)
        return None

    def _is_near(self, waiting: _Worker) -> bool:
        """Whether a thread can spin until the step that this worker waits for has ended."""
        running = (one.strategy for one in self._workers if one.blocked_by == 0)
        return bool(GIL_FLAG[1]) and any(strategy is waiting.strategy for strategy in running)

    def _begin_next_k(self) -> None:
        self._k = self._aim()
        for strategy in self._strategies:
            strategy.spent = 0
        for worker in self._workers:
            if worker.blocked_by != 0:
                self._wake(worker)

    def _wake(self, worker: _Worker) -> None:
        share = self._share(worker.strategy)
        worker.blocked_by = None if share else IDLE
        if share:  # Whoever has the largest share goes first, but no debt is forgiven.
            worker.due = max(worker.due, self._now + SLICE / share)

    def _account(self, worker: _Worker, work: int, k: object) -> None:
        strategy = worker.strategy
        if work < 0:
            # Whatever it waits for may have come to pass during its step.
            is_late = work == WAITING and not any(
                one.strategy is strategy and one is not worker and one.blocked_by in (0, None)
                for one in self._workers
            )
            worker.blocked_by = None if is_late or self._aim() != k else work
            return
        strategy.spent += work
        strategy.total += work
        self._spent += work
        self._run.work += work
        share = self._share(strategy)
        worker.blocked_by = None if share else IDLE
        worker.due += work / share if share else 0
        if len(strategy.workers) > 1:
            for other in self._workers:
                if other.strategy is strategy and other.blocked_by == WAITING:
                    other.blocked_by = None

    def _standing(self, strategy: Strategy) -> int:
        return self._run.lower_bound if strategy.is_bound else self._run.colors

    def _credit(self, strategy: Strategy, before: int) -> None:
        is_finder = strategy.is_bound or self._run.finder == threading.get_ident()
        if is_finder and self._standing(strategy) != before:
            strategy.credit += self._spent - self._last_gain[strategy.is_bound]
            self._last_gain[strategy.is_bound] = self._spent

    def _share(self, strategy: Strategy) -> float:
        """For each of its workers."""
        usual, is_bound = strategy.share(strategy.spent, strategy.total), strategy.is_bound
        earning = self._last_gain[is_bound]  # All credits add up to this.
        since = (self._spent - earning) / _PATIENCE[is_bound]
        rate = _REWARD[is_bound] / (_EASY_WORK + earning + since)
        dilution = 1 if is_bound else 1 + rate * earning / _USUAL_SEARCHES
        return usual and (usual + rate * strategy.credit) / dilution / len(strategy.workers)

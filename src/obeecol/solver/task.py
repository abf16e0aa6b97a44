"""What the searches and the bounds have in common.

Each is a generator. A step does about `SLICE` of work and yields the amount. Work is counted, not
timed, so that a seed fixes the whole schedule; its unit is roughly a nanosecond.
"""

import warnings
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager
from typing import NamedTuple, Protocol, TypeVar

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.errors import InputWarning
from obeecol.core.evidence import Evidence
from obeecol.core.run import Run
from obeecol.solver.reductions.peeling import Core, Reduction

SLICE = 400_000
IDLE = -1
"""Yielded in place of work: there is nothing to do until k changes."""
WAITING = -2
"""There is nothing to do until another worker on the same search has made a step."""
Steps = Iterator[int]
Outcome = TypeVar("Outcome")


class SearchContext(Protocol):
    """All that a local search needs of a `Task`, so that a `ListTask` can stand in."""

    @property
    def run(self) -> Run: ...
    @property
    def rng(self) -> Array: ...
    @property
    def is_balanced(self) -> bool: ...
    def submit(self, core_colors: Colors, /) -> None: ...
    def best_classes(self, core: Core, k: int, /) -> Colors: ...


LocalSearch = Callable[[SearchContext, Core, int], Steps]


class Task(NamedTuple):
    """One worker's view of the problem. Only the random numbers are its own."""

    run: Run
    reduction: Reduction
    rng: Array
    is_balanced: bool = False
    descends: bool = False
    """Whether it lowers k step by step, even where `max_colors` names the k that is asked for."""

    @property
    def target_k(self) -> int:
        return self.run.colors - 1 if self.descends else self.run.target_k

    def submit_clique(self, vertices: Array) -> None:
        if len(vertices) > len(self.run.clique):
            self.run.offer_clique(self.reduction.original[vertices].tolist())

    def prove(self, reason: str, evidence: Evidence, vertices: Array) -> None:
        """The evidence's items are places among `vertices`, which lie in a core."""
        items = self.reduction.original[vertices[list(evidence.items)]].tolist()
        self.run.prove(evidence.too_few + 1, reason, evidence._replace(items=items))

    def submit(self, core_colors: Colors) -> None:
        """Offer a legal colouring of a core. Uncoloured vertices are filled in first-fit."""
        self.run.offer(self.reduction.extend(core_colors))

    def best_classes(self, core: Core, k: int) -> Colors:
        """The `k` largest classes of the best colouring. Other vertices are uncoloured."""
        return largest_classes(self.reduction.restrict(self.run.best, core), k)


def largest_classes(colors: Colors, k: int) -> Colors:
    """The `k` largest classes of a partial colouring. Other vertices are uncoloured."""
    sizes = np.bincount(colors + 1)[1:]
    largest = np.argsort(-sizes, kind="stable")[:k]
    new_color = np.full(len(sizes) + 1, -1, np.int32)
    new_color[largest] = np.arange(len(largest))
    return new_color[colors]


def at_each_k(search: Callable[[Task, Core, int], Steps], task: Task) -> Steps:
    """Begin a search for k colours anew whenever k falls."""

    def begin(k: int) -> Steps:
        core = task.reduction.core(k)
        return search(task, core, k) if core.vertices else _peeled_away(task)

    return following(lambda: task.target_k, begin)


def following(aim: Callable[[], int], begin: Callable[[int], Steps]) -> Steps:
    """Begin anew whenever the aim changes. An aim of 0 is none."""
    while True:
        k = aim()
        steps = begin(k) if k else iter(())
        while aim() == k:
            yield next(steps, IDLE)


def _peeled_away(task: Task) -> Steps:
    task.run.spend(1)
    task.submit(np.zeros(0, np.int32))
    yield SLICE


def charged(
    steps: Generator[int, None, Outcome], rate: float, after: int = 0
) -> Generator[int, None, Outcome]:
    """Count the work beyond `after` at a rate: high where success is unlikely, else low."""
    while True:
        try:
            work = next(steps)
        except StopIteration as end:
            return end.value
        after -= work
        yield work if after > 0 else 1 + int(work * rate)


def within(
    budget: int, steps: Generator[int, None, Outcome] | Steps
) -> Generator[int, None, tuple[bool, Outcome | None]]:
    """Whether the steps end within the budget, and their outcome. They can be taken up again."""
    try:
        while budget > 0:
            budget -= (work := next(steps))
            yield work
    except StopIteration as end:
        return True, end.value
    return False, None


def gathered(steps: Steps, owed: int = 0) -> Generator[int, None, int]:
    """Short steps as one, since each costs a turn of the scheduler. Returns the work left over."""
    for work in steps:
        if (owed := owed + work) >= SLICE or not work:  # A spent budget allows none.
            yield owed
            owed = 0
    return owed


def waiting_for(work: int) -> Steps:
    """Yield a long step's work before it is done, so that quicker searches go first."""
    for _ in range(work // SLICE):
        yield SLICE


@contextmanager
def skipped_on_failure(run: Run, what: str) -> Iterator[None]:
    """Some methods lean on other libraries, whose faults must not cost the colouring."""
    try:
        yield
    except Exception as error:
        if isinstance(error, Warning) or error in run.callers_errors:
            raise
        cause = f"{type(error).__name__}: {str(error).partition(chr(10))[0]}"
        warnings.warn(f"{what} failed and was skipped ({cause})", InputWarning, 1)


def uncolored(core: Core) -> Colors:
    return np.full(core.vertices, -1, np.int32)

"""Sets each method of `shares.PORTFOLIO` to work on a graph or a model, if it serves that."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import count, islice
from pkgutil import resolve_name
from typing import Protocol

from obeecol.core.arrays import Array
from obeecol.core.graph import Graph
from obeecol.core.kernels.rng import new_rng
from obeecol.core.model import COSTS
from obeecol.core.run import Run
from obeecol.core.stopwatch import paused
from obeecol.solver.costs import price_of_change
from obeecol.solver.method import Method
from obeecol.solver.reductions.peeling import Reduction
from obeecol.solver.scheduler import Strategy
from obeecol.solver.search_space import SearchSpace
from obeecol.solver.shares import DESCENT, PORTFOLIO, Progress, Share, Shares
from obeecol.solver.sub_run import SubRun
from obeecol.solver.task import Steps, Task, following, skipped_on_failure

_MODEL_STREAMS = 1 << 20  # Of random numbers: beyond those of the plain workers.
Weight = Callable[[], float]


class Subject(Protocol):
    """What the methods work on."""

    run: Run

    def may_use(self, shares: Shares) -> bool:
        """Whether to import the method at all."""

    def workers(self, method: Method, shares: Shares) -> list[Steps]:
        """None, if the method does not serve it."""

    def share(self, method: Method, shares: Shares, work: int) -> tuple[Share, Progress]:
        """The column of `shares` that applies now, and what it may depend on."""


def strategies(
    subject: Subject, weight: Weight = lambda: 1, only: str | None = None
) -> list[Strategy]:
    """Takes the opening steps on the way. `only` names a method that gets all further work."""

    def share(method: Method, shares: Shares, work: int, total: int) -> float:
        if not (factor := weight()):
            return 0
        column, now = subject.share(method, shares, work)
        return factor * (column(now._replace(total=total)) if callable(column) else column)

    def dispensable(name: str, steps: Steps) -> Steps:
        with skipped_on_failure(
            subject.run, f"the bound '{name.partition(':')[0].split('.')[-1]}'"
        ):
            yield from steps

    with paused():
        methods = {
            name: resolve_name(name) for name in PORTFOLIO if subject.may_use(PORTFOLIO[name])
        }
    found = []
    for name, method in methods.items():
        workers = subject.workers(method, shares := PORTFOLIO[name])
        workers = [dispensable(name, one) if method.is_bound else one for one in workers]
        if workers and shares.opens:
            next(workers[0], None)
        if workers and only in (None, name):
            own = partial(share, method, Shares(1, 1) if only else shares)
            found.append(Strategy(workers, own, method.is_bound))
    return found


def plain_strategies(
    graph: Graph, run: Run, only: str | None = None, weight: Weight = lambda: 1
) -> list[Strategy]:
    """Under `max_colors`, a second set descends as it would without, for a miss to report."""
    reduction, rngs = Reduction(graph.adjacency), (new_rng(run.seed, one) for one in count())
    found = strategies(_Graph(run, reduction, rngs, 1 if only else 2, False), weight, only)
    if run.max_colors and not only and not isinstance(run, SubRun):
        descent: list[Strategy] = strategies(
            _Graph(run, reduction, rngs, 2, True),
            lambda: DESCENT(Progress(sum(one.spent for one in descent), 0, 0)),
        )
        found += descent
    return found


class _Graph:
    def __init__(
        self, run: Run, reduction: Reduction, rngs: Iterator[Array], sharing: int, descends: bool
    ) -> None:
        """Each search gets one copy for every `sharing` threads."""
        self.run, self._whole, self._descends = run, reduction.whole, descends
        self._tasks = (Task(run, reduction, rng, descends=descends) for rng in rngs)
        self._copies = -(-run.threads // sharing)
        self._is_dense_at = cache(lambda k: reduction.core(k).is_dense)

    def may_use(self, shares: Shares) -> bool:
        return any([shares.opens, shares.dense, shares.sparse])

    def workers(self, method: Method, shares: Shares) -> list[Steps]:
        is_single, threads = method.is_bound or shares.opens, self.run.threads
        if self._descends and is_single:
            return []
        if method.paired:
            pairs = [method.paired() for _ in range(0, threads, 2)]
            return [pairs[thread // 2](next(self._tasks)) for thread in range(threads)]
        copies = range(1 if is_single else self._copies)
        return [method.plain(next(self._tasks)) for _ in copies if method.plain]

    def share(self, _method: Method, shares: Shares, work: int) -> tuple[Share, Progress]:
        run, whole = self.run, self._whole
        k = run.colors - 1 if self._descends else run.target_k
        now = Progress(work, whole.vertices, run.threads, whole.arcs // 2, run.colors - 1 - k)
        return shares.dense if self._is_dense_at(k) else shares.sparse, now


class ModelSubject:
    def __init__(self, space: SearchSpace) -> None:
        self.run, self._space, parts = space.run, space, space.model.parts
        has_costs = bool(parts & COSTS)
        self._rngs = (new_rng(self.run.seed, one) for one in count(_MODEL_STREAMS << has_costs))
        self._column = "costs" if has_costs else "constrained" if parts else ""
        self._price_of_change = price_of_change(space.model) if "previous" in parts else 0

    def may_use(self, shares: Shares) -> bool:
        return any([shares.fixed, shares.lists, shares.tight, shares.constrained, shares.costs])

    def workers(self, method: Method, _shares: Shares) -> list[Steps]:
        if not (method.restricted and method.serves(self._space.model.parts)):
            return []
        aim, begin = partial(method.aim, self._space), partial(method.restricted, self._space)
        rngs = islice(self._rngs, 1 if method.is_bound else self.run.threads)
        return [following(aim, partial(lambda rng, k: begin(k, rng), rng)) for rng in rngs]

    def share(self, method: Method, shares: Shares, work: int) -> tuple[Share, Progress]:
        space = self._space
        with_lists = "fixed" if space.is_fixed_only else "lists"
        column = self._column or ("tight" if method.aim(space) in space.tight_at else with_lists)
        price = self._price_of_change
        if price and (not self.run.trace or self.run.cost // price > self.run.cost_bound // price):
            column = "changes"
        now = Progress(work, space.core.vertices, self.run.threads, space.core.arcs // 2)
        return getattr(shares, column), now

"""A problem with lists or constraints, as its searches and bounds see it."""

from functools import cached_property, lru_cache
from itertools import count
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.graph import Graph
from obeecol.core.kernels.rng import draw
from obeecol.core.problem import Lists, Problem
from obeecol.core.restricted_run import RestrictedRun
from obeecol.solver.method import LocalSearch, Method
from obeecol.solver.reductions.narrowing import (
    MAX_OPTIONS,
    Narrowed,
    covering_cliques,
    narrow,
    options_among,
)
from obeecol.solver.reductions.peeling import Core
from obeecol.solver.reductions.relaxation import Relaxation, keeps_to
from obeecol.solver.task import SLICE, Steps, saving_up, within


class _ListTask(NamedTuple):
    """Lets the plain searches work on what the lists leave open."""

    run: RestrictedRun
    rng: Array
    narrowed: Narrowed
    chosen: Array
    start: Colors
    is_balanced: bool

    def submit(self, core_colors: Colors) -> None:
        self.run.offer(self.chosen[self.narrowed.extend(core_colors)].astype(np.int32))

    def squeezed_best(self, _core: Core, _k: int) -> Colors:
        place = np.full(max(self.start.max(), self.chosen.max()) + 2, -1, np.int32)
        place[self.chosen] = np.arange(len(self.chosen))
        colors = place[self.start[self.narrowed.vertices]]
        colors[~self.narrowed.options[self.narrowed.vertices, colors]] = -1
        return colors


class Restricted:
    def __init__(self, graph: Graph, problem: Problem, run: RestrictedRun) -> None:
        """`graph` has the problem's clashes."""
        self.run: RestrictedRun = run
        self.core, self.constraints = Core(graph.adjacency), problem.constraints
        self.lists = lists = problem.lists or Lists.none(problem.items)
        self.palette, self.is_balanced = len(lists.palette), problem.balanced
        self.is_fixed_only = not self.constraints and (lists.is_listed == (lists.fixed >= 0)).all()
        self.tight_at: set[int] = set()
        """Each k at which overlapping cliques need all their options, as in a Latin square."""
        self.relaxation = Relaxation(run, graph, lists, self._take_hint)
        self.narrowed_at = lru_cache(2)(lambda size: self.narrowed(np.arange(size)))

    def is_kept_by(self, method: Method) -> bool:
        return all(one.name in method.keeps for one in self.constraints)

    def search(self, search: LocalSearch, k: int, rng: Array) -> Steps:
        """A plain search, with the colours that a vertex may not take barred."""
        if self.core.vertices * k > MAX_OPTIONS:
            return
        for attempt in count():
            yield from saving_up(self.work_of_narrowing(k))
            chosen = np.arange(k) if k >= self.palette else self._choose(k, rng)
            narrowed = self.narrowed_at(k) if k >= self.palette else self.narrowed(chosen)
            if narrowed is not None:
                task = _ListTask(self.run, rng, narrowed, chosen, self.reference, self.is_balanced)
                if sum(map(len, narrowed.cliques)) > narrowed.core.vertices:
                    self.tight_at.add(k)
                if not narrowed.core.vertices:
                    task.submit(np.zeros(0, np.int32))
                elif k >= self.palette:
                    yield from search(task, narrowed.core, k)
                else:  # The choice may be the wrong one.
                    yield from within(SLICE * (5 + attempt), search(task, narrowed.core, k))
            if k >= self.palette:
                return
            yield SLICE

    @property
    def reference(self) -> Colors:
        return self.run.best if self.run.trace else self.relaxation.hint

    @cached_property
    def _cliques(self) -> list[Array]:
        return covering_cliques(self.core) if self.palette else []

    def _take_hint(self, colors: Colors) -> None:
        # Mending for one constraint could break another.
        if colors.min() >= 0 and len(self.constraints) < 2:
            mended = (
                self.constraints[0].mended(colors, self.palette) if self.constraints else colors
            )
            if mended is not None and keeps_to(self.lists, mended).all():
                self.run.offer(mended)

    def work_of_narrowing(self, colors: int) -> int:
        return 10 * self.core.vertices * colors + 30 * self.core.arcs

    def narrowed(self, chosen: Array, may_postpone: bool = True) -> Narrowed | None:
        may_postpone &= not self.constraints
        return narrow(self.core, options_among(self.lists, chosen), self._cliques, may_postpone)

    def _choose(self, k: int, rng: Array) -> Array:
        """The fixed colours, and then mostly those with large classes."""
        colors, fixed, lists = self.reference, self.lists.fixed, self.lists
        worth = np.bincount(colors[colors >= 0], minlength=self.palette)[: self.palette]
        takers = np.bincount(lists.colors, minlength=self.palette) + lists.unlisted
        luck = np.random.default_rng(draw(rng, 1 << 30)).random(self.palette)
        score = (worth + takers / k) * (0.3 + luck)
        score[fixed[fixed >= 0]] = np.inf
        return np.sort(np.argsort(-score, kind="stable")[:k])

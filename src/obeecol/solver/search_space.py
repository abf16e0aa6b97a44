"""A model, with what its searches and bounds share: the run, the relaxation and propagation."""

from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import count
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.kernels.rng import draw
from obeecol.core.model import KEPT, Model
from obeecol.core.run import Run
from obeecol.solver.costs import objective_of, weights_of
from obeecol.solver.reductions.color_names import closed_up
from obeecol.solver.reductions.domain_propagation import (
    MAX_OPTIONS,
    Propagated,
    covering_cliques,
    options_among,
    propagate_domains,
)
from obeecol.solver.reductions.peeling import Core
from obeecol.solver.reductions.presolve import induced
from obeecol.solver.reductions.relaxation import Relaxation
from obeecol.solver.sub_run import Link, SubRun
from obeecol.solver.task import SLICE, LocalSearch, Steps, waiting_for, within

_GIVING_UP = frozenset({"clashes", "uncolored"})


class ListTask(NamedTuple):
    """Lets a search work on what the lists leave open. Its colours are places in `chosen`."""

    run: Run
    rng: Array
    whole: Model
    propagated: Propagated
    chosen: Array
    start: Colors

    @property
    def is_balanced(self) -> bool:
        return "balanced" in self.whole.parts

    def core_model(self) -> Model:
        is_whole = self.propagated.core.vertices == self.whole.items
        return self.whole if is_whole else induced(self.whole, self.propagated.vertices)

    def submit(self, core_colors: Colors) -> None:
        colors = np.append(self.chosen, -1)[self.propagated.extend(core_colors)]
        if self.whole.gaps is not None and not self.run.objective.cost_of:
            colors = closed_up(colors, self.whole)
        self.run.offer(colors.astype(np.int32))

    def best_classes(self, _core: Core, _k: int) -> Colors:
        start = self.start[self.propagated.vertices]
        colors = np.searchsorted(self.chosen[:-1], start).astype(np.int32)
        colors[self.chosen[colors] != start] = -1
        colors[~self.propagated.options[self.propagated.vertices, colors]] = -1
        return colors


class SearchSpace:
    def __init__(self, model: Model, run: Run, relaxation: Relaxation | None = None) -> None:
        """The model is presolved, and its clashes are listed."""
        self.model, self.run, self.core = model, run, Core(model.graph.adjacency)
        self.lists = lists = model.domains
        self.palette, self.stride = len(lists.palette), run.objective.stride or 1
        self.is_fixed_only = not model.parts and (lists.is_listed == (lists.fixed >= 0)).all()
        self.tight_at: set[int] = set()
        """Each k at which overlapping cliques need all their options, as in a Latin square."""
        self.relaxation = relaxation or Relaxation(model, run)
        self.propagated_at = lru_cache(2)(lambda k: self.propagated(np.arange(0, k, self.stride)))
        losses = weights_of(model, "uncolored")
        self._is_kept = np.ones(model.items, bool) if losses is None else losses == KEPT

    @property
    def stage(self) -> object:
        """What an idle search or bound may be waiting for."""
        own, plain, simpler = self.run, self.relaxation, self.without_gaps
        below = simpler and simpler.stage
        return own.target_k, own.lower_bound, plain.run.target_k, plain.is_spent, below

    @cached_property
    def without_gaps(self) -> "SearchSpace | None":
        """The other parts alone have quicker searches, whose colours can then be spaced out."""
        model, run = self.model, self.run
        if model.gaps is None or model.lists or model.parts == {"gaps"}:
            return None
        widest, simpler = np.int32(model.gaps.max(initial=1)), replace(model, gaps=None)
        link = Link(
            lambda: run.finished or (own.lower_bound - 1) * int(widest) >= run.colors - 1,
            lambda colors: run.offer(closed_up(colors * widest, model)),
        )
        own: Run = SubRun(run, None, objective_of(simpler), link)
        return SearchSpace(simpler, own)

    def has_room_for(self, k: int) -> bool:
        # Peeling leaves a search for costs fewer cells than arcs, unless lists get in the way.
        is_peeled = self.model.minimize and self.model.parts <= _GIVING_UP and not self.palette
        return self.core.vertices * k <= MAX_OPTIONS * self.stride * (10 if is_peeled else 1)

    def search(self, search: LocalSearch, k: int, rng: Array) -> Steps:
        """A local search, with the colours that a vertex may not take forbidden."""
        if not self.has_room_for(k):
            return
        is_choice = k < self.palette and not self.model.is_ordered
        for attempt in count():
            yield from waiting_for(self.work_of_propagation(k))
            chosen = self._choose(k, rng) if is_choice else np.arange(0, k, self.stride)
            propagated = self.propagated(chosen) if is_choice else self.propagated_at(k)
            if propagated is not None:
                task = ListTask(self.run, rng, self.model, propagated, chosen, self.reference)
                if sum(map(len, propagated.cliques)) > propagated.core.vertices:
                    self.tight_at.add(k)
                if not propagated.core.vertices:
                    task.submit(np.zeros(0, np.int32))
                elif not is_choice:
                    yield from search(task, propagated.core, len(chosen))
                else:  # The choice may be the wrong one.
                    further = 100 * self.core.arcs * bool(self.run.objective.cost_of)
                    budget = SLICE * (5 + attempt) + further
                    yield from within(budget, search(task, propagated.core, k))
            if not is_choice:
                return
            self.run.spend(min(1, self.run.allowance))
            yield SLICE

    @property
    def reference(self) -> Colors:
        return self.run.best if self.run.trace else self.relaxation.hint

    @cached_property
    def cliques(self) -> list[Array]:
        return covering_cliques(self.core)

    def work_of_propagation(self, colors: int) -> int:
        return 10 * self.core.vertices * colors // self.stride + 30 * self.core.arcs

    def propagated(self, chosen: Array, may_postpone: bool = True) -> Propagated | None:
        options, parts = options_among(self.lists, chosen), self.model.parts
        is_strict = parts.isdisjoint(_GIVING_UP)
        if not is_strict and not options[self._is_kept].any(axis=1).all():
            return None
        cliques = self.cliques if self.lists.is_listed.any() and is_strict else []
        may_postpone &= parts <= _GIVING_UP
        return propagate_domains(self.core, options, cliques, may_postpone, is_strict)

    def _choose(self, k: int, rng: Array) -> Array:
        """The fixed colours, and then mostly those with large classes."""
        colors, fixed, lists = self.reference, self.lists.fixed, self.lists
        worth = np.bincount(colors[colors >= 0], minlength=self.palette)[: self.palette]
        takers = np.bincount(lists.colors, minlength=self.palette) + lists.unlisted
        noise = np.random.default_rng(draw(rng, 1 << 30)).random(self.palette)
        score = (worth + takers / k) * (0.3 + noise)
        score[fixed[(fixed >= 0) & self._is_kept]] = np.inf
        return np.sort(np.argsort(-score, kind="stable")[:k])

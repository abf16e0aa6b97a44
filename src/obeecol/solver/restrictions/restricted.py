"""The searches and the bound for one k under the restrictions, as steps for the scheduler."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import chain, count, takewhile
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.graph import Graph
from obeecol.core.kernels.rng import draw
from obeecol.core.problem import Lists
from obeecol.solver.bounds import sat
from obeecol.solver.bounds.formula import Formula
from obeecol.solver.reductions.narrowing import (
    MAX_OPTIONS,
    Narrowed,
    covering_cliques,
    narrow,
    options_among,
)
from obeecol.solver.reductions.peeling import Core
from obeecol.solver.reductions.relaxation import Relaxation, keeps_to
from obeecol.solver.restrictions.balance import is_balanced, split_evenly
from obeecol.solver.restrictions.run import RestrictedRun
from obeecol.solver.searches import placement
from obeecol.solver.task import SLICE, Client, Steps, saving_up, within

_FIRST_MOVES_PER_VERTEX = 200
Search = Callable[[Client, Core, int], Steps]


class _ListTask(NamedTuple):
    """Lets the plain searches work on what the lists leave open."""

    run: RestrictedRun
    rng: Array
    narrowed: Narrowed
    chosen: Array
    start: Colors

    def submit(self, core_colors: Colors) -> None:
        self.run.offer(self.chosen[self.narrowed.extend(core_colors)].astype(np.int32))

    def squeezed_best(self, _core: Core, _k: int) -> Colors:
        place = np.full(max(self.start.max(), self.chosen.max()) + 2, -1, np.int32)
        place[self.chosen] = np.arange(len(self.chosen))
        colors = place[self.start[self.narrowed.vertices]]
        colors[~self.narrowed.options[self.narrowed.vertices, colors]] = -1
        return colors


class Workers:
    def __init__(self, graph: Graph, lists: Lists, balanced: bool, run: RestrictedRun) -> None:
        self.core = Core(graph.adjacency)
        self._lists, self._balanced, self._run = lists, balanced, run
        self._palette = len(lists.palette)
        self.tight_at: set[int] = set()
        """Each k at which overlapping cliques need all their options, as in a Latin square."""
        self.relaxation = Relaxation(run, graph, lists, self._take_hint)
        self._narrowed_at = lru_cache(2)(lambda size: self._narrowed(np.arange(size)))

    def place(self, k: int, rng: Array) -> Steps:
        """From the hint, from the best colouring, and from nothing, in turn and ever longer."""
        for attempt in count():
            starts = (self.relaxation.hint, self._reference, np.full_like(self._reference, -1))
            moves = _FIRST_MOVES_PER_VERTEX * self.core.vertices << attempt // 2
            yield from self._place_from(starts[attempt % 3], k, rng, moves)

    def try_briefly(self, counts: Iterable[int], rng: Array) -> None:
        """For a fair colouring to begin with."""
        run = self._run
        for k in takewhile(lambda _: not run.finished, counts):
            for _ in self._place_from(self.relaxation.hint, k, rng, 4 * self.core.vertices):
                if run.finished:
                    return

    def sweep(self, rng: Array) -> Steps:
        """Under balance: the counts near the hint's and the bound, however far below the best."""
        run = self._run
        for attempt in count():
            below = run.lower_bound + draw(rng, max(1, run.wanted - run.lower_bound + 1))
            for k in filter(run.is_open, chain(self.from_hint_up(), [below])):
                moves = self.core.vertices * (4 + attempt**2)
                yield from self._place_from(self.relaxation.hint, k, rng, moves)
            yield SLICE

    def search(self, search: Search, k: int, rng: Array) -> Steps:
        """A plain search, with the colours that a vertex may not take barred."""
        if self.core.vertices * k > MAX_OPTIONS:
            return
        for attempt in count():
            yield from saving_up(self._work_of_narrowing(k))
            chosen = np.arange(k) if k >= self._palette else self._choose(k, rng)
            narrowed = self._narrowed_at(k) if k >= self._palette else self._narrowed(chosen)
            if narrowed is not None:
                task = _ListTask(self._run, rng, narrowed, chosen, self._reference)
                if sum(map(len, narrowed.cliques)) > narrowed.core.vertices:
                    self.tight_at.add(k)
                if not narrowed.core.vertices:
                    task.submit(np.zeros(0, np.int32))
                elif k >= self._palette:
                    yield from search(task, narrowed.core, k)
                else:  # The choice may be the wrong one.
                    yield from within(SLICE * (5 + attempt), search(task, narrowed.core, k))
            if k >= self._palette:
                return
            yield SLICE

    def decide(self, k: int) -> Steps:
        """Find a colouring with k colours or rule it out, if the question is not too large."""
        size = max(k, self._palette)
        if self.core.vertices * size > MAX_OPTIONS:
            return
        yield from saving_up(self._work_of_narrowing(size))
        # Postponing a vertex would take for granted that all its options are in use.
        narrowed = self._narrowed(np.arange(size), False) if k < size else self._narrowed_at(size)
        if narrowed is None:
            self._run.prove(size + 1, "lists")
            return
        options = narrowed.options[narrowed.vertices]
        colors: Colors | None = np.zeros(0, np.int32)
        if len(options):
            formula = Formula(narrowed.core, options, k, self._balanced)
            if formula.size > sat.MAX_CLAUSES:
                return
            first = np.flatnonzero(np.isin(narrowed.vertices, self.relaxation.loose_clique))
            colors = yield from formula.decide(narrowed.cliques, first)
        if colors is not None:
            self._run.offer(narrowed.extend(colors))
        elif self._balanced:
            self._run.rule_out(k, "sat")
        else:
            self._run.prove(k + 1, "sat")
        yield SLICE

    @property
    def _reference(self) -> Colors:
        return self._run.best if self._run.trace else self.relaxation.hint

    @cached_property
    def _cliques(self) -> list[Array]:
        return covering_cliques(self.core) if self._palette else []

    def from_hint_up(self) -> Iterator[int]:
        run = self._run
        base = max(run.lower_bound, min(self.relaxation.colors, run.wanted))
        steps = range(run.wanted.bit_length() + 1)
        return filter(run.is_open, (base + (1 << step) - 1 for step in steps))

    def _take_hint(self, colors: Colors) -> None:
        if colors.min() >= 0:
            if self._balanced and not is_balanced(colors):
                colors = split_evenly(colors, self._palette)
            if keeps_to(self._lists, colors).all():
                self._run.offer(colors)

    def _work_of_narrowing(self, colors: int) -> int:
        return 10 * self.core.vertices * colors + 30 * self.core.arcs

    def _narrowed(self, chosen: Array, may_postpone: bool = True) -> Narrowed | None:
        may_postpone &= not self._balanced
        return narrow(self.core, options_among(self._lists, chosen), self._cliques, may_postpone)

    def _choose(self, k: int, rng: Array) -> Array:
        """The fixed colours, and then mostly those with large classes."""
        colors, fixed, lists = self._reference, self._lists.fixed, self._lists
        worth = np.bincount(colors[colors >= 0], minlength=self._palette)[: self._palette]
        takers = np.bincount(lists.colors, minlength=self._palette) + lists.unlisted
        luck = np.random.default_rng(draw(rng, 1 << 30)).random(self._palette)
        score = (worth + takers / k) * (0.3 + luck)
        score[fixed[fixed >= 0]] = np.inf
        return np.sort(np.argsort(-score, kind="stable")[:k])

    def _place_from(self, start: Colors, k: int, rng: Array, moves: int) -> Iterator[int]:
        run, adjacency = self._run, self.core.adjacency
        wishes = _squeezed(start, self._lists, k)
        state = placement.new_placement(adjacency, self._lists, k, self._balanced, wishes)
        yield 100_000 + 200 * self.core.vertices
        while moves and run.is_open(k):
            made, work = placement.advance(adjacency, state, rng, min(moves, run.allowance), SLICE)
            run.spend(made)
            moves -= made
            if not state.status["waiting"][0]:
                run.offer(state.colors)
            yield work


def _squeezed(colors: Colors, lists: Lists, k: int) -> Colors:
    """The fixed classes and the largest, k in all. Those outside the palette get spare colours."""
    palette = max(k, len(lists.palette))
    sizes = np.bincount(colors[colors >= 0], minlength=palette)
    sizes[colors[(lists.fixed >= 0) & (colors >= 0)]] += len(colors)
    kept, new_color = np.argsort(-sizes, kind="stable")[:k], np.full(len(sizes) + 1, -1, np.int32)
    new_color[kept] = kept
    outside = kept[kept >= palette]
    new_color[outside] = np.setdiff1d(np.arange(palette), kept)[: len(outside)]
    return new_color[colors]

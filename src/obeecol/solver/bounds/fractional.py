"""Bounds from weights on the vertices (after Held, Cook and Sewell, 2012).

If the weights add up to W and no independent set outweighs M, then W / M colours are needed. Any
weights will do, so they may be guessed or come from floating point. They are rounded to whole
numbers, and M is then found exactly. Where W / M falls just short, a search for a cover can settle
the rest.
"""

from collections.abc import Generator
from functools import partial

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.evidence import Evidence
from obeecol.core.kernels.bits import unpack
from obeecol.solver.bounds.covering_lp import CoveringLp
from obeecol.solver.bounds.independent_sets import IndependentSets
from obeecol.solver.bounds.set_cover import cover
from obeecol.solver.method import Method
from obeecol.solver.reductions.domination import Part, Remainder, prune
from obeecol.solver.reductions.peeling import Core
from obeecol.solver.task import SLICE, Steps, Task, at_each_k, charged, waiting_for

MAX_VERTICES = 1200
_LARGEST_CLASS = 24  # On average. With larger independent sets, finding M takes too long.
_ONE = 1 << 30
_FEW_SETS = 6000  # So many can all go into the linear programme at once.
_MOST_COVER_ENTRIES = 8_000_000  # Sets times colours.
_LIKELY_RATE, _POSSIBLE_RATE, _UNLIKELY_RATE = 1 / 16, 1 / 8, 4
_TRIAL = 20 * SLICE


def _bound(task: Task, core: Core, k: int) -> Steps:
    if core.vertices > 4 * MAX_VERTICES:
        return
    yield from waiting_for(5 * SLICE)
    remainder = yield from prune(core, k)
    for part in reversed((yield from remainder.components())):
        if part.graph.vertices <= min(MAX_VERTICES, _LARGEST_CLASS * k):
            yield from _WeightBound(task, remainder, part, k).steps()


class _WeightBound:
    def __init__(self, task: Task, remainder: Remainder, part: Part, k: int) -> None:
        self._task, self._remainder, self._part, self._k = task, remainder, part, k
        self._sets = IndependentSets(unpack(part.graph.matrix, part.graph.vertices))

    def steps(self) -> Steps:
        colors = self._task.reduction.restrict(self._task.run.best, self._remainder.core)
        colors = colors[self._part.vertices]
        sizes = np.bincount(colors)
        if np.count_nonzero(sizes) <= self._k:
            return
        # Two guesses that are right for many regular graphs: all vertices alike, or all classes.
        for weights in (np.ones(len(colors), np.int64), _ONE // sizes[colors]):
            if (yield from self._try_guess(weights)):
                return
        yield from self._generate_columns(np.equal.outer(np.flatnonzero(sizes), colors))

    def _try_guess(self, weights: Array) -> Generator[int, None, bool]:
        """Whether the guess settles the part. A set of W / (k - 1) shows that it will not."""
        total, k = int(weights.sum()), self._k
        floor = (total - 1) // k
        for _ in range(2):
            steps = charged(
                self._sets.heaviest(weights, floor, patience=0), _LIKELY_RATE, after=_TRIAL
            )
            found, most = yield from steps
            floor = max([floor, *(int(one @ weights) for one in found)])
            if floor * (k - 1) >= total or (found and weights.max() > 1):
                return False
            if most is not None:
                return (yield from self._conclude(weights, most))
        return False

    def _generate_columns(self, classes: Array) -> Steps:
        vertices, run = self._sets.vertices, self._task.run
        lp = CoveringLp(vertices)
        lp.add(classes)
        every = yield from self._sets.all_from(np.ones(vertices, np.int64), 1, _FEW_SETS)
        if every is not None:
            lp.add(unpack(every, vertices))
        rate = 1.0
        while (duals := (yield from charged(lp.solve(), rate))) is not None:
            weights = (duals * _ONE).astype(np.int64)
            # More sets can only lower this, so it is the most that the bound could become.
            best_case = -(-int(weights.sum()) // (_ONE + (_ONE >> 20)))
            if best_case <= run.lower_bound and best_case < self._k:
                return
            rate = 1 if best_case >= self._k else _UNLIKELY_RATE
            pricing = self._sets.heaviest(weights, _ONE + (_ONE >> 20), patience=3 * SLICE)
            found, most = yield from charged(pricing, rate)
            if most is not None:
                self._prove("fractional", weights, most, (int(weights.sum()) - 1) // most)
            if not found:
                # A cover must count every vertex, so each gets a little more.
                _, most = yield from self._sets.heaviest(weights + 1, _ONE)
                assert most is not None
                yield from self._conclude(weights + 1, most)
                return
            lp.add([self._made_maximal(one) for one in found])

    def _conclude(self, weights: Array, most: int) -> Generator[int, None, bool]:
        """No set outweighs `most`, and every weight is at least 1."""
        total, k = int(weights.sum()), self._k
        self._prove("fractional", weights, most, (total - 1) // most)
        slack = k * most - total
        if not 0 <= slack < most:
            return slack < 0
        sets = yield from self._sets.all_from(weights, most - slack, _MOST_COVER_ENTRIES // k)
        if sets is None:
            return False
        found = yield from charged(cover(sets, weights, most, k), _POSSIBLE_RATE)
        if found is None:
            self._prove("set cover", weights, most, k)
        elif self._part is self._remainder.left:
            self._task.submit(self._remainder.extend(found))
        return True

    def _prove(self, reason: str, weights: Array, most: int, too_few: int) -> None:
        kept = np.flatnonzero(weights).tolist()
        evidence = Evidence("weights", too_few, kept, weights=weights[kept].tolist(), heaviest=most)
        self._task.prove(reason, evidence, self._part.vertices)

    def _made_maximal(self, members: Array) -> Array:
        free = self._sets.are_apart[members].all(axis=0)
        while free.any():
            members[vertex := free.argmax()] = True
            free &= self._sets.are_apart[vertex]
        return members


METHOD = Method(partial(at_each_k, _bound), is_bound=True)

"""Bounds from weights on the vertices (after Held, Cook and Sewell, 2012).

If the weights add up to W and no independent set outweighs M, then W / M colours are needed. Any
weights will do, so they are first guessed, and then lowered by an exact search until no set is too
heavy. A vertex of weight 0 is left out, so the work starts on a small dense part, which then grows.
Where W / M falls just short of k, a search for a cover can settle the rest.
"""

from collections.abc import Generator

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.evidence import Evidence
from obeecol.core.kernels.bits import pack, unpack
from obeecol.solver.bounds.covering_lp import CoveringLp
from obeecol.solver.bounds.heavy_sets import Sweep
from obeecol.solver.bounds.set_cover import cover
from obeecol.solver.method import Method
from obeecol.solver.task import SLICE, Steps, Task, charged, following, waiting_for

MAX_VERTICES = 2000
_ONE = 1 << 30
_FIRST_SIZE = 64
_NEARLY_ONE = _ONE * 97 // 100  # Such a set is likely to be too heavy under the next weights.
_SETS_PER_VERTEX, _ITERATIONS, _MOST_ROUNDS = 10, 300, 40
_ROUGHNESS = 0.02  # Of the programme's optimum, in colours.
_COVER_RATE = 1 / 8  # A cover settles k either way, so its work counts for less.
_MOST_COVER_ENTRIES = 8_000_000  # Sets times colours.


class _DensePart:
    """The innermost vertices, in an order that makes each prefix dense."""

    def __init__(self, task: Task, size: int) -> None:
        self._task = task
        matrix = unpack(task.reduction.whole.subgraph(np.arange(size)).matrix, size)
        degrees, self.vertices = matrix.sum(axis=1, dtype=np.int32), np.zeros(size, np.int64)
        for place in reversed(range(size)):
            self.vertices[place] = vertex = degrees.argmin()
            degrees -= matrix[vertex]
            degrees[vertex] = 2 * size
        self.are_adjacent = matrix.take(self.vertices, 0).take(self.vertices, 1)

    @classmethod
    def of(cls, task: Task) -> Generator[int, None, "_DensePart"]:
        """A vertex with fewer neighbours than the bound less one cannot help to raise it."""
        size = min(MAX_VERTICES, task.reduction.core_size(task.run.lower_bound - 1) or 1)
        yield from waiting_for(2 * SLICE + size * (3000 + 4 * size))
        return cls(task, size)

    def prove(self, weights: Array, most: int, too_few: int = 0) -> None:
        """No set outweighs `most`. `too_few` is a number of colours for which no cover exists."""
        reason = "set cover" if too_few else "fractional"
        if (too_few := too_few or (int(weights.sum()) - 1) // most) >= self._task.run.lower_bound:
            kept = np.flatnonzero(weights).tolist()
            evidence = Evidence("weights", too_few, kept, (), weights[kept].tolist(), most)
            self._task.prove(reason, evidence, self.vertices)

    def classes(self) -> Array:
        """Those of the best colouring, as rows of truth values."""
        colors = self._task.run.best[self._task.reduction.original[self.vertices]]
        return np.equal.outer(np.unique(colors), colors)

    def settle(self, weights: Array, most: int) -> Steps:
        """At each k that the weights nearly rule out, look for a cover. None of them is 0."""

        def at(k: int) -> Generator[int, None, None]:
            if not 0 <= (slack := k * most - int(weights.sum())) < most:
                return
            order, room = np.argsort(-weights, kind="stable"), _MOST_COVER_ENTRIES // k
            sweep = Sweep(self.are_adjacent, order, weights, most)
            pieces, count = [], 0
            while not sweep.is_done:
                work, sets = sweep.step(most - slack)
                pieces.append(pack(sets))
                if (count := count + len(sets)) > room:
                    return
                yield work
            found = yield from cover(np.unique(np.concatenate(pieces), axis=0), weights, most, k)
            if found is None:
                self.prove(weights, most, k)
            else:
                self._task.submit(found[np.argsort(self.vertices)])

        return following(lambda: self._task.target_k, lambda k: charged(at(k), _COVER_RATE))


def _equal_weights(task: Task) -> Steps:
    """Keep each vertex that completes no independent set of more than `most`. Where too much work
    goes into vertices that do, allow larger sets."""
    part = yield from _DensePart.of(task)
    size, spent = len(part.vertices), 0
    kept, most = np.zeros(size, np.int64), 0
    while not kept.all():
        if size <= (most := most + 1) * (task.run.lower_bound - 1):
            return
        order, known = np.argsort(-kept, kind="stable"), int(kept.sum())
        sweep = Sweep(part.are_adjacent, order, np.ones(size, np.int64), most, known)
        wasted = pending = 0
        while not sweep.is_done and 3 * wasted <= spent:
            before = sweep.passed
            work, too_large = sweep.step(most + 1)
            spent, pending = spent + work, pending + work
            if (passed := sweep.passed - before) or len(too_large):
                wasted, pending = wasted + pending * len(too_large) // max(1, passed), 0
                part.prove(kept := sweep.weights, most)
            yield work
    yield from part.settle(kept, most)


def _best_weights(task: Task) -> Steps:
    """Column generation: the heavy sets that each sweep finds improve the weights for the next."""
    part = yield from _DensePart.of(task)
    vertices, run, size, work = len(part.vertices), task.run, 0, 0
    best, most = np.zeros(vertices, np.int64), _ONE
    while size < vertices:
        size = max(_FIRST_SIZE, size * 2 if work < 20 * SLICE else size * 5 // 4)
        size = vertices if 4 * size > 3 * vertices else size
        lp, matrix = CoveringLp(size), part.are_adjacent[:size, :size]
        lp.add(pack(part.classes()[:, :size]))
        # The first sweep lowers nothing, which would hide sets that every later one needs.
        weights, least, limit = np.full(size, _ONE // 64), 1, _ONE * size
        for _ in range(_MOST_ROUNDS):
            sweep = Sweep(matrix, np.argsort(-weights, kind="stable"), weights, limit)
            sets, heaviest, work = yield from _heaviest_sets(sweep, weights, least)
            if sweep.weights.sum() / heaviest > best.sum() / most:
                best[:size], most = sweep.weights, heaviest
                part.prove(best, most)
            lp.add(sets)
            estimate = yield from lp.improve(_ITERATIONS)
            # On the whole part, good weights serve a cover even where they raise no bound.
            may_serve = size == vertices and estimate > max(
                run.lower_bound - 1, best.sum() / most + 5 * _ROUGHNESS
            )
            if estimate < run.lower_bound + _ROUGHNESS and not may_serve:
                break
            weights, least, limit = (lp.weights * _ONE).astype(np.int64), _NEARLY_ONE, _ONE
    yield from part.settle(best + 1, most + vertices)


def _heaviest_sets(
    sweep: Sweep, weights: Array, least: int
) -> Generator[int, None, tuple[Array, int, int]]:
    """The heaviest sets from `least` up, packed; a weight that none now exceeds; and the work."""
    room, spent = _SETS_PER_VERTEX * len(weights), 0
    pieces, totals = [], np.zeros(0, np.int64)
    while not sweep.is_done:
        work, sets = sweep.step(min(least, sweep.most + 1))
        if len(sets):
            pieces.append(pack(sets))
            totals = np.concatenate([totals, sets @ weights])
        if len(sets) and len(totals) > room:
            kept = np.argsort(-totals, kind="stable")[: room * 3 // 4]
            pieces, totals = [np.concatenate(pieces)[kept]], totals[kept]
            least = max(least, int(totals[-1]) + 1)
        spent += work
        yield work + 2 * sets.size
    heaviest = min(sweep.most, int(totals.max(initial=least)))
    return np.concatenate([*pieces, pack(sets[:0])]), heaviest, spent


EQUAL_WEIGHTS = Method(_equal_weights, is_bound=True)
BEST_WEIGHTS = Method(_best_weights, is_bound=True)

"""The linear programme whose optimum is the fractional chromatic number, on the sets known so far.

It is solved roughly, by Chambolle and Pock's primal-dual method. It only proposes weights, so no
bound rests on its arithmetic.
"""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.kernels.bits import unpack
from obeecol.core.kernels.jit import kernel
from obeecol.solver.task import SLICE

_PACE = 0.3  # The weights' step, where the sets' is one over it.
_IDLE_UNDER = 0.8  # An unused set that is lighter than this is forgotten.


class _Programme(NamedTuple):
    starts: Array
    members: Array
    uses: Array  # Of each set.
    weights: Array
    steps: Array  # Of each vertex.
    covered: Array
    ahead: Array


class CoveringLp:
    """Give the vertices the most total weight such that no known set weighs over 1. That is also
    the least use of those sets that covers each vertex once."""

    def __init__(self, vertices: int) -> None:
        self.weights = np.zeros(vertices)
        self._uses: dict[bytes, float] = {}

    def add(self, sets: Array) -> None:
        """The sets are packed."""
        for row in sets:
            self._uses.setdefault(row.tobytes(), 0.0)

    def improve(self, iterations: int) -> Generator[int, None, float]:
        """Move the weights towards the optimum, and return an estimate of that."""
        size = len(self.weights)
        packed = np.frombuffer(b"".join(self._uses), np.int64).reshape(len(self._uses), -1)
        owners, members = np.nonzero(unpack(packed, size))
        starts, uses = np.searchsorted(owners, np.arange(len(packed) + 1)), [*self._uses.values()]
        steps = _PACE / (1 + np.bincount(members, minlength=size))
        arrays = members.astype(np.uint16), np.array(uses), self.weights, steps
        lp = _Programme(starts, *arrays, *np.zeros((2, size)))
        yield 100_000 + len(packed) * (500 + size)
        work = len(members) + 4 * len(packed) + 2 * size
        at_once = 1 + SLICE // work
        for _ in range(0, iterations, at_once):
            _iterate(lp, at_once)
            yield 5000 + at_once * work
        is_kept = (lp.uses > 0) | (
            np.bincount(owners, lp.weights[members], len(uses)) > _IDLE_UNDER
        )
        sets = zip(self._uses, lp.uses.tolist(), is_kept.tolist(), strict=True)
        self._uses = {key: use for key, use, stays in sets if stays}
        return float(max(np.cumsum(lp.weights)[-1], np.cumsum(lp.uses)[-1]))


@kernel
def _iterate(lp: _Programme, iterations: int) -> None:
    for _ in range(iterations):
        for column in range(len(lp.uses)):
            if lp.uses[column] > 0:
                for entry in range(lp.starts[column], lp.starts[column + 1]):
                    lp.covered[lp.members[entry]] += lp.uses[column]
        for vertex in range(len(lp.weights)):
            before = lp.weights[vertex]
            after = min(1.0, max(0.0, before + lp.steps[vertex] * (1 - lp.covered[vertex])))
            lp.weights[vertex], lp.ahead[vertex], lp.covered[vertex] = after, 2 * after - before, 0
        for column in range(len(lp.uses)):
            excess, size = -1.0, max(1, lp.starts[column + 1] - lp.starts[column])
            for entry in range(np.uint64(lp.starts[column]), np.uint64(lp.starts[column + 1])):
                excess += lp.ahead[lp.members[entry]]
            lp.uses[column] = max(0.0, lp.uses[column] + excess / (_PACE * size))

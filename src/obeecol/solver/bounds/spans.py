"""The least span under gaps: by counting, and as a question for a SAT solver.

A variable says that a vertex's colour is at most so much, and one for each edge says which of its
ends lies lower. An edge then takes two clauses for each colour, whatever its gap.
"""

from collections.abc import Generator, Iterator
from itertools import count
from typing import Any

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.kernels.rng import draw
from obeecol.solver.bounds import sat
from obeecol.solver.method import Method
from obeecol.solver.reductions.domain_propagation import options_among
from obeecol.solver.search_space import SearchSpace
from obeecol.solver.task import IDLE, Steps, waiting_for, within

_MOST_CLIQUES = 300
_WORK_NEAR_ONE = 10_000_000
_FIRST_PATIENCE, _GROWTH = 4.0, 1.03
_MOST_SHUFFLED = 0.1
_CLIMBS = 0.1  # The share of new starts that go above the best span.
# CaDiCaL's options that cost time here, or that would lead it away from its guide.
_OF_NO_USE = "chrono decompose elim probe rephase shrink stabilize subsume ternary transred vivify"


def _count_cliques(space: SearchSpace) -> Steps:
    """In the order of their colours, a clique's vertices form a path, and so a spanning tree."""
    edges, gaps = space.model.pairs, space.model.gaps
    assert gaps is not None
    yield from waiting_for(200 * len(edges))
    graph = space.model.graph
    np.maximum.at(widest := np.zeros(len(graph.edges), int), graph.places_of(edges), gaps)
    for clique in sorted(space.cliques, key=len)[-_MOST_CLIQUES:]:
        pairs = np.column_stack([clique.repeat(len(clique)), np.tile(clique, len(clique))])
        between = widest[graph.places_of(pairs)].reshape(len(clique), -1)
        nearest, waiting, length = between[0], np.arange(1, len(clique)), 0
        while len(waiting):
            joined = waiting[nearest[waiting].argmin()]
            length += int(nearest[joined])
            nearest, waiting = np.minimum(nearest, between[joined]), waiting[waiting != joined]
        space.run.prove(length + 1, "gaps")
        yield 20_000 * len(clique) + 10 * len(edges)


class _Question:
    """One solver serves each span in turn, so that it keeps what it has learnt."""

    def __init__(self, space: SearchSpace, solver: Any, options: Array) -> None:
        self._solver, self._pairs = solver, space.model.pairs
        self.at_most = np.arange(1, options.size + 1).reshape(options.shape)
        self._orders = options.size + 1 + np.arange(len(self._pairs))
        self._switches: dict[int, int] = {}
        loads = np.bincount(self._pairs.ravel(), _gaps(space).repeat(2), len(options))
        # Without lists, a colouring upside down is as good, so this vertex stays in the lower half.
        self._lower = [] if space.palette else [int(loads.argmax())]

    def guide(self, colors: Colors, rng: Array) -> None:
        """To this colouring, with two adjacent colours merged."""
        if (2 * colors[self._lower] > colors.max()).any():
            colors = colors.max() - colors
        first, second = colors[self._pairs].T
        merged = colors - (colors > draw(rng, int(colors.max()) + 1))
        is_true = np.append(np.arange(len(self.at_most.T)) >= merged[:, None], first < second)
        self._solver.set_phases(
            (np.append(self.at_most, self._orders) * (2 * is_true - 1)).tolist()
        )

    def ask(self, top: int) -> Generator[int, None, bool]:
        """Whether the colours up to `top` suffice."""
        if top not in self._switches:
            switch = self.at_most.size + len(self._orders) + len(self._switches) + 1
            limits = np.append(self.at_most[:, top], self.at_most[self._lower, top // 2])
            self._solver.append_formula([[-switch, one] for one in limits.tolist()])
            self._switches[top] = switch
        return sat.is_satisfiable(self._solver, iter(()), [self._switches[top]])


def _decide(space: SearchSpace, _aim: int, rng: Array) -> Steps:
    """Each span is sought near a colouring with the next. Where that stalls, a few vertices
    of that colouring are shuffled, and another as good is sought near them, to go on from."""
    run, stride = space.run, space.stride
    while not space.has_room_for(run.target_k) or _size(space) > sat.MAX_CLAUSES:
        yield IDLE
    options = options_among(space.lists, np.arange(0, run.target_k, stride))
    random = np.random.default_rng(draw(rng, 1 << 30))
    with sat.new_solver() as solver:
        solver.configure(dict.fromkeys(_OF_NO_USE.split(), 0))
        question = _Question(space, solver, options)
        yield from sat.state(solver, _clauses(space, options, question.at_most))
        found, failures, patience, k = run.best // stride, 0, _FIRST_PATIENCE, 0
        while True:
            if k != run.target_k:
                k, top, failures = run.target_k, (run.target_k - 1) // stride, 0
                near = found = run.best // stride
            elif failures > patience and len(found):
                is_shuffled = random.random(len(found)) < _MOST_SHUFFLED * random.random()
                near = np.where(is_shuffled, random.permutation(found), found)
                top = min(options.shape[1] - 1, (k - 1) // stride + 1 + (random.random() < _CLIMBS))
                failures, patience = 0, patience * _GROWTH
            if len(near):
                question.guide(near, rng)
            has_ended, is_possible = yield from within(_WORK_NEAR_ONE, question.ask(top))
            failures = 0 if has_ended else failures + 1
            if has_ended and not is_possible:
                run.prove(top * stride + 2, "sat")
                return
            if has_ended:
                near = found = sat.colors_in(solver, question.at_most)
                top = max(0, int(near.max()) - 1)
                run.offer(near * np.int32(stride))
            yield 100 * options.size


def _gaps(space: SearchSpace) -> Array:
    assert space.model.gaps is not None
    return space.model.gaps // space.stride


def _size(space: SearchSpace) -> int:
    return 2 * len(space.model.pairs) * space.run.target_k // space.stride


def _clauses(space: SearchSpace, options: Array, at_most: Array) -> Iterator[list[int]]:
    k, rows, new_variables = options.shape[1], at_most.tolist(), count(at_most.size + 1)
    for own, may in zip(rows, options.tolist(), strict=True):
        yield [own[-1]]
        yield from ([-own[color], own[color + 1]] for color in range(k - 1))
        yield from (
            [-own[color], *own[color - 1 : color][:color]] for color in range(k) if not may[color]
        )
    for ends, gap in zip(space.model.pairs.tolist(), _gaps(space).tolist(), strict=True):
        is_first_lower = next(new_variables)
        for order, (lower, upper) in ((is_first_lower, ends), (-is_first_lower, ends[::-1])):
            yield [-order, -rows[upper][min(gap, k) - 1]]
            yield from (
                [-order, -above, below]
                for above, below in zip(rows[upper][gap:], rows[lower], strict=False)
            )


METHOD = Method(
    restricted=_decide, handles=["gaps"], needs=["gaps"], aim=lambda _: 1, is_bound=True
)
CLIQUES = Method(
    restricted=lambda space, *_: _count_cliques(space),
    handles=None,
    needs=["gaps"],
    aim=lambda _: 1,
    is_bound=True,
)

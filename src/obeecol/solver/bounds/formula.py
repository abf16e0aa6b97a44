"""Lists, balance and the choice of colours as a question for a SAT solver."""

from collections.abc import Generator, Iterator
from itertools import combinations, pairwise

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.solver.bounds import sat
from obeecol.solver.reductions.peeling import Core

_FEW = 12  # Up to here "at most one" is stated pair by pair.


class Formula:
    """Whether at most k of the options' colours suffice; if `balanced`, sized as k classes."""

    def __init__(self, graph: Core, options: Array, k: int, balanced: bool) -> None:
        self._graph, self._options, self._k, self._balanced = graph, options, k, balanced
        self.variables = np.cumsum(options).reshape(options.shape) * options
        self._last = int(options.sum())

    @property
    def size(self) -> int:
        """About how many clauses it has."""
        (starts, neighbors), counts = self._graph.adjacency, self._options.sum(axis=1)
        colors = self._options.shape[1]
        clashes = int(counts.repeat(np.diff(starts)) @ counts[neighbors]) // 2 // colors
        counters = 4 * self._last * (len(counts) // self._k + 1) * self._balanced
        return clashes + counters + 4 * self._last + 2 * self._k * (colors - self._k)

    def decide(self, cliques: list[Array], first: Array) -> Generator[int, None, Colors | None]:
        """`cliques` need all their options. Vertices in `first` lead the order of the colours."""
        degrees = np.diff(self._graph.adjacency.starts)
        degrees[first] += self._graph.vertices
        order = np.argsort(-degrees, kind="stable")
        return sat.satisfy(self._clauses(cliques, order), self.variables)

    def _clauses(self, cliques: list[Array], order: Array) -> Iterator[list[int]]:
        yield from sat.coloring_clauses(self._graph, self.variables, order.tolist())
        if self._balanced or cliques:
            for own in self.variables:
                yield from self._at_most(1, own[own > 0].tolist())
        for clique in cliques:
            yield from (one[one > 0].tolist() for one in self.variables[clique].T if one.any())
        yield from self._classes()
        alike: dict[bytes, list[int]] = {}
        for color, takers in enumerate(self._options.T):
            alike.setdefault(takers.tobytes(), []).append(color)
        for pair in (list(pair) for colors in alike.values() for pair in pairwise(colors)):
            rows = self.variables[:, pair][order[self._options[order, pair[0]]]]
            yield from sat.in_order(rows.tolist(), self._last)
            self._last += len(rows)

    def _classes(self) -> Iterator[list[int]]:
        vertices, colors = self._options.shape
        if colors == self._k and not self._balanced:
            return
        used = list(range(self._last + 1, self._last + colors + 1))
        self._last += colors
        yield from ([one] for one in used) if colors == self._k else self._at_most(self._k, used)
        for is_used, column in zip(used, self.variables.T, strict=True):
            takers = column[column > 0].tolist()
            yield from ([-one, is_used] for one in takers)
            if self._balanced:
                yield from self._at_most(-(-vertices // self._k), takers)
                spare, absent = len(takers) - vertices // self._k, [-one for one in takers]
                yield from ([-is_used, *clause] for clause in self._at_most(spare, absent))

    def _at_most(self, bound: int, literals: list[int]) -> list[list[int]]:
        from pysat.card import CardEnc

        if bound < 0 or bound >= len(literals):
            return [[]] * (bound < 0)
        if bound == 0 or (bound == 1 and len(literals) <= _FEW):
            return [[-one for one in some] for some in combinations(literals, bound + 1)]
        counter = CardEnc.atmost(literals, bound, top_id=self._last)
        self._last = max(self._last, counter.nv)
        return counter.clauses

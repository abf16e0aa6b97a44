"""Lists, constraints and the choice of colours as a question for a SAT solver."""

from collections.abc import Generator, Iterator, Sequence
from itertools import combinations, pairwise

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.constraint import Constraint
from obeecol.solver.bounds import sat
from obeecol.solver.method import Method
from obeecol.solver.reductions.narrowing import MAX_OPTIONS
from obeecol.solver.reductions.peeling import Core
from obeecol.solver.restrictions import CONSTRAINTS
from obeecol.solver.restrictions.restricted import Restricted
from obeecol.solver.task import SLICE, Steps, saving_up

_FEW = 12  # Up to here "at most one" is stated pair by pair.


class Formula:
    """Whether at most k of the options' colours suffice."""

    def __init__(
        self, graph: Core, options: Array, k: int, constraints: Sequence[Constraint]
    ) -> None:
        self._graph, self._options, self._constraints, self.k = graph, options, constraints, k
        self.variables = np.cumsum(options).reshape(options.shape) * options
        """[vertex, colour]: the variable that says it has the colour, or 0 if it cannot."""
        self._last = int(options.sum())
        self.used: list[int] = []
        """For each colour, a variable that is true if any vertex has it. All are if there are k."""

    @property
    def size(self) -> int:
        """About how many clauses it has."""
        (starts, neighbors), counts = self._graph.adjacency, self._options.sum(axis=1)
        colors = self._options.shape[1]
        clashes = int(counts.repeat(np.diff(starts)) @ counts[neighbors]) // 2 // colors
        counters = sum(one.clause_count(self) for one in self._constraints)
        return clashes + counters + 4 * self._last + 2 * self.k * (colors - self.k)

    def decide(self, cliques: list[Array], first: Array) -> Generator[int, None, Colors | None]:
        """`cliques` need all their options. Vertices in `first` lead the order of the colours."""
        degrees = np.diff(self._graph.adjacency.starts)
        degrees[first] += self._graph.vertices
        order = np.argsort(-degrees, kind="stable")
        return sat.satisfy(self._clauses(cliques, order), self.variables)

    def _clauses(self, cliques: list[Array], order: Array) -> Iterator[list[int]]:
        yield from sat.coloring_clauses(self._graph, self.variables, order.tolist())
        if self._constraints or cliques:
            for own in self.variables:
                yield from self.at_most(1, own[own > 0].tolist())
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
        colors = self._options.shape[1]
        if colors == self.k and not self._constraints:
            return
        self.used = used = list(range(self._last + 1, self._last + colors + 1))
        self._last += colors
        yield from ([one] for one in used) if colors == self.k else self.at_most(self.k, used)
        for is_used, column in zip(used, self.variables.T, strict=True):
            yield from ([-one, is_used] for one in column[column > 0].tolist())
        for constraint in self._constraints:
            yield from constraint.clauses(self)

    def at_most(self, bound: int, literals: list[int]) -> list[list[int]]:
        import pycard
        from pysat.card import EncType

        if bound < 0 or bound >= len(literals):
            return [[]] * (bound < 0)
        if bound == 0 or (bound == 1 and len(literals) <= _FEW):
            return [[-one for one in some] for some in combinations(literals, bound + 1)]
        # `CardEnc` would take over Ctrl-C, and raise an error of its own.
        clauses, last = pycard.encode_atmost(literals, bound, self._last, EncType.seqcounter, False)
        self._last = max(self._last, last)
        return clauses


def _decide(problem: Restricted, k: int, _rng: Array) -> Steps:
    """Find a colouring with k colours or rule it out, if the question is not too large."""
    run, size = problem.run, max(k, problem.palette)
    if problem.core.vertices * size > MAX_OPTIONS:
        return
    yield from saving_up(problem.work_of_narrowing(size))
    # Postponing a vertex would take for granted that all its options are in use.
    narrowed = problem.narrowed(np.arange(size), False) if k < size else problem.narrowed_at(size)
    if narrowed is None:
        run.prove(size + 1, "lists")
        return
    options = narrowed.options[narrowed.vertices]
    colors: Colors | None = np.zeros(0, np.int32)
    if len(options):
        formula = Formula(narrowed.core, options, k, problem.constraints)
        if formula.size > sat.MAX_CLAUSES:
            return
        first = np.flatnonzero(np.isin(narrowed.vertices, problem.relaxation.loose_clique))
        colors = yield from formula.decide(narrowed.cliques, first)
    if colors is not None:
        run.offer(narrowed.extend(colors))
    elif any(one.needs_every_class for one in problem.constraints):
        run.rule_out(k, "sat")
    else:
        run.prove(k + 1, "sat")
    yield SLICE


METHOD = Method(restricted=_decide, keeps=CONSTRAINTS, is_bound=True)

"""Any model as a question for a SAT solver."""

from collections import Counter
from collections.abc import Generator, Iterator
from itertools import chain, pairwise

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.model import COSTS, KEPT, Model
from obeecol.core.run import IMPOSSIBLE
from obeecol.solver.bounds import maxsat, sat
from obeecol.solver.bounds.encodings import Clauses, Encoder
from obeecol.solver.bounds.maxsat import Stage
from obeecol.solver.costs import price_of_change, weights_of
from obeecol.solver.method import Method
from obeecol.solver.reductions.color_names import traits_of
from obeecol.solver.reductions.domain_propagation import MAX_OPTIONS
from obeecol.solver.reductions.paths import count_paths, list_paths
from obeecol.solver.search_space import ListTask, SearchSpace
from obeecol.solver.task import SLICE, Steps, waiting_for

_MOST_PROXIMITY_CLAUSES = 100_000  # Beyond this, the bound would never rise above 0.


class Formula(Encoder):
    """Whether at most k of the options' colours suffice, and at what cost."""

    def __init__(self, model: Model, options: Array, k: int) -> None:
        super().__init__(options)
        self._model, self._options, self.k = model, options, k
        merged = model.vertex_of_item
        self.takes = self.variables if merged is None else self.variables[merged]
        """Like `variables`, for each of the items that constraints speak of."""
        self.is_exact = "balanced" in model.parts and model.parts.isdisjoint({"gaps", *COSTS})
        """Whether it asks for exactly k colours, and says nothing about fewer."""
        # Few vertices leave their previous colours, so most clauses wait until they are broken.
        self._is_lazy = "previous" in model.parts and model.parts.isdisjoint({"gaps", "clashes"})
        self._used: list[int] = []

    @property
    def size(self) -> int:
        """About how many clauses it has."""
        model, (vertices, colors) = self._model, self._options.shape
        counts = self._options.sum(axis=1)[model.pairs].astype(float)
        widths = 1 if model.gaps is None else np.minimum(2 * model.gaps - 1, colors)
        clashes = int((counts[:, 0] * widths) @ counts[:, 1]) // colors
        per_option = 4 + 4 * (vertices // self.k + 1) * self.is_exact
        sums = [
            one.loads.units
            for one in model.balances
            if not (self.is_exact and one.name == "balanced")
        ] * 2
        if model.capacities is not None and model.sizes and not self._is_lazy:
            sums.append(model.sizes.units)
        for units in sums:
            is_count = model.capacities is not None and units.min() == units.max() > 0
            each = (
                2 * int(model.capacity_of(units[:1])[0] // units[0])
                if is_count
                else 14 * np.bitwise_count(units).mean()
            )
            per_option += int(min(each, 2 * vertices))
        stars = 7 * count_paths(model) * (model.minimize == "clashes")
        if model.star:
            pairs = int((np.diff(model.star.adjacency.starts) ** 2).sum()) // 2
            stars += 2 * pairs + colors * min(pairs, model.star.vertices**2 // 2)
        clashes = 2 * len(model.pairs) if self._is_lazy else clashes
        return (
            clashes + stars + per_option * int(self._options.sum()) + 2 * self.k * (colors - self.k)
        )

    def decide(self, cliques: list[Array], first: Array) -> Generator[int, None, Colors | None]:
        """`cliques` need all their options. Vertices in `first` lead the order of the colours."""
        order = self._order(first)
        if self._model.gaps is None:
            clashes = sat.coloring_clauses(self._model.graph, self.variables, order.tolist())
        else:
            clashes = chain(self._each_colored([]), self._apart([]))
        return sat.satisfy(chain(clashes, self._rules(cliques, order)), self.variables)

    def stages(self, first: Array) -> Iterator[Stage]:
        """The changes, and then the other cost. What may be given up has a variable for that."""
        model = self._model
        losses, prices = weights_of(model, "uncolored"), weights_of(model, "clashes")
        weights = [] if not model.weights or model.proximity else model.weights.units.tolist()
        relaxing = [0 if one == KEPT else self.new_variable() for one in weights]
        clashes = (
            self._near_previous() if self._is_lazy else self._apart(relaxing * (prices is not None))
        )
        colored = self._each_colored(relaxing * (losses is not None))
        clauses = chain(colored, clashes, self._rules([], self._order(first)))
        rows = np.empty((0, 2), int) if model.previous is None else model.previous
        within = rows[rows[:, 1] < self.variables.shape[1]]
        kept = Counter((-self.variables[within[:, 0], within[:, 1]]).tolist())
        forced = kept.pop(0, 0) + len(rows) - len(within)
        yield Stage(clauses, dict(kept), forced, price_of_change(model))
        if model.proximity:
            yield from self._proximity()
        elif model.counts_colors:
            counted = self.new_variables(len(self._used))
            steps = [*zip(counted, self._used, strict=True)]
            steps += pairwise(counted * (model.gaps is not None))  # So do all below the highest.
            yield Stage(([then, -given] for then, given in steps), dict.fromkeys(counted, 1))
        else:
            soft = {one: cost for one, cost in zip(relaxing, weights, strict=True) if cost > 0}
            yield Stage(iter(()), soft)

    def broken_by(self, colors: Colors) -> list[list[int]]:
        """Clauses that have not been stated, for the rules that this colouring breaks."""
        if not self._is_lazy:
            return []
        model, ends = self._model, colors[self._model.pairs]
        clashing = model.pairs[(ends[:, 0] == ends[:, 1]) & (ends[:, 0] >= 0)]
        both = self.variables[clashing].transpose(0, 2, 1).reshape(-1, 2)
        clauses: list[list[int]] = (-both[both.all(axis=1)]).tolist()
        if model.capacities is not None and model.sizes:
            np.add.at(
                filled := np.zeros(self.variables.shape[1] + 1, int), colors, model.sizes.units
            )
            is_over = filled[:-1] > model.capacity_of(np.arange(len(filled) - 1))
            clauses += self._capacities(np.flatnonzero(is_over))
        return clauses

    def _order(self, first: Array) -> Array:
        degrees = np.diff(self._model.graph.adjacency.starts)
        degrees[first] += len(degrees)
        return np.argsort(-degrees, kind="stable")

    def _each_colored(self, relaxing: list[int]) -> Clauses:
        for vertex, own in enumerate(self.variables):
            yield [*own[own > 0].tolist(), *filter(None, relaxing[vertex : vertex + 1])]

    def _at_distance(self, pair: int, distance: int, unless: list[int]) -> Clauses:
        """That the pair's colours are not so far apart."""
        first, second = self.variables[self._model.pairs[pair]]
        for lower, upper in ((first, second), (second, first))[: 1 + (distance > 0)]:
            both = np.column_stack([lower[: len(lower) - distance], upper[distance:]])
            yield from ([*literals, *unless] for literals in (-both[both.all(axis=1)]).tolist())

    def _apart(self, relaxing: list[int]) -> Clauses:
        gaps = self._model.gaps
        for pair in range(len(self._model.pairs)):
            for distance in range(1 if gaps is None else min(gaps[pair], self.variables.shape[1])):
                yield from self._at_distance(pair, distance, relaxing[pair : pair + 1])

    def _near_previous(self) -> Clauses:
        """That no vertex takes the previous colour of a neighbour that keeps it."""
        model = self._model
        for colors in model.previous_colors[model.pairs].T:
            is_option = (colors >= 0) & (colors < self.variables.shape[1])
            both = self.variables[model.pairs[is_option], colors[is_option, None]]
            yield from (-both[both.all(axis=1)]).tolist()

    def _proximity(self) -> Iterator[Stage]:
        model, colors = self._model, self.variables.shape[1]
        assert model.proximity and model.weights
        factors = model.proximity.units.tolist()[: colors - 1]
        if 2 * len(model.pairs) * len(factors) * colors <= _MOST_PROXIMITY_CLAUSES:
            terms = {
                self.new_variable(): (pair, distance, weight * factor)
                for pair, weight in enumerate(model.weights.units.tolist())
                for distance, factor in enumerate(factors, 1)
                if weight * factor
            }
            clauses = (self._at_distance(*term[:2], [one]) for one, term in terms.items())
            yield Stage(chain.from_iterable(clauses), {one: term[2] for one, term in terms.items()})

    def _rules(self, cliques: list[Array], order: Array) -> Clauses:
        model, colors = self._model, self._options.shape[1]
        if cliques or not model.parts <= {"gaps", "clashes", "uncolored"}:
            for own in self.variables:
                yield from self.at_most(1, own[own > 0].tolist())
        for clique in cliques:
            yield from (one[one > 0].tolist() for one in self.variables[clique].T if one.any())
        if colors > self.k or model.balances or model.counts_colors:
            yield from self._classes()
        yield from self._capacities(np.arange(colors * (not self._is_lazy)))
        if model.star:
            may_clash = model.minimize == "clashes"
            yield from (
                self.paths(list_paths(model)) if may_clash else self.star(model.star, self.takes)
            )
        for constraint in model.constraints:
            yield from constraint.clauses(self)
        alike: dict[object, list[int]] = {}
        for color, trait in enumerate(traits_of(model, colors)):
            alike.setdefault((trait, self._options[:, color].tobytes()), []).append(color)
        for pair in (list(pair) for same in alike.values() for pair in pairwise(same)):
            rows = self.variables[:, pair][order[self._options[order, pair[0]]]]
            yield from sat.in_order(rows.tolist(), self.last)
            self.last += len(rows)

    def _classes(self) -> Clauses:
        """A variable for each colour, which is true if any vertex has it."""
        self._used = used = self.new_variables(self._options.shape[1])
        yield from self.at_most(self.k, used)
        yield from ([one] for one in used if self.is_exact and len(used) == self.k)
        for is_used, column in zip(used, self.variables.T, strict=True):
            yield from ([-one, is_used] for one in column[column > 0].tolist())
        if self.is_exact:
            yield from self.equal_counts(self.k, used)
        for balance in self._model.balances:
            if not (self.is_exact and balance.tolerance == 1 and (balance.loads.units == 1).all()):
                yield from self.balance(balance, used)

    def _capacities(self, colors: Array) -> Clauses:
        if self._model.capacities is not None and (sizes := self._model.sizes):
            for color, capacity in zip(
                colors, self._model.capacity_of(colors).tolist(), strict=True
            ):
                yield from self.capacity(color, sizes.units, capacity)


def _decide(space: SearchSpace, k: int, rng: Array) -> Steps:
    """Find a colouring with k colours or rule it out, if the question is not too large."""
    run, size = space.run, k if space.model.is_ordered else max(k, space.palette)
    if space.core.vertices * size > MAX_OPTIONS:
        return
    yield from waiting_for(space.work_of_propagation(size))
    # Postponing a vertex would take for granted that all its options are in use.
    propagated = space.propagated(np.arange(size), False) if k < size else space.propagated_at(size)
    if propagated is None:
        run.prove_cost(IMPOSSIBLE) if run.objective.cost_of else run.prove(size + 1, "lists")
        return
    task = ListTask(run, rng, space.model, propagated, np.arange(size), space.reference)
    if not len(propagated.vertices):
        task.submit(np.zeros(0, np.int32))
        return
    formula = Formula(task.core_model(), propagated.options[propagated.vertices], k)
    if formula.size > sat.MAX_CLAUSES:
        return
    first = np.flatnonzero(np.isin(propagated.vertices, space.relaxation.loose_clique))

    def on_coloring(colors: Colors) -> float:
        task.submit(colors)
        return run.cost

    if run.objective.cost_of:
        goal = maxsat.Goal(space.model.base_cost, run.prove_cost, on_coloring, formula.broken_by)
        yield from maxsat.minimize(formula, formula.stages(first), goal)
    elif (colors := (yield from formula.decide(propagated.cliques, first))) is not None:
        task.submit(colors)
    elif formula.is_exact:
        run.rule_out([k], "sat")
    else:
        run.prove(k + 1, "sat")
    yield SLICE


METHOD = Method(
    restricted=_decide,
    handles=None,
    aim=lambda space: space.run.target_k * (space.model.parts != {"gaps"}),  # `spans` has those.
    is_bound=True,
)

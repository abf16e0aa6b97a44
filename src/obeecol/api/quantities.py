"""The options that put numbers on a model: gaps, weights, sizes, a capacity and demands."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from obeecol.core.amounts import MAX_TOTAL, Amounts
from obeecol.core.arrays import Array
from obeecol.core.errors import InputError
from obeecol.core.graph import Graph, check_vertex_count
from obeecol.core.model import Balance, Model
from obeecol.core.ranges import check_positive
from obeecol.formats.numbers import checked_numbers, is_number

Reader = Callable[[str, Any, Model, Array], Array]
"""`numbers_for`, with the input known."""
CARTER = (16, 8, 4, 2, 1)
_MOST_FACTOR_UNITS = 10**9  # So that a weight times a proximity fits 64 bits.


def described(model: Model, **entries: Any) -> Model:
    return replace(model, description=(model.description or {}) | entries)


def with_numbers(model: Model, given: dict[str, Any], read: Reader) -> Model:
    if "capacity" in given or "balance_sizes" in given:
        model = _with_sizes(model, given, read)
    if model.minimize == "uncolored":
        weights = read("weights", given.get("weights"), model, np.ones(model.items))
        model = replace(model, weights=Amounts.of("weights", weights))
    if model.minimize == "proximity":
        model = _with_proximity(model, given.get("proximity", CARTER))
    demands = (
        read("demands", given["demands"], model, np.ones(model.items))
        if "demands" in given
        else None
    )
    model = _with_pairs(model, given, read)
    if demands is not None:
        model = _with_demands(model, demands.astype(np.int64))
    balances = (
        [Balance("balanced", Amounts(np.ones(model.items, np.int64)), 1)]
        if "balanced" in given
        else []
    )
    if "balance_sizes" in given and model.sizes:
        balances.append(
            Balance("balance_sizes", model.sizes, int(model.sizes.units.max(initial=0)))
        )
    return replace(model, balances=tuple(balances))


def _with_sizes(model: Model, given: dict[str, Any], read: Reader) -> Model:
    groups = model.graph.groups if model.kind == "vertices" else None
    default = groups.held if groups else np.ones(model.items)
    sizes = Amounts.of("sizes", read("sizes", given.get("sizes"), model, default))
    if groups and "sizes" not in given:
        model = described(model, from_groups=["sizes"])
    if is_number(capacity := given.get("capacity", "")):
        check_positive("capacity", capacity)
        capacity = int(capacity) if capacity == int(capacity) else float(capacity)
        model = replace(model, capacities=np.array([sizes.units_within(capacity)]))
    if "capacity" in given:
        model = described(model, capacity=capacity if is_number(capacity) else "by colour")
    return replace(model, sizes=sizes)


def _with_proximity(model: Model, given: Any) -> Model:
    if not (isinstance(given, list | tuple | range | np.ndarray) and len(given)):
        raise InputError(f"proximity must be a list of numbers, such as {list(CARTER)}")
    values = checked_numbers(
        "proximity", list(given), lambda _, why: InputError(f"proximity {why}")
    )
    factors = Amounts.of("proximity costs", values, _MOST_FACTOR_UNITS)
    model = described(model, proximity=list(map(factors.shown, factors.units)))
    if model.graph.groups and model.kind == "vertices":
        model = described(model, groups=model.graph.groups.number)
    return replace(model, proximity=factors)


def _with_pairs(model: Model, given: dict[str, Any], read: Reader) -> Model:
    """Gaps, weights and paths are those of the items that are next to each other.

    Under demands, each item is paired with itself too, for the sake of its own colours.
    """
    is_weighed = model.minimize in ("clashes", "proximity")
    is_weighed_by_pair = is_weighed and ("weights" in given or model.kind == "vertices")
    if is_weighed:
        model = replace(model, weights=Amounts(np.zeros(0, np.int64)))
    if not is_weighed_by_pair and given.keys().isdisjoint({"gaps", "star", "demands"}):
        return model
    near = paired = _adjacent_items(model)
    if "demands" in given:
        pairs = np.concatenate(
            [near.edges, np.arange(model.items, dtype=np.int32).repeat(2).reshape(-1, 2)]
        )
        order = np.lexsort(pairs.T[::-1])
        paired = near.with_edges(pairs[order], np.pad(near.is_reversed, (0, model.items))[order])
    owners, is_loop = Model(paired, "edges"), paired.edges[:, 0] == paired.edges[:, 1]
    gaps, is_kept = None, np.ones(len(is_loop), bool)
    if "gaps" in given:
        gaps = np.maximum(
            is_loop, read("gaps", given["gaps"], owners, np.ones(len(is_loop)))
        ).astype(np.int64)
        gaps = gaps[is_kept := gaps > 0]
    if is_weighed:
        weights = np.ones(len(is_loop))
        if near.groups and model.distance == 1:
            weights[~is_loop] = near.groups.shared
            if "weights" not in given:
                sources = (model.description or {}).get("from_groups", [])
                model = described(model, from_groups=[*sources, "weights"])
        elif near.repeats_are == "parallel" and model.distance == 1:
            weights[~is_loop] = np.bincount(near.with_repeats()[0])
        weights = read("weights", given.get("weights"), owners, weights)[is_kept]
        model = replace(model, weights=_pair_weights(model, weights))
    if not is_kept.all():
        if model.kind != "vertices":
            raise InputError(f"a gap must be at least 1 between {model.kind} that clash")
        is_edge = is_kept[~is_loop]
        near = near.with_edges(near.edges[is_edge], near.is_reversed[is_edge])
        model = replace(model, graph=near)
    pairs = paired.edges if is_kept.all() else paired.edges[is_kept]
    return replace(model, pairs=pairs, gaps=gaps, star=near if "star" in given else None)


def _pair_weights(model: Model, weights: Array) -> Amounts:
    """At a distance there are many further pairs, whose weights of 1 need room in the total."""
    most = _MOST_FACTOR_UNITS if model.proximity else MAX_TOTAL
    if model.distance == 1:
        return Amounts.of("weights", weights, most)
    amounts = Amounts.of("weights", np.append(weights, model.items**2), most)
    return amounts._replace(units=amounts.units[:-1])


def _adjacent_items(model: Model) -> Graph:
    if model.kind == "vertices":
        return model.graph
    from obeecol.solver.reductions.clash_graph import clash_graph  # It imports numba.

    graph = clash_graph(replace(model, distance=1))
    graph.labels = model.labels
    return graph


def _with_demands(model: Model, demands: Array) -> Model:
    """Each item becomes one for each colour that it needs. Those clash with each other too."""
    from obeecol.solver.reductions.clash_graph import MAX_CLASHES, as_vertices

    is_loop = model.pairs[:, 0] == model.pairs[:, 1]
    weights = model.weights if model.minimize != "uncolored" else None
    others = replace(
        model,
        pairs=model.pairs[~is_loop],
        gaps=None if model.gaps is None else model.gaps[~is_loop],
        weights=weights._replace(units=weights.units[~is_loop]) if weights else model.weights,
    )
    others, firsts = as_vertices(others), demands.cumsum() - demands
    check_vertex_count(int(demands.sum()))
    for pairs in (others.graph.edges, others.pairs):
        ends = demands[np.concatenate([pairs, model.pairs[is_loop]])]
        if ends.prod(axis=1, dtype=float).sum() > MAX_CLASHES:
            raise InputError(f"the demands make more than the limit of {MAX_CLASHES:,} clashes")
    labels = [
        (label, one)
        for label, own in zip(model.labels, demands.tolist(), strict=True)
        for one in range(own)
    ]

    def copies(pairs: Array) -> tuple[Graph, Array]:
        """And for each edge, the place of its original among the pairs and then the loops."""
        pairs = np.concatenate([pairs, model.pairs[is_loop]])
        counts = demands[pairs].prod(axis=1)
        origins = np.arange(len(pairs)).repeat(counts)
        numbers = np.divmod(
            np.arange(len(origins)) - (counts.cumsum() - counts)[origins],
            demands[pairs[origins, 1]],
        )
        ends = firsts[pairs[origins]] + np.column_stack(numbers)
        origins, ends = origins[ends[:, 0] < ends[:, 1]], ends[ends[:, 0] < ends[:, 1]]
        return Graph(len(labels), ends, labels), origins[np.lexsort(ends.T[::-1])]

    def copied(amounts: Amounts | None, units: Array, name: str) -> Amounts | None:
        most = _MOST_FACTOR_UNITS if name == "weights" and model.proximity else MAX_TOTAL
        if units.sum(dtype=float) > 4 * most:
            raise InputError(
                f"with these demands the {name} are too large, or have too many digits"
            )
        return amounts and amounts._replace(units=units)

    graph, origins = copies(others.pairs)
    graph.reading, graph.allowed = model.graph.reading, model.graph.allowed
    if weights and others.weights:
        weights = copied(
            weights, np.append(others.weights.units, weights.units[is_loop])[origins], "weights"
        )
    elif model.weights:
        weights = copied(model.weights, model.weights.units.repeat(demands), "weights")
    gaps = (
        None
        if others.gaps is None or model.gaps is None
        else np.append(others.gaps, model.gaps[is_loop])[origins]
    )
    return Model(
        graph,
        demanding=model.labels,
        pairs=graph.edges,
        gaps=gaps,
        sizes=model.sizes and copied(model.sizes, model.sizes.units.repeat(demands), "sizes"),
        capacities=model.capacities,
        star=model.star and (graph if model.distance == 1 else copies(model.star.edges)[0]),
        minimize=model.minimize,
        weights=weights,
        proximity=model.proximity,
        description=model.description,
    )

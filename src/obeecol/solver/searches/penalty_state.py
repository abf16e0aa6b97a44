"""A model as the arrays of the penalty search, and that search's state.

A fault is a pair whose colours are too close, a vertex that is left out or lacks its previous
colour, or a path with too few colours. Faults are numbered in that order. A hard one must not
occur, and a soft one has a price. A vertex that is left out has the colour k here.
"""

from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.graph import Adjacency
from obeecol.core.kernels.gil_handoff import GIL_FLAG
from obeecol.core.kernels.jit import kernel
from obeecol.core.kernels.rng import draw
from obeecol.core.model import KEPT, Model
from obeecol.solver.costs import price_of_change, weights_of
from obeecol.solver.reductions.paths import list_paths

UNIT = 1024  # The first weight of a light fault.
NEVER = 1 << 62
HEAVIEST = UNIT << 16
FORBIDDEN = 1 << 50
NOISES = 1 << 12
_FIELDS = ("placed", "iteration", "cost", "best", "overfull", "uneven", "changed", "updates")
_STATUS = np.dtype([(name, np.int64) for name in _FIELDS])


class Rules(NamedTuple):
    edge_of_arc: Array
    gaps: Array  # Empty if all are 1.
    edges: int
    ends: Array  # Of each fault but the paths. A vertex's own has it twice.
    prices: Array
    first_weights: Array
    first_soft: int  # They reach up to the paths.
    hard_faults: int
    may_settle: bool  # Whether a clash is allowed, at the price of leaving its lighter end out.
    own_faults: Adjacency  # Each vertex's.
    wanted: Array  # For a vertex's own fault: the colour that avoids it, or k, which causes it.
    paths: Array
    paths_at: Adjacency
    pair_weights: Array  # Under proximity.
    factors: Array  # For colours that are 0, 1, ... apart. Empty without proximity.
    per_closeness: float  # From a proximity cost to a weight.
    sizes: Array  # Empty without a capacity.
    capacities: Array
    per_size: float  # One over a usual size.
    balanced: Array  # [balance, vertex]: its load.
    tolerances: Array
    classes: int  # How many of the first colours a balanced start fills.
    noise: Array  # Gumbel's, negated. Taking the least cost plus noise is Gibbs sampling.


class State(NamedTuple):
    status: Array
    colors: Colors
    best: Colors  # It lags behind `colors` only in the `changed` vertices.
    changed: Array
    is_changed: Array
    weights: Array
    loads: Array  # [vertex, colour]: the weight of the faults that it would have; and a spare row.
    expiry: Array  # [vertex, colour]: when the move stops being tabu.
    faults: Array  # Those that occur: the hard ones from 0, and the soft ones from `hard_faults`.
    counts: Array  # Of both kinds.
    slot: Array  # Each fault's place in `faults`.
    filled: Array
    members: Array
    totals: Array  # [balance, colour]
    floors: Array  # For each balance, the least total that a class should have.
    penalties: Array  # [balance, colour]: the weight of breaking it there. Last, the capacity's.
    gil_flag: Array = GIL_FLAG


def arcs_of(pairs: Array, vertices: int) -> tuple[Adjacency, Array]:
    """Adjacency lists, and each arc's pair. A pair may be repeated."""
    starts = np.concatenate([[0], np.bincount(pairs.ravel(), minlength=vertices).cumsum()])
    neighbors, pair_of_arc = np.empty((2, pairs.size), np.uint32)
    _list_arcs(np.ascontiguousarray(pairs, np.int32), starts.copy(), neighbors, pair_of_arc)
    return Adjacency(starts, neighbors), pair_of_arc


@kernel
def _list_arcs(pairs: Array, cursor: Array, neighbors: Array, pair_of_arc: Array) -> None:
    for pair in range(len(pairs)):
        for end in range(2):
            arc = cursor[pairs[pair, end]]
            neighbors[arc], pair_of_arc[arc] = pairs[pair, 1 - end], pair
            cursor[pairs[pair, end]] += 1


def new_rules(model: Model, chosen: Array, stride: int, rng: Array) -> tuple[Adjacency, Rules]:
    """The search's colours are places among those `chosen`, which are `stride` apart under gaps."""
    vertices, k, pairs, none = model.items, len(chosen), model.pairs, np.zeros(0, np.int64)
    adjacency, edge_of_arc = arcs_of(pairs, vertices)
    pair_prices, losses = weights_of(model, "clashes"), weights_of(model, "uncolored")
    may_settle = losses is not None and model.parts <= {"uncolored", "capacity"}
    losses = none if losses is None else np.where(losses == KEPT, losses.max() + 1, losses)
    pair_prices = losses[pairs].min(axis=1) if may_settle else pair_prices
    previous = np.empty((0, 2), int) if model.previous is None else model.previous
    previous = previous[np.isin(previous[:, 1], chosen)]
    owners, paths = np.append(np.arange(len(losses)), previous[:, 0]), list_paths(model)
    lengths = [len(pairs), len(losses), len(previous), len(paths)]
    is_soft = np.repeat([pair_prices is not None, True, True, False], lengths)
    prices = np.zeros(sum(lengths), np.int64)
    prices[np.flatnonzero(is_soft)[: is_soft.sum() - len(previous)]] = np.append(
        none if pair_prices is None else pair_prices, losses
    )
    weights = _first_weights(prices, is_soft)
    changes = slice(len(pairs) + len(losses), len(pairs) + len(owners))
    prices[changes] = min(price_of_change(model), (NEVER >> 2) // max(1, len(previous)))
    if len(previous):  # A change outweighs the other costs, and a hard fault outweighs a change.
        weights[changes] = min(
            HEAVIEST, int(np.quantile(weights, 0.9)) * (1 + 3 * bool(model.minimize))
        )
        weights[~is_soft] = 1.5 * weights[changes][0]
    pair_weights = none if (given := weights_of(model, "proximity")) is None else given
    factors = np.append(0, model.proximity.units) if model.proximity else none
    closeness = pair_weights.sum() / max(1, len(pair_weights)) * factors.max(initial=0)
    sizes = model.sizes.units if model.sizes and model.capacities is not None else none
    quantiles = (np.random.default_rng(draw(rng, 1 << 30)).permutation(NOISES) + 0.5) / NOISES
    return adjacency, Rules(
        edge_of_arc=edge_of_arc,
        gaps=none if model.gaps is None else model.gaps // stride,
        edges=len(pairs),
        ends=np.concatenate([pairs, owners.repeat(2).reshape(-1, 2)]).astype(np.int32),
        prices=prices,
        first_weights=weights,
        first_soft=len(pairs) * (pair_prices is None),
        hard_faults=int(np.count_nonzero(~is_soft)),
        may_settle=may_settle,
        own_faults=_by_vertex(owners, np.arange(len(owners)), vertices),
        wanted=np.append(np.full(len(losses), k), chosen.searchsorted(previous[:, 1])),
        paths=paths,
        paths_at=_by_vertex(paths.ravel(), np.arange(len(paths)).repeat(4), vertices),
        pair_weights=pair_weights,
        factors=factors,
        per_closeness=UNIT / 2 / (closeness or 1),
        sizes=sizes,
        capacities=model.capacity_of(chosen),
        per_size=len(sizes) / max(1, int(sizes.sum())),
        balanced=np.array([one.loads.units for one in model.balances], np.int64).reshape(
            -1, vertices
        ),
        tolerances=np.array([one.tolerance for one in model.balances], np.int64),
        classes=k if model.previous is None else max(1, min(k, len(model.palette))),
        noise=np.round(UNIT * np.log(-np.log(quantiles))).astype(np.int64),
    )


def _first_weights(prices: Array, is_soft: Array) -> Array:
    paid = prices[prices > 0]
    light = np.partition(paid, len(paid) // 10)[len(paid) // 10] if len(paid) else 1
    weights = np.clip(prices * (UNIT / light), 1, HEAVIEST).astype(np.int64)
    weights[~is_soft] = (
        max(UNIT, 1.5 * np.quantile(weights[is_soft], 0.9))
        if len(paid) and not is_soft.all()
        else UNIT
    )
    return weights


def _by_vertex(vertices: Array, numbers: Array, count: int) -> Adjacency:
    entries = np.unique(vertices.astype(np.int64) << 32 | numbers)
    return Adjacency(
        np.searchsorted(entries >> 32, np.arange(count + 1)), entries.astype(np.uint32)
    )


def new_state(rules: Rules, model: Model, is_forbidden: Array | None, colors: Colors) -> State:
    """The first steps put the vertices in place, and give the uncoloured their lightest colour."""
    vertices, k, losses = model.items, len(rules.capacities), weights_of(model, "uncolored")
    loads = np.zeros((vertices + 1, k + (losses is not None)), np.int64)
    own = slice(rules.edges, len(rules.ends))
    signs = np.where(rules.wanted == k, 1, -1)
    np.add.at(loads, (rules.ends[own, 0], rules.wanted), signs * rules.first_weights[own])
    if model.counts_colors:  # Of the new colours, the first are slightly better.
        new = np.maximum(0, np.arange(k) + 1 - len(model.palette))
        loads[:, :k] += UNIT // 2 * new // (new + 8)
    if is_forbidden is not None:
        loads[:-1, :k][is_forbidden] = FORBIDDEN
    if losses is not None:
        loads[:-1, k][losses == KEPT] = FORBIDDEN
    status = np.zeros(1, _STATUS)
    status["best"] = NEVER
    return State(
        status=status,
        colors=np.full(vertices, -1, np.int32),
        best=colors.copy(),
        changed=np.zeros(vertices, np.uint32),
        is_changed=np.zeros(vertices, bool),
        weights=rules.first_weights.copy(),
        loads=loads,
        expiry=np.zeros(loads.shape, np.int64),
        faults=np.empty(len(rules.prices), np.uint32),
        counts=np.zeros(2, np.int64),
        slot=np.empty(len(rules.prices), np.uint32),
        filled=np.zeros(k, np.int64),
        members=np.zeros(k, np.int64),
        totals=np.zeros((len(rules.balanced), k), np.int64),
        floors=np.maximum(
            0, rules.balanced.sum(axis=1) // rules.classes - (rules.tolerances - 1) // 2
        ),
        penalties=np.full((len(rules.balanced) + 1, k), UNIT, np.int64),
    )


def settled(adjacency: Adjacency, rules: Rules, state: State) -> Colors:
    """The best colouring, with -1 for the vertices that are left out."""
    colors, k = state.best.copy(), len(state.filled)
    colors[colors == k] = -1
    if rules.may_settle:
        _leave_out(adjacency, rules, state, colors, np.zeros((2, k + 1), np.int64))
    return colors


@kernel
def _leave_out(
    adjacency: Adjacency, rules: Rules, state: State, colors: Colors, room: Array
) -> None:
    """The lighter end of each clash. Then colour again whoever fits."""
    edges, filled, seen_by = rules.edges, room[0], room[1]
    for edge in range(edges):
        first, second = rules.ends[edge, 0], rules.ends[edge, 1]
        if colors[first] == colors[second]:
            colors[first if rules.prices[edges + first] == rules.prices[edge] else second] = -1
    for vertex in range(len(rules.sizes)):
        filled[colors[vertex]] += rules.sizes[vertex]
    for vertex in range(len(colors)):
        if colors[vertex] >= 0:
            continue
        for arc in range(adjacency.starts[vertex], adjacency.starts[vertex + 1]):
            seen_by[colors[adjacency.neighbors[arc]]] = vertex + 1
        size = rules.sizes[vertex] if len(rules.sizes) else 0
        for color in range(len(state.filled)):
            is_free = seen_by[color] != vertex + 1 and state.loads[vertex, color] < FORBIDDEN
            if is_free and filled[color] + size <= rules.capacities[color]:
                colors[vertex] = color
                filled[color] += size
                break

"""Simulated annealing with Kempe chains on the proximity cost (after Thompson and Dowsland, 1998).

A step takes two colours. The vertices that have them fall into connected components, the chains.
Each chain can swap the two colours without a clash and whatever the others do, so all are tried.
"""

from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.graph import Adjacency
from obeecol.core.kernels import vector
from obeecol.core.kernels.bits import bit, lowest_bit, pack, without_lowest_bit
from obeecol.core.kernels.gil_handoff import GIL_FLAG, await_gil_flag, clear_gil_flag
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import below, draw, random_word
from obeecol.solver.method import Method
from obeecol.solver.reductions.domain_propagation import options_among
from obeecol.solver.search_space import SearchSpace
from obeecol.solver.searches.penalty_state import arcs_of
from obeecol.solver.task import SLICE, Steps

# Temperatures are shares of the best colouring's cost for each vertex.
_HOTTEST, _COLDEST = 4.0, 0.006
_FIRST_CHAINS_PER_VERTEX, _GROWTH = 100, 4
_SHORT_ROUNDS = 0.01  # Once this share of the budget is used, one round takes all the rest.
_LARGEST = 1 << 30
_CHANGE, _FORBIDDEN = 1 << 31, 1 << 47
_THRESHOLDS = 1 << 14
_STEP = 5 * SLICE
_STATUS = np.dtype([(name, np.int64) for name in ("cost", "best", "chains", "is_unsaved")])


class _Costs(NamedTuple):
    adjacency: Adjacency
    weights: Array  # Each arc's.
    matrix: Array
    factors: Array  # [colour, colour]
    extras: Array  # [colour, vertex]: for a change, or a forbidden colour. Empty if there are none.
    sizes: Array  # Empty without a capacity.
    capacities: Array
    thresholds: Array  # Exponentially distributed.


class _State(NamedTuple):
    status: Array
    colors: Colors
    best: Colors
    classes: Array  # Sets of vertices.
    loads: Array  # [vertex, colour]: the weight of its edges to that class.
    filled: Array
    slopes: Array  # [side, colour]: what a unit of load costs more if the vertex swaps.
    unseen: Array  # [side]: a set.
    chain: Array
    gil_flag: Array = GIL_FLAG


def _anneal(space: SearchSpace, k: int, rng: Array) -> Steps:
    run = space.run
    if not (k > 1 and space.core.arcs and space.core.is_dense and space.has_room_for(k)):
        return
    costs, chains = _new_costs(space, k, rng), _FIRST_CHAINS_PER_VERTEX * space.core.vertices
    while True:
        state, begun, done = _new_state(costs, run.best), run.progress, 0.0
        status = state.status[0]
        each = float((state.loads * costs.factors[state.colors]).sum()) / 2 / len(state.colors)
        yield 100_000 + 20 * space.core.arcs + 5 * state.loads.size
        while done < 1:
            before, best = int(status["chains"]), int(status["best"])
            heat = each * _HOTTEST * (_COLDEST / _HOTTEST) ** done
            work = _advance(costs, state, rng, heat, run.allowance, _STEP)
            run.spend(status["chains"] - before)
            if status["best"] < best:
                run.offer(state.best)
            done = int(status["chains"]) / chains
            if _SHORT_ROUNDS < begun < 1:
                done = (run.progress - begun) / (1 - begun)
            yield work
        chains *= _GROWTH


def _new_costs(space: SearchSpace, k: int, rng: Array) -> _Costs:
    """Weights and factors are scaled down, if need be, so that the cost fits 32 bits."""
    model, colors = space.model, np.arange(k)
    assert model.weights and model.proximity
    by_distance = np.pad(model.proximity.units, (1, k))[:k]
    by_distance = -(-by_distance // (1 + by_distance.max() // 1000))
    most = 2 * int(model.weights.units.sum()) * int(by_distance.max())
    weights = -(-model.weights.units // (1 + most // _LARGEST))
    factors = vector.aligned_zeros((k, vector.round_up(k, vector.INT_LANES)), np.int32)
    factors[:, :k] = by_distance[np.abs(colors - colors[:, None])]
    extras = np.zeros((k, 0), np.int64)
    if space.lists.is_listed.any() or model.previous is not None:
        extras = np.ascontiguousarray(~options_among(space.lists, colors).T * _FORBIDDEN)
    if model.previous is not None:
        vertices, wanted = model.previous[model.previous[:, 1] < k].T
        np.subtract.at(extras, (wanted, vertices), _CHANGE)
    adjacency, pair_of_arc = arcs_of(model.pairs, model.items)
    sizes = model.sizes.units if model.sizes and model.capacities is not None else colors[:0]
    thresholds = np.random.default_rng(draw(rng, 1 << 30)).exponential(size=_THRESHOLDS)
    arc_weights, capacities = weights[pair_of_arc].astype(np.int32), model.capacity_of(colors)
    return _Costs(
        adjacency, arc_weights, space.core.matrix, factors, extras, sizes, capacities, thresholds
    )


def _new_state(costs: _Costs, colors: Colors) -> _State:
    (k, lanes), (starts, neighbors) = costs.factors.shape, costs.adjacency
    loads = vector.aligned_zeros((len(colors), lanes), np.int32)
    np.add.at(
        loads, (np.arange(len(colors)).repeat(np.diff(starts)), colors[neighbors]), costs.weights
    )
    classes, filled = pack(colors == np.arange(k)[:, None]), np.zeros(k, np.int64)
    np.add.at(filled, colors[: len(costs.sizes)], costs.sizes)
    return _State(
        np.zeros(1, _STATUS),
        colors.copy(),
        colors.copy(),
        classes,
        loads,
        filled,
        vector.aligned_zeros((2, lanes), np.int32),
        np.zeros((2, classes.shape[1]), np.int64),
        np.zeros(len(colors), np.uint32),
    )


@kernel
def _advance(costs: _Costs, state: _State, rng: Array, heat: float, chains: int, limit: int) -> int:
    """Try up to `chains` chains, and return the work done."""
    clear_gil_flag(state.gil_flag)
    status, (k, lanes), words = state.status[0], costs.factors.shape, state.classes.shape[1]
    work, last = 0, status.chains + min(chains, limit)
    while work < limit and status.chains < last:
        first, second = below(rng, k), below(rng, k - 1)
        second += second >= first
        for color in range(lanes):
            slope = costs.factors[second, color] - costs.factors[first, color]
            state.slopes[0, color], state.slopes[1, color] = slope, -slope
        # The neighbours in the other class swap too, and so stay as far away.
        state.slopes[0, second] = state.slopes[1, first] = 0
        for word in range(words):
            state.unseen[0, word] = state.classes[first, word]
            state.unseen[1, word] = state.classes[second, word]
        for place in range(2 * words):
            side = np.uint64(place >= words)
            word = place - words * (place >= words)
            while state.unseen[side, word] and status.chains < last:
                state.chain[0] = 64 * word + lowest_bit(state.unseen[side, word])
                state.unseen[side, word] = without_lowest_bit(state.unseen[side, word])
                length, change, moved = _grow_chain(costs, state, first, second, words)
                status.chains += 1
                work += 5 + length * (8 + words)
                fits = state.filled[first] - moved <= costs.capacities[first]
                fits &= state.filled[second] + moved <= costs.capacities[second]
                if fits and change <= heat * costs.thresholds[random_word(rng) & _THRESHOLDS - 1]:
                    work += _swap(costs, state, first, second, length, change, moved)
        work += 30
    _save(state)
    await_gil_flag(state.gil_flag)
    return work


@inline
def _grow_chain(
    costs: _Costs, state: _State, first: int, second: int, words: int
) -> tuple[int, int, int]:
    """From its first vertex. Returns its length, the change in cost that a swap would make, and the
    size that would pass to the second class."""
    done, length, change, moved = 0, 1, 0, 0
    sums = vector.all_ints(0)
    while done < length:
        vertex = state.chain[done]
        done += 1
        is_second = state.colors[vertex] == second
        side, loads = np.uint64(is_second), state.loads[vertex]
        for lane in range(0, len(loads), vector.INT_LANES):
            sums = sums + vector.load(loads, lane) * vector.load(state.slopes[side], lane)
        if costs.extras.shape[1]:
            change += (costs.extras[second, vertex] - costs.extras[first, vertex]) * (
                1 - 2 * is_second
            )
        if len(costs.sizes):
            moved += costs.sizes[vertex] * (1 - 2 * is_second)
        unseen, neighbors = state.unseen[np.uint64(not is_second)], costs.matrix[vertex]
        for word in range(words):
            found = unseen[word] & neighbors[word]
            unseen[word] ^= found
            while found:
                state.chain[length] = 64 * word + lowest_bit(found)
                found, length = without_lowest_bit(found), length + 1
    return length, change + (vector.sum_of_lanes(sums) << 32 >> 32), moved


@inline
def _swap(
    costs: _Costs, state: _State, first: int, second: int, length: int, change: int, moved: int
) -> int:
    status, (starts, neighbors), arcs = state.status[0], costs.adjacency, 0
    if change > 0:
        _save(state)
    for vertex in state.chain[:length]:
        own = np.uint64(state.colors[vertex])
        other = np.uint64(first + second - state.colors[vertex])
        for arc in range(np.uint64(starts[vertex]), np.uint64(starts[vertex + 1])):
            state.loads[neighbors[arc], own] -= costs.weights[arc]
            state.loads[neighbors[arc], other] += costs.weights[arc]
        state.classes[first, vertex >> 6] ^= bit(vertex)
        state.classes[second, vertex >> 6] ^= bit(vertex)
        state.colors[vertex], arcs = other, arcs + starts[vertex + 1] - starts[vertex]
    state.filled[first] -= moved
    state.filled[second] += moved
    status.cost += change
    if status.cost < status.best:
        status.best, status.is_unsaved = status.cost, 1
    return 10 + arcs


@inline
def _save(state: _State) -> None:
    """Copy the best colouring only when the search is about to leave it."""
    if state.status[0].is_unsaved:
        for vertex in range(len(state.colors)):
            state.best[vertex] = state.colors[vertex]
        state.status[0].is_unsaved = 0


METHOD = Method(
    restricted=_anneal,
    handles=["proximity", "capacity", "previous"],
    needs=["proximity"],
    aim=lambda space: space.run.target_k * bool(space.run.trace),
)

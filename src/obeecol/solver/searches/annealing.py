"""Simulated annealing on partial colourings (after Morgenstern, 1996), with adaptive weights.

The cost is the weight of the uncoloured vertices. A weight starts at the vertex's degree, and grows
slowly while it waits. A waiting vertex draws a colour, or none, with the odds of Gibbs sampling.
"""

from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.graph import Adjacency
from obeecol.core.kernels.gil_handoff import GIL_FLAG, await_gil_flag, clear_gil_flag
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import below, random_word
from obeecol.solver.method import local_search
from obeecol.solver.reductions.peeling import Core
from obeecol.solver.task import SLICE, SearchContext, Steps

MAX_CELLS = 20_000_000  # Vertices times colours.
_UNIT = 1000  # The mean weight at the start.
_FORBIDDEN = 1 << 30
_INCREMENT, _DRAWS_PER_UPDATE = 10, 1024
_NOISES = 1 << 13
# Temperatures are shares of the mean weight. The cost falls within a narrow band of them, which a
# first sweep finds. Each later one is longer, and starts just above where the last began to fall.
_HOTTEST, _COLDEST, _ABOVE, _BELOW, _HOTTER = 0.6, 0.18, 1.03, 0.85, 1.12
_HIGH_COST = 15  # So many more uncoloured vertices than the sweep's fewest.
_FIRST_DRAWS_PER_VERTEX, _GROWTH = 1200, 1.5
_STATUS = np.dtype([(name, np.int64) for name in ("waiting", "fewest", "draws", "weight")])


class _Sampler(NamedTuple):
    status: Array
    colors: Colors
    weights: Array
    waiting: Array
    costs: Array  # [colour, vertex]: the weight of its neighbours with that colour.
    noise: Array  # Gumbel's, negated. Taking the least cost plus noise is Gibbs sampling.
    gil_flag: Array = GIL_FLAG


def _anneal(task: SearchContext, core: Core, k: int) -> Steps:
    if core.vertices * k > MAX_CELLS or not core.is_dense or not core.arcs:
        return
    run, hot, cold, draws = task.run, _HOTTEST, _COLDEST, _FIRST_DRAWS_PER_VERTEX * core.vertices
    while True:
        sampler = _new_sampler(core, task.best_classes(core, k), k, task.rng)
        status, history = sampler.status[0], []
        yield 500_000 + 2 * core.arcs
        while (drawn := int(status["draws"])) < draws:
            temperature = hot + (cold - hot) * drawn / draws
            heat = int(temperature * status["weight"] / core.vertices)
            work = _advance(core.adjacency, sampler, task.rng, heat, run.allowance, SLICE)
            run.spend(status["draws"] - drawn)
            history.append((temperature, int(status["fewest"])))
            if not status["waiting"]:
                task.submit(sampler.colors)
            yield work
        high_cost = _HIGH_COST + min(waiting for _, waiting in history)
        edge = min((one for one, waiting in history if waiting > high_cost), default=hot * _HOTTER)
        hot, cold = min(_HOTTEST, edge * _ABOVE), min(_HOTTEST, edge) * _BELOW
        draws = int(draws * _GROWTH)


def _new_sampler(core: Core, colors: Colors, k: int, rng: Array) -> _Sampler:
    weights = 1 + np.diff(core.adjacency.starts) * _UNIT * core.vertices // core.arcs
    ruled_out = (
        np.zeros((k, core.vertices), bool) if core.is_forbidden is None else core.is_forbidden.T
    )
    quantiles = (np.arange(_NOISES + k + 1) % _NOISES + 0.5) / _NOISES
    noise = np.round(1024 * np.log(-np.log(quantiles))).astype(np.int32)
    sampler = _Sampler(
        np.array([(0, 0, 0, weights.sum())], _STATUS),
        colors,
        weights.astype(np.int32),
        np.zeros(core.vertices, np.int32),
        np.ascontiguousarray(ruled_out, np.int32) * np.int32(_FORBIDDEN),
        noise,
    )
    _start(core.adjacency, sampler, rng)
    return sampler


@kernel
def _start(adjacency: Adjacency, sampler: _Sampler, rng: Array) -> None:
    status, noise = sampler.status[0], sampler.noise
    for place in range(len(noise)):
        other = below(rng, place + 1)
        noise[place], noise[other] = noise[other], noise[place]
    for vertex in range(len(sampler.colors)):
        if sampler.colors[vertex] >= 0:
            _spread(
                adjacency, sampler.costs[sampler.colors[vertex]], vertex, sampler.weights[vertex]
            )
        else:
            sampler.waiting[status.waiting] = vertex
            status.waiting += 1


@inline
def _spread(adjacency: Adjacency, costs: Array, vertex: int, weight: int) -> int:
    first, stop = np.uint64(adjacency.starts[vertex]), np.uint64(adjacency.starts[vertex + 1])
    for arc in range(first, stop):
        costs[adjacency.neighbors[arc]] += weight
    return adjacency.starts[vertex + 1] - adjacency.starts[vertex]


@kernel
def _advance(
    adjacency: Adjacency, sampler: _Sampler, rng: Array, heat: int, draws: int, limit: int
) -> int:
    """Make up to `draws` draws, and return the work done."""
    status, colors, weights, waiting = (
        sampler.status[0],
        sampler.colors,
        sampler.weights,
        sampler.waiting,
    )
    clear_gil_flag(sampler.gil_flag)
    k, work, last = len(sampler.costs), 0, status.draws + min(draws, limit)
    status.fewest = status.waiting
    while status.waiting and status.draws < last and work < limit:
        status.draws += 1
        place = below(rng, status.waiting)
        vertex = np.uint64(waiting[place])
        if status.draws % _DRAWS_PER_UPDATE == 0:
            weights[vertex] += _INCREMENT
            status.weight += _INCREMENT
        noise = sampler.noise[random_word(rng) & _NOISES - 1 :]
        least = (weights[vertex] * 1024 + noise[k] * heat) << 16 | k
        for color in range(k):
            least = min(
                least, (sampler.costs[color, vertex] * 1024 + noise[color] * heat) << 16 | color
            )
        color, work = least & 0xFFFF, work + 15 + 3 * k // 2
        if color == k:
            continue
        status.waiting -= 1
        waiting[place], colors[vertex], costs = waiting[status.waiting], color, sampler.costs[color]
        arc, arcs = adjacency.starts[vertex], _spread(adjacency, costs, vertex, weights[vertex])  # type: ignore[arg-type]
        while costs[vertex]:
            while colors[adjacency.neighbors[np.uint64(arc)]] != color:
                arc += 1
            evicted = adjacency.neighbors[arc]
            colors[evicted], waiting[status.waiting] = -1, evicted
            status.waiting += 1
            arcs += _spread(adjacency, costs, evicted, -weights[evicted])
        status.fewest = min(status.fewest, status.waiting)
        work += 30 + arcs * 3 // 4
    await_gil_flag(sampler.gil_flag)
    return work


METHOD = local_search(_anneal)

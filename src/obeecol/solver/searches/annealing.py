"""Simulated annealing on partial colourings (after Morgenstern, 1996), with weights that learn.

The cost is the weight of the uncoloured vertices. A weight starts at the vertex's degree, and grows
slowly while it waits. A waiting vertex draws a colour, or none, with the odds of a heat bath.
"""

from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.graph import Adjacency
from obeecol.core.kernels.baton import BATON, drop_baton, take_baton
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import below, random_word
from obeecol.solver.method import local_search
from obeecol.solver.reductions.peeling import Core
from obeecol.solver.task import SLICE, Client, Steps

MAX_CELLS = 20_000_000  # Vertices times colours.
_UNIT = 1000  # The mean weight at the start.
_BARRED = 1 << 30
_LESSON, _DRAWS_PER_LESSON = 10, 1024
_NOISES = 1 << 13
# Temperatures are shares of the mean weight. Colourings set within a narrow band, which a first
# sweep finds. Each later one is longer, and starts just above where the last was still molten.
_HOTTEST, _COLDEST, _ABOVE, _BELOW, _HOTTER = 0.6, 0.18, 1.03, 0.85, 1.12
_MOLTEN = 15  # So many more uncoloured vertices than the sweep's fewest.
_FIRST_DRAWS_PER_VERTEX, _GROWTH = 1200, 1.5
_STATUS = np.dtype([(name, np.int64) for name in ("waiting", "fewest", "draws", "weight")])


class _Bath(NamedTuple):
    status: Array
    colors: Colors
    weights: Array
    waiting: Array
    costs: Array  # [colour, vertex]: the weight of its neighbours with that colour.
    noise: Array  # Gumbel's, negated. The least of cost plus noise is a draw from the heat bath.
    baton: Array = BATON


def _anneal(task: Client, core: Core, k: int) -> Steps:
    if core.vertices * k > MAX_CELLS or not core.is_dense or not core.arcs:
        return
    run, hot, cold, draws = task.run, _HOTTEST, _COLDEST, _FIRST_DRAWS_PER_VERTEX * core.vertices
    while True:
        bath = _new_bath(core, task.squeezed_best(core, k), k, task.rng)
        status, course = bath.status[0], []
        yield 500_000 + 2 * core.arcs
        while (drawn := int(status["draws"])) < draws:
            temperature = hot + (cold - hot) * drawn / draws
            heat = int(temperature * status["weight"] / core.vertices)
            work = _advance(core.adjacency, bath, task.rng, heat, run.allowance, SLICE)
            run.spend(status["draws"] - drawn)
            course.append((temperature, int(status["fewest"])))
            if not status["waiting"]:
                task.submit(bath.colors)
            yield work
        molten = _MOLTEN + min(waiting for _, waiting in course)
        edge = min((one for one, waiting in course if waiting > molten), default=hot * _HOTTER)
        hot, cold = min(_HOTTEST, edge * _ABOVE), min(_HOTTEST, edge) * _BELOW
        draws = int(draws * _GROWTH)


def _new_bath(core: Core, colors: Colors, k: int, rng: Array) -> _Bath:
    weights = 1 + np.diff(core.adjacency.starts) * _UNIT * core.vertices // core.arcs
    barred = np.zeros((k, core.vertices), bool) if core.barred is None else core.barred.T
    quantiles = (np.arange(_NOISES + k + 1) % _NOISES + 0.5) / _NOISES
    noise = np.round(1024 * np.log(-np.log(quantiles))).astype(np.int32)
    bath = _Bath(
        np.array([(0, 0, 0, weights.sum())], _STATUS),
        colors,
        weights.astype(np.int32),
        np.zeros(core.vertices, np.int32),
        np.ascontiguousarray(barred, np.int32) * np.int32(_BARRED),
        noise,
    )
    _start(core.adjacency, bath, rng)
    return bath


@kernel
def _start(adjacency: Adjacency, bath: _Bath, rng: Array) -> None:
    status, noise = bath.status[0], bath.noise
    for place in range(len(noise)):
        other = below(rng, place + 1)
        noise[place], noise[other] = noise[other], noise[place]
    for vertex in range(len(bath.colors)):
        if bath.colors[vertex] >= 0:
            _spread(adjacency, bath.costs[bath.colors[vertex]], vertex, bath.weights[vertex])
        else:
            bath.waiting[status.waiting] = vertex
            status.waiting += 1


@inline
def _spread(adjacency: Adjacency, costs: Array, vertex: int, weight: int) -> int:
    first, stop = np.uint64(adjacency.starts[vertex]), np.uint64(adjacency.starts[vertex + 1])
    for arc in range(first, stop):
        costs[adjacency.neighbors[arc]] += weight
    return adjacency.starts[vertex + 1] - adjacency.starts[vertex]


@kernel
def _advance(
    adjacency: Adjacency, bath: _Bath, rng: Array, heat: int, draws: int, limit: int
) -> int:
    """Make up to `draws` draws, and return the work done."""
    status, colors, weights, waiting = bath.status[0], bath.colors, bath.weights, bath.waiting
    drop_baton(bath.baton)
    k, work, last = len(bath.costs), 0, status.draws + min(draws, limit)
    status.fewest = status.waiting
    while status.waiting and status.draws < last and work < limit:
        status.draws += 1
        place = below(rng, status.waiting)
        vertex = np.uint64(waiting[place])
        if status.draws % _DRAWS_PER_LESSON == 0:
            weights[vertex] += _LESSON
            status.weight += _LESSON
        noise = bath.noise[random_word(rng) & _NOISES - 1 :]
        least = (weights[vertex] * 1024 + noise[k] * heat) << 16 | k
        for color in range(k):
            least = min(
                least, (bath.costs[color, vertex] * 1024 + noise[color] * heat) << 16 | color
            )
        color, work = least & 0xFFFF, work + 15 + 3 * k // 2
        if color == k:
            continue
        status.waiting -= 1
        waiting[place], colors[vertex], costs = waiting[status.waiting], color, bath.costs[color]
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
    take_baton(bath.baton)
    return work


METHOD = local_search(_anneal)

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
from obeecol.solver.method import Method
from obeecol.solver.reductions.peeling import Core
from obeecol.solver.task import SLICE, Steps, Task, at_each_k, largest_classes

MAX_CELLS = 20_000_000  # Vertices times colours.
_UNIT = 1000  # The mean weight at the start.
_INCREMENT, _DRAWS_PER_UPDATE = 10, 1024
_NOISES = 1 << 13
# Temperatures are shares of the mean weight. The cost falls within a narrow band of them, which a
# first sweep finds. Each later one is longer, and starts just above where the last began to fall.
_HOTTEST, _COLDEST, _ABOVE, _BELOW, _HOTTER = 0.6, 0.18, 1.03, 0.75, 1.12
_HIGH_COST = 15  # So many more uncoloured vertices than the sweep's fewest.
_FIRST_DRAWS_PER_VERTEX, _GROWTH = 1200, 2
_STATUS = np.dtype([(name, np.int64) for name in ("waiting", "fewest", "draws", "weight")])


class _Sampler(NamedTuple):
    status: Array
    colors: Colors
    weights: Array
    waiting: Array
    costs: Array  # [colour, vertex]: the weight of its neighbours with that colour.
    noise: Array  # Gumbel's, negated. Taking the least cost plus noise is Gibbs sampling.
    gil_flag: Array = GIL_FLAG


class _Annealing:
    """A sweep goes on where it was when k falls, so that one can gain many colours."""

    def __init__(self) -> None:
        self._hot, self._cold, self._draws_per_vertex = _HOTTEST, _COLDEST, _FIRST_DRAWS_PER_VERTEX
        self._progress, self._history = 0.0, list[tuple[float, int]]()
        self._sampler: _Sampler | None = None

    def at(self, task: Task, core: Core, k: int) -> Steps:
        if core.vertices * k > MAX_CELLS or not core.is_dense or not core.arcs:
            return
        while True:
            self._sampler = sampler = self._next_sampler(task, core, k)
            run, status = task.run, sampler.status[0]
            yield 200_000 + 2 * core.arcs
            while self._progress < 1:
                temperature = self._hot + (self._cold - self._hot) * self._progress
                heat, drawn = int(temperature * status["weight"] / core.vertices), status["draws"]
                work = _advance(core.adjacency, sampler, task.rng, heat, run.allowance, SLICE)
                run.spend(draws := int(status["draws"] - drawn))
                self._progress += draws / (self._draws_per_vertex * core.vertices)
                self._history.append((temperature, int(status["fewest"])))
                if not status["waiting"]:
                    task.submit(sampler.colors)
                yield work
            self._plan_next_sweep()

    def _next_sampler(self, task: Task, core: Core, k: int) -> _Sampler:
        if (last := self._sampler) and len(last.colors) == core.vertices:
            return _new_sampler(core, largest_classes(last.colors, k), last.weights, k, task.rng)
        weights = 1 + np.diff(core.adjacency.starts) * _UNIT * core.vertices // core.arcs
        return _new_sampler(core, task.best_classes(core, k), weights, k, task.rng)

    def _plan_next_sweep(self) -> None:
        high_cost = _HIGH_COST + min(waiting for _, waiting in self._history)
        too_hot = (temperature for temperature, waiting in self._history if waiting > high_cost)
        edge = min(too_hot, default=self._hot * _HOTTER)
        self._hot, self._cold = min(_HOTTEST, edge * _ABOVE), min(_HOTTEST, edge) * _BELOW
        self._draws_per_vertex = self._draws_per_vertex * _GROWTH
        self._progress, self._history, self._sampler = 0.0, [], None


def _new_sampler(core: Core, colors: Colors, weights: Array, k: int, rng: Array) -> _Sampler:
    quantiles = (np.arange(_NOISES + k + 1) % _NOISES + 0.5) / _NOISES
    noise = np.round(1024 * np.log(-np.log(quantiles))).astype(np.int32)
    sampler = _Sampler(
        np.array([(0, 0, 0, weights.sum())], _STATUS),
        colors,
        weights.astype(np.int32),
        np.zeros(core.vertices, np.int32),
        np.zeros((k, core.vertices), np.int32),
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


METHOD = Method(lambda task: at_each_k(_Annealing().at, task))

"""A search that learns which vertices are hard, after the conflict optimisers of CG:SHOP 2022.

Uncoloured vertices wait in a queue. Each takes the colour whose holders among its neighbours weigh
least, and evicts them; a vertex gains weight whenever it is evicted. This suits structured graphs,
where a few vertices cause all the trouble, and it needs only adjacency lists.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.graph import Adjacency
from obeecol.core.kernels.bits import fill
from obeecol.core.kernels.gil_handoff import GIL_FLAG, await_gil_flag, clear_gil_flag
from obeecol.core.kernels.jit import kernel
from obeecol.core.kernels.rng import random_word
from obeecol.solver.method import Method
from obeecol.solver.reductions.peeling import Core
from obeecol.solver.task import SLICE, Steps, Task, at_each_k

_FIRST_MOVES_PER_VERTEX = 500
_HEAVIEST = 1 << 24


class Weighting(NamedTuple):
    colors: Colors
    weights: Array
    queue: Array  # A ring.
    ends: Array  # The queue's front and its length.
    penalties: Array  # For each colour plus one, so that the uncoloured have a place.
    gil_flag: Array = GIL_FLAG


def new_weighting(colors: Colors, k: int) -> Weighting:
    waiting = np.flatnonzero(colors < 0)
    queue = np.zeros(len(colors), np.uint32)
    queue[: len(waiting)] = waiting
    ends = np.array([0, len(waiting)], np.int64)
    return Weighting(colors, np.ones(len(colors), np.int32), queue, ends, np.zeros(k + 1, np.int64))


def _search(task: Task, core: Core, k: int) -> Steps:
    length = _FIRST_MOVES_PER_VERTEX * core.vertices
    while True:
        state = new_weighting(task.best_classes(core, k), k)
        left = length
        while left:
            allowed = min(left, task.run.allowance)
            moves, work = advance(core.adjacency, state, task.rng, allowed, SLICE)
            task.run.spend(moves)
            left -= moves
            if state.ends[1] == 0:
                task.submit(state.colors)
            yield work
        length *= 2


@kernel
def advance(
    adjacency: Adjacency, state: Weighting, rng: Array, moves: int, work_limit: int
) -> tuple[int, int]:
    """Colour up to `moves` waiting vertices; return the moves made and the work done."""
    starts, neighbors = adjacency
    colors, weights, queue, ends, penalties, gil_flag = state
    clear_gil_flag(gil_flag)
    front, waiting = ends[0], ends[1]
    made = work = 0
    while waiting and made < moves and work < work_limit:
        vertex = queue[front]
        front = (front + 1) % len(queue)
        waiting -= 1
        first, stop = np.uint64(starts[vertex]), np.uint64(starts[vertex + 1])
        fill(penalties, 0)
        for arc in range(first, stop):
            penalties[np.uint64(colors[neighbors[arc]] + 1)] += weights[neighbors[arc]]

        salt = random_word(rng) & 0xFFFFFFFF
        lightest = 1 << 62
        for place in range(1, len(penalties)):
            tie_break = (place * salt >> 20) & 0xFFF
            penalty = min(penalties[place], 1 << 33)
            lightest = min(lightest, penalty << 28 | tie_break << 16 | place - 1)
        color = lightest & 0xFFFF

        colors[vertex] = color
        if penalties[color + 1]:
            for arc in range(first, stop):
                neighbor = neighbors[arc]
                if colors[neighbor] == color:
                    colors[neighbor] = -1
                    weights[neighbor] = min(weights[neighbor] + 1, _HEAVIEST)
                    queue[(front + waiting) % len(queue)] = neighbor
                    waiting += 1
        made += 1
        work += 40 + len(penalties) + 3 * (starts[vertex + 1] - starts[vertex]) // 2
    ends[0], ends[1] = front, waiting
    await_gil_flag(gil_flag)
    return made, work


METHOD = Method(partial(at_each_k, _search))

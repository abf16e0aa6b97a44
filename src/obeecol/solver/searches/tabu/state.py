"""What the vector kernels and the list kernel share."""

from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors, unshared_zero
from obeecol.core.kernels.gil_handoff import GIL_FLAG
from obeecol.core.kernels.jit import inline
from obeecol.core.kernels.rng import below

_STATUS = np.dtype(
    [
        ("iteration", np.int64),
        ("cost", np.int64),  # Edges in conflict (TabuCol) or uncoloured vertices (PartialCol).
        ("best_cost", np.int64),
        ("movable", np.int64),  # How many vertices are in conflict, or uncoloured.
        ("changed", np.int64, 2),  # The colours whose counts the last move changed.
        ("overflowed", np.int64),
    ]
)


class Tenure(NamedTuple):
    """A move back is tabu for a random time under `spread`, plus a share of the movable count."""

    spread: int = 10
    percent: int = 60


class Walk(NamedTuple):
    """Where a tabu search is."""

    status: Array  # One record, so that kernels can change it.
    colors: Colors
    best: Colors
    movable: Array  # The vertices that may move, in no order.
    slot: Array  # Each vertex's place in `movable`, or -1.
    rng: Array
    gil_flag: Array = GIL_FLAG


def new_walk(vertices: int, rng: Array) -> Walk:
    colors, best, slot = (np.zeros(vertices, np.int32) for _ in range(3))
    return Walk(unshared_zero(_STATUS), colors, best, np.zeros(vertices, np.uint32), slot, rng)


@inline
def tabu_until(walk: Walk, tenure: Tenure) -> int:
    """The first iteration at which the move just made may be undone."""
    status = walk.status[0]
    duration = below(walk.rng, tenure.spread) + status.movable * tenure.percent // 100
    return status.iteration + duration + 1


@inline
def add_movable(walk: Walk, vertex: int) -> int:
    status = walk.status[0]
    slot = status.movable
    walk.movable[slot] = vertex
    walk.slot[vertex] = slot
    status.movable += 1
    return slot


@inline
def remove_movable(walk: Walk, vertex: int) -> int:
    """Fill the vertex's slot with the last movable vertex, and return that slot."""
    status = walk.status[0]
    status.movable -= 1
    slot, last = walk.slot[vertex], walk.movable[status.movable]
    walk.movable[slot] = last
    walk.slot[last] = slot
    walk.slot[vertex] = -1
    return slot

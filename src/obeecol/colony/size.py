"""How large the colony's dense tables get, known before any of them is made."""

import numpy as np

from obeecol.colony.parameters import ColonyParameters
from obeecol.errors import InputError
from obeecol.graph import Adjacency, Graph

MAX_VERTICES = 10_000
MAX_BYTES = 4 << 30


def class_capacity(adjacency: Adjacency) -> int:
    """Room for a bee's classes, in blocks of eight.

    First-fit needs one more than the largest degree at most, and a child may inherit as many.
    """
    return 2 * 8 * (int(np.diff(adjacency.starts).max(initial=0)) // 8 + 1)


def bytes_needed(adjacency: Adjacency, pop_size: int) -> int:
    class_bytes = 8 * (len(adjacency.starts) // 64 + 2)
    return pop_size * class_capacity(adjacency) * class_bytes


def check_fits(graph: Graph, parameters: ColonyParameters) -> None:
    needed = bytes_needed(graph.adjacency, parameters.pop_size)
    if needed > MAX_BYTES:
        raise InputError(
            f"{parameters.pop_size} bees on this graph need {needed >> 20:,} MB, over the colony's"
            f" limit of {MAX_BYTES >> 20:,} MB; lower pop_size"
        )

"""Filling: a class that a child has copied at once takes unplaced vertices, until none fits."""

import numpy as np

from obeecol.colony.bee import add_to_class, class_neighbors
from obeecol.colony.decode import Scratch
from obeecol.core.arrays import Array
from obeecol.core.kernels.bits import bit, nth_member, popcount
from obeecol.core.kernels.jit import inline
from obeecol.core.kernels.rng import below
from obeecol.core.kernels.vector import WORD_LANES, store


@inline
def fill_class(matrix: Array, bee: Array, color: int, scratch: Scratch, rng: Array) -> int:
    """Move random vertices that fit from `scratch.unplaced` to the class, and count them."""
    unplaced, fitting, words = scratch.unplaced, scratch.fitting, bee.shape[1]
    for part in range(0, words, WORD_LANES):
        store(fitting, part, class_neighbors(matrix, bee, color, part))
    count = added = 0
    for word in range(words):
        fitting[word] = unplaced[word] & ~fitting[word]
        count += popcount(fitting[word])
    while count:
        vertex = nth_member(fitting, words, below(rng, count))
        add_to_class(bee, color, vertex)
        added += 1
        unplaced[np.uint64(vertex >> 6)] ^= bit(vertex)
        count = 0
        for word in range(words):
            fitting[word] &= unplaced[word] & ~matrix[np.uint64(vertex), word]
            count += popcount(fitting[word])
    return added

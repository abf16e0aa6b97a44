"""Recursive Largest First (Leighton, 1979), on a bit matrix."""

from typing import NamedTuple

import numpy as np

from obeecol.arrays import Array, Colors
from obeecol.kernels.bits import append_members, bit, copy, fill, fill_with_all
from obeecol.kernels.jit import inline, kernel
from obeecol.kernels.rng import below, random_word
from obeecol.kernels.vector import (
    WORD_LANES,
    aligned_zeros,
    lane_popcounts,
    load,
    sum_of_lanes,
)


class RlfScratch(NamedTuple):
    uncolored: Array
    excluded: Array  # Uncoloured vertices with a neighbour in the open class.
    candidates: Array  # The other uncoloured vertices, as a list.


def rlf_scratch(matrix: Array) -> RlfScratch:
    vertices, words = matrix.shape
    uncolored, excluded = aligned_zeros((2, words), np.int64)
    return RlfScratch(uncolored, excluded, np.zeros(vertices, np.uint32))


def rlf_coloring(matrix: Array, rng: Array, randomised: bool = False) -> Colors:
    colors = np.zeros(len(matrix), np.int32)
    rlf(matrix, rlf_scratch(matrix), rng, randomised, colors)
    return colors


@kernel
def rlf(matrix: Array, scratch: RlfScratch, rng: Array, randomised: bool, colors: Colors) -> int:
    """Colour one class at a time into `colors`, and return the number of classes.

    A class opens with a random vertex if `randomised`, else with the one that has most uncoloured
    neighbours. It then takes the candidate with most excluded neighbours. Ties are random.
    """
    uncolored, excluded, candidates = scratch
    fill_with_all(uncolored, len(matrix))
    color = 0
    while True:
        count = 0
        for word in range(len(uncolored)):
            count = append_members(uncolored[word], word, candidates, count)
        if count == 0:
            return color
        if randomised:
            vertex = np.int64(candidates[below(rng, count)])
        else:
            copy(uncolored, excluded)
            vertex = _most_excluded_neighbors(matrix, scratch, count, rng)
        fill(excluded, 0)
        while True:
            colors[vertex] = color
            count = _admit(matrix, scratch, count, vertex)
            if count == 0:
                break
            vertex = _most_excluded_neighbors(matrix, scratch, count, rng)
        color += 1


@inline
def _admit(matrix: Array, scratch: RlfScratch, count: int, vertex: np.int64) -> int:
    """Put `vertex` in the open class, and return how many candidates remain."""
    uncolored, excluded, candidates = scratch
    uncolored[vertex >> 6] &= ~bit(vertex)  # type: ignore[arg-type]
    for word in range(len(uncolored)):
        excluded[word] |= matrix[vertex, word] & uncolored[word]
    kept = 0
    for index in range(count):
        other = candidates[index]
        candidates[np.uint64(kept)] = other
        kept += (other != vertex) & (excluded[other >> 6] & bit(other) == 0)
    return kept


@inline
def _most_excluded_neighbors(
    matrix: Array, scratch: RlfScratch, count: int, rng: Array
) -> np.int64:
    words = matrix.shape[1]
    salt = random_word(rng) & 0xFFFFFFFF
    best = 0
    for index in range(count):
        vertex = scratch.candidates[index]
        shared = lane_popcounts(load(matrix, vertex * words) & load(scratch.excluded, 0))
        for word in range(WORD_LANES, words, WORD_LANES):
            common = load(matrix, vertex * words + word) & load(scratch.excluded, word)
            shared = shared + lane_popcounts(common)
        # Score, then a random tie-break, then the vertex: one maximum settles all three.
        tie_break = ((vertex + 1) * salt >> 12) & 0xFFFFF
        best = max(best, sum_of_lanes(shared) << 40 | tie_break << 20 | vertex)
    return np.int64(best & 0xFFFFF)

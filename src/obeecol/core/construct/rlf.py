"""Recursive Largest First (Leighton, 1979), on a bit matrix."""

from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.kernels import vector
from obeecol.core.kernels.bits import bit, copy, fill, fill_with_all
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import below, chance, shuffle
from obeecol.core.kernels.vector import WORD_LANES, Vector

_BATCH = 4  # Summing lanes is the slow step, so four vertices share it, with 16 bits each.


class RlfScratch(NamedTuple):
    uncolored: Array
    excluded: Array  # Uncoloured vertices with a neighbour in the open class.
    waiting: Array  # The uncoloured vertices as a list, in a random order that breaks ties.
    candidates: Array  # Those of them that the open class can still take.


class Randomness(NamedTuple):
    opening: bool  # Each class opens with a random vertex.
    steps: float = 0.0  # The chance that any later step takes a random candidate.
    tail: float = 0.0  # Once only this share of the vertices is left, every step does.


def rlf_scratch(matrix: Array) -> RlfScratch:
    vertices, words = matrix.shape
    uncolored, excluded = vector.aligned_zeros((2, words), np.int64)
    waiting, candidates = np.zeros((2, vertices + _BATCH), np.uint32)
    return RlfScratch(uncolored, excluded, waiting, candidates)


def rlf_coloring(matrix: Array, rng: Array, randomised: bool = False) -> Colors:
    colors = np.zeros(len(matrix), np.int32)
    rlf(matrix, rlf_scratch(matrix), rng, Randomness(randomised), colors)
    return colors


@kernel
def rlf(matrix: Array, scratch: RlfScratch, rng: Array, random: Randomness, colors: Colors) -> int:
    """Colour one class at a time into `colors`, and return the number of classes.

    But for `random`, a class opens with the vertex that has most uncoloured neighbours, and then
    takes the candidates with most excluded neighbours. Ties are random.
    """
    uncolored, excluded, waiting, candidates = scratch
    left = len(matrix)
    fill_with_all(uncolored, left)
    for index in range(left):
        waiting[index] = index
    shuffle(rng, waiting, 0, left)
    color, before_tail = 0, left + 1 - int(random.tail * left)
    while left:
        count = left
        copy(waiting[:left], candidates)
        copy(uncolored, excluded)
        place = below(rng, count) if random.opening else _best_candidate(matrix, scratch, count)
        fill(excluded, 0)
        while count:
            colors[candidates[place]] = color
            count = _admit(matrix, scratch, count, place)
            before_tail -= 1
            at_random = before_tail <= 0 or (random.steps > 0 and chance(rng, random.steps))
            place = below(rng, count) if at_random else _best_candidate(matrix, scratch, count)
        left = _keep_those(waiting, left, uncolored, 1)
        color += 1
    return color


@inline
def _admit(matrix: Array, scratch: RlfScratch, count: int, place: int) -> int:
    """Put a candidate in the open class, and return how many candidates remain."""
    uncolored, excluded, _, candidates = scratch
    vertex = candidates[place]
    uncolored[vertex >> 6] &= ~bit(vertex)
    for part in range(0, len(excluded), WORD_LANES):
        neighbors = vector.load(matrix, vertex * len(excluded) + part) & vector.load(
            uncolored, part
        )
        vector.store(excluded, part, vector.load(excluded, part) | neighbors)
    candidates[place] = candidates[count - 1]
    return _keep_those(candidates, count - 1, excluded, 0)


@inline
def _keep_those(vertices: Array, count: int, members: Array, membership: int) -> int:
    """Shorten a list to the vertices that are (1) or are not (0) in a set."""
    kept = 0
    for index in range(count):
        vertex = vertices[index]
        vertices[np.uint64(kept)] = vertex
        kept += (members[vertex >> 6] >> (vertex & 63) & 1) == membership
    return kept


@inline
def _best_candidate(matrix: Array, scratch: RlfScratch, count: int) -> int:
    """The place of the first candidate with most excluded neighbours."""
    candidates = scratch.candidates
    for spare in range(_BATCH - 1):
        candidates[count + spare] = candidates[0]
    best = 0
    for first in range(0, count, _BATCH):
        packed = vector.all_words(0)
        for offset in range(_BATCH):
            counts = _shared_by_lane(
                matrix, candidates[np.uint64(first + offset)], scratch.excluded
            )
            packed = packed | counts << vector.all_words(16 * offset)
        scores = vector.sum_of_lanes(packed)
        for offset in range(_BATCH):
            best = max(best, ((scores >> 16 * offset & 0xFFFF) << 16) + 0xFFFF - first - offset)
    return 0xFFFF - (best & 0xFFFF)


@inline
def _shared_by_lane(matrix: Array, vertex: int, vertices: Array) -> Vector:
    words = matrix.shape[1]
    shared = vector.lane_popcounts(vector.load(matrix, vertex * words) & vector.load(vertices, 0))
    for word in range(WORD_LANES, words, WORD_LANES):
        shared = shared + vector.lane_popcounts(
            vector.load(matrix, vertex * words + word) & vector.load(vertices, word)
        )
    return shared

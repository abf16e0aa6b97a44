"""Recursive Largest First (Leighton, 1979), on a bit matrix."""

from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.kernels import vector
from obeecol.core.kernels.bits import bit, copy, fill, fill_with_all
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import below, chance, random_word, shuffle
from obeecol.core.kernels.vector import WORD_LANES, Vector

_BATCH = 4  # Summing lanes is the slow step, so four vertices share it, with 16 bits each.


class RlfScratch(NamedTuple):
    uncolored: Array
    excluded: Array  # Uncoloured vertices with a neighbour in the open class.
    waiting: Array  # The uncoloured vertices as a list, in a random order that breaks ties.
    candidates: Array  # Those of them that the open class can still take.
    sums: Array  # For each candidate, the sum of the weights up to its own.


class Randomness(NamedTuple):
    opening: bool  # Each class opens with a random vertex.
    steps: float = 0.0  # The chance that any later step takes a random candidate.
    tail: float = 0.0  # Once only this share of the vertices is left, every step does.
    weighted: bool = False  # Steps draw a candidate by the fourth power of its excluded neighbours.


def rlf_scratch(matrix: Array) -> RlfScratch:
    vertices, words = matrix.shape
    uncolored, excluded = vector.aligned_zeros((2, words), np.int64)
    waiting, candidates = np.zeros((2, vertices + _BATCH), np.uint32)
    return RlfScratch(uncolored, excluded, waiting, candidates, np.zeros(len(waiting), np.int64))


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
    uncolored, excluded, waiting, candidates, _ = scratch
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
            if at_random:
                place = below(rng, count)
            elif random.weighted:
                place = _drawn_candidate(matrix, scratch, count, rng)
            else:
                place = _best_candidate(matrix, scratch, count)
        left = _keep_those(waiting, left, uncolored, 1)
        color += 1
    return color


@inline
def _admit(matrix: Array, scratch: RlfScratch, count: int, place: int) -> int:
    """Put a candidate in the open class, and return how many candidates remain."""
    uncolored, excluded, _, candidates, _ = scratch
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
    _pad_candidates(scratch, count)
    best = 0
    for first in range(0, count, _BATCH):
        scores = _batch_scores(matrix, scratch, first)
        for offset in range(_BATCH):
            best = max(best, ((scores >> 16 * offset & 0xFFFF) << 16) + 0xFFFF - first - offset)
    return 0xFFFF - (best & 0xFFFF)


@inline
def _drawn_candidate(matrix: Array, scratch: RlfScratch, count: int, rng: Array) -> int:
    """The place of a candidate drawn in proportion to (its excluded neighbours)**4.

    The sum of the weights fits in 63 bits on graphs of up to 10,000 vertices.
    """
    _pad_candidates(scratch, count)
    sums, total = scratch.sums, 0
    for first in range(0, count, _BATCH):
        scores = _batch_scores(matrix, scratch, first)
        for offset in range(_BATCH):
            square = (scores >> 16 * offset & 0xFFFF) * (scores >> 16 * offset & 0xFFFF)
            total += square * square
            sums[np.uint64(first + offset)] = total
    if count < 2 or sums[count - 1] == 0:
        return below(rng, count)
    drawn = np.int64(np.uint64(random_word(rng)) % np.uint64(sums[count - 1]))
    place = 0
    for index in range(count):
        place += sums[index] <= drawn
    return place


@inline
def _pad_candidates(scratch: RlfScratch, count: int) -> None:
    for spare in range(_BATCH - 1):
        scratch.candidates[count + spare] = scratch.candidates[0]


@inline
def _batch_scores(matrix: Array, scratch: RlfScratch, first: int) -> int:
    """The numbers of excluded neighbours of four candidates, in 16 bits each."""
    packed = vector.all_words(0)
    for offset in range(_BATCH):
        vertex = scratch.candidates[np.uint64(first + offset)]
        counts = _shared_by_lane(matrix, vertex, scratch.excluded)
        packed = packed | counts << vector.all_words(16 * offset)
    return vector.sum_of_lanes(packed)


@inline
def _shared_by_lane(matrix: Array, vertex: int, vertices: Array) -> Vector:
    words = matrix.shape[1]
    shared = vector.lane_popcounts(vector.load(matrix, vertex * words) & vector.load(vertices, 0))
    for word in range(WORD_LANES, words, WORD_LANES):
        shared = shared + vector.lane_popcounts(
            vector.load(matrix, vertex * words + word) & vector.load(vertices, word)
        )
    return shared

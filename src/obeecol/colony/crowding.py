"""Crowding: find the bee that shares most classes with a child.

Each class hashes to a bucket, and each bucket knows the bees with a class in it. There are at least
256 buckets for each class of a good colouring, so under one class in 256 matches by accident.
"""

from typing import NamedTuple

import numpy as np

from obeecol.colony.bee import block_word, blocks_for
from obeecol.core.arrays import Array
from obeecol.core.kernels import vector
from obeecol.core.kernels.bits import bit, lowest_bit, words_for
from obeecol.core.kernels.jit import kernel
from obeecol.core.kernels.vector import BYTE_LANES, WORD_LANES

_MIXER = 0x2545F4914F6CDD1D
_MOST_COMPARED = 255  # Matches are counted in bytes.


class ClassIndex(NamedTuple):
    holders: Array  # For each bucket, a set of bees.
    buckets: Array  # For each bee, the bucket of each class.
    words: int  # Of a class, without its padding.


def class_index(bees: int, capacity: int, typical_classes: int, words: int) -> ClassIndex:
    buckets = 1 << (256 * typical_classes - 1).bit_length()
    holders = np.zeros((buckets, words_for(bees)), np.int64)
    return ClassIndex(holders, vector.aligned_zeros((bees, capacity), np.int64), words)


@kernel
def hash_classes(index: ClassIndex, bee: Array, classes: int, buckets: Array) -> None:
    for block in range(blocks_for(classes)):
        digest = vector.all_words(0)
        for word in range(index.words):
            digest = (digest ^ block_word(bee, block, word)) * vector.all_words(_MIXER)
            digest = digest ^ (digest >> vector.all_words(32))
        digest = (digest * vector.all_words(_MIXER)) >> vector.all_words(32)
        vector.store(buckets, block * WORD_LANES, digest & vector.all_words(len(index.holders) - 1))


@kernel
def reindex(index: ClassIndex, bee: int, old_classes: int, buckets: Array, classes: int) -> None:
    """Note that the classes of `bee` now hash to `buckets`."""
    for color in range(old_classes):
        index.holders[index.buckets[bee, color], bee >> 6] &= ~bit(bee)
    for color in range(classes):
        index.buckets[bee, color] = buckets[color]
        index.holders[buckets[color], bee >> 6] |= bit(bee)


@kernel
def most_similar(index: ClassIndex, buckets: Array, classes: int, own: int) -> tuple[int, float]:
    """The bee, other than `own`, that has most of the hashed classes, and its share of them."""
    compared = min(classes, _MOST_COMPARED)
    nearest, most = own, 0
    for word in range(index.holders.shape[1]):
        shared = vector.all_bytes(0)
        for color in range(compared):
            shared = vector.select(
                index.holders[buckets[color], word], shared + vector.all_bytes(1), shared
            )
        if word == own >> 6:
            shared = vector.select(bit(own), vector.all_bytes(0), shared)
        top = vector.largest_lane(shared)
        if top > most:
            nearest = word * BYTE_LANES + lowest_bit(
                vector.equal_mask(shared, vector.all_bytes(top))
            )
            most = top
    return nearest, most / compared

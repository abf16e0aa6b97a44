"""From a permutation of the vertices to a bee, and back."""

from typing import NamedTuple

from obeecol.arrays import Array
from obeecol.colony.bee import (
    block_overlaps,
    block_word,
    blocks_for,
    clear_block,
    set_block_word,
)
from obeecol.kernels.bits import append_members, bit, lowest_bit
from obeecol.kernels.jit import inline, kernel
from obeecol.kernels.rng import random_word
from obeecol.kernels.vector import WORD_LANES, all_words, equal_mask, select, store


class Scratch(NamedTuple):
    """Working space that the operators share."""

    order: Array  # A permutation of the vertices, or part of one.
    unplaced: Array  # A vertex set.
    sizes: Array  # A number for each class.
    ranking: Array  # A permutation of the classes.


@kernel
def first_fit(matrix: Array, order: Array, count: int, bee: Array, classes: int) -> int:
    """Give the first `count` vertices of `order` each the first class that has no neighbour.

    `bee` starts with `classes` classes, and the new number is returned. `order` is used up: each
    block of classes takes the vertices it can, and leaves the rest in order for the next.
    """
    block = 0
    while count:
        if block * WORD_LANES >= classes:
            clear_block(bee, block)
        left = 0
        opened = 0
        for index in range(count):
            vertex = order[index]
            clashes = all_words(0)
            for word in range(bee.shape[1]):
                clashes = clashes | (block_word(bee, block, word) & all_words(matrix[vertex, word]))
            free = equal_mask(clashes, all_words(0))
            if free:
                first = free & -free
                members = block_word(bee, block, vertex >> 6)
                joined = select(first, members | all_words(bit(vertex)), members)
                set_block_word(bee, block, vertex >> 6, joined)
                opened = max(opened, first)
            else:
                order[left] = vertex
                left += 1
        if opened:
            classes = max(classes, block * WORD_LANES + lowest_bit(opened) + 1)
        count = left
        block += 1
    return classes


@kernel
def permutation(bee: Array, classes: int, scratch: Scratch, rng: Array) -> int:
    """List the bee's unplaced vertices in `scratch.order`, and return how many there are.

    They go class by class, from the class that has most of them; equal classes in random order.
    """
    order, unplaced, sizes, ranking = scratch
    for block in range(blocks_for(classes)):
        store(sizes, block * WORD_LANES, block_overlaps(bee, block, unplaced))
    salt = random_word(rng) & 0xFFFFFFFF
    for color in range(classes):
        tie_break = ((color + 1) * salt >> 12) & 0xFFFFF
        sizes[color] = sizes[color] << 40 | tie_break << 20 | color
    for color in range(classes):  # Counting needs no branches, which beats sorting so few.
        larger = 0
        for other in range(classes):
            larger += sizes[other] > sizes[color]
        ranking[larger] = color
    count = 0
    for color in ranking[:classes]:
        for word in range(bee.shape[1]):
            members = bee[color >> 3, word, color & 7] & unplaced[word]
            count = append_members(members, word, order, count)
    return count


@inline
def append_unplaced(scratch: Scratch, count: int) -> int:
    for word in range(len(scratch.unplaced)):
        count = append_members(scratch.unplaced[word], word, scratch.order, count)
    return count

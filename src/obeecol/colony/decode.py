"""From a permutation of the vertices to a bee, and back."""

from typing import NamedTuple

import numpy as np

from obeecol.colony.bee import block_overlaps, blocks_for, clear_block
from obeecol.core.arrays import Array
from obeecol.core.kernels.bits import append_members, bit
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import below
from obeecol.core.kernels.vector import WORD_LANES, all_words, load, store


class Scratch(NamedTuple):
    """Working space that the operators share."""

    order: Array  # A permutation of the vertices, or part of one.
    unplaced: Array  # A vertex set.
    sizes: Array  # A number for each class.
    ranking: Array  # A permutation of the classes.
    forbidden: Array  # For each class, the vertices with a neighbour in it.
    members: Array  # A list of vertices.
    shut_out: Array  # The vertices that no inherited class can take.


@kernel
def first_fit(matrix: Array, scratch: Scratch, count: int, bee: Array, classes: int) -> int:
    """Give the first `count` vertices of `scratch.order` each the first class with no neighbour.

    `bee` starts with `classes` classes, and the new number is returned.
    """
    forbidden, shut_out, width = scratch.forbidden, scratch.shut_out, matrix.shape[1]
    _note_forbidden(matrix, scratch, bee, classes)
    inherited = classes
    _clear_row(forbidden, classes)
    for index in range(count):
        vertex = scratch.order[index]
        word, mask = vertex >> 6, bit(vertex)
        # Inherited classes are nearly full, so most vertices can skip them all.
        color = inherited if shut_out[word] & mask else 0
        while forbidden[np.uint64(color), word] & mask:
            color += 1
        if color == classes:
            if classes & 7 == 0:
                clear_block(bee, classes >> 3)
            classes += 1
            _clear_row(forbidden, classes)
        bee[np.uint64(color >> 3), word, color & 7] |= mask
        store(
            forbidden, color * width, load(forbidden, color * width) | load(matrix, vertex * width)
        )
        for part in range(WORD_LANES, width, WORD_LANES):
            joined = load(forbidden, color * width + part) | load(matrix, vertex * width + part)
            store(forbidden, color * width + part, joined)
    return classes


@inline
def _note_forbidden(matrix: Array, scratch: Scratch, bee: Array, classes: int) -> None:
    width, members, shut_out = matrix.shape[1], scratch.members, scratch.shut_out
    for part in range(0, width, WORD_LANES):
        store(shut_out, part, all_words(-1))
    for color in range(classes):
        size = 0
        for word in range(bee.shape[1]):
            size = append_members(bee[color >> 3, word, color & 7], word, members, size)
        for part in range(0, width, WORD_LANES):
            neighbors = all_words(0)
            for index in range(size):
                neighbors = neighbors | load(matrix, members[index] * width + part)
            store(scratch.forbidden, color * width + part, neighbors)
            store(shut_out, part, load(shut_out, part) & neighbors)


@inline
def _clear_row(sets: Array, row: int) -> None:
    for part in range(0, sets.shape[1], WORD_LANES):
        store(sets, row * sets.shape[1] + part, all_words(0))


@kernel
def permutation(bee: Array, classes: int, scratch: Scratch, rng: Array) -> int:
    """List the bee's unplaced vertices in `scratch.order`, and return how many there are.

    They go class by class, from the class that has most of them; equal classes in random order.
    """
    order, unplaced, sizes, ranking = scratch[:4]
    for block in range(blocks_for(classes)):
        store(sizes, block * WORD_LANES, block_overlaps(bee, block, unplaced))
    for color in range(classes):
        sizes[color] = sizes[color] << 40 | below(rng, 1 << 20) << 20 | color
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

"""From a permutation of the vertices to a bee, and back."""

from typing import NamedTuple

import numpy as np

from obeecol.colony.bee import (
    add_to_class,
    blocks_for,
    class_neighbors,
    class_word,
    count_overlaps,
    first_disjoint_class,
    open_class,
    set_class_word,
    word_neighbors,
    words_in_a_bee,
)
from obeecol.core.arrays import Array
from obeecol.core.kernels.bits import append_members, bit, fill, lowest_bit, vertex_list, words_for
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import below, shuffle
from obeecol.core.kernels.vector import (
    WORD_LANES,
    aligned_zeros,
    all_words,
    and_not,
    load,
    store,
    unequal_mask,
)

_TESTED_AT_ONCE = 4


class Scratch(NamedTuple):
    """Working space that the operators share. Vertex sets are padded to whole vectors."""

    order: Array  # A permutation of the vertices, or part of one.
    members: Array  # A list of vertices.
    unplaced: Array  # A vertex set.
    fitting: Array  # The vertices that can still join a class.
    shut_out: Array  # The vertices that no inherited class can take.
    moved: Array  # The vertices that SmartSwap has given a new class.
    sizes: Array  # A number for each class.
    ranking: Array  # A permutation of the classes.
    large_classes: Array  # A set of classes.
    forbidden: Array  # For each class, the vertices with a neighbour in it.
    ranked_classes: Array  # The classes of a bee that is being decoded, a row each.


def new_scratch(matrix: Array, capacity: int) -> Scratch:
    vertices, width = matrix.shape
    sets = aligned_zeros((4, width), np.int64)[:, : words_in_a_bee(vertices)]
    tables = aligned_zeros((2, capacity + _TESTED_AT_ONCE, width), np.int64)
    return Scratch(
        order=vertex_list(vertices),
        members=vertex_list(vertices),
        unplaced=sets[0],
        fitting=sets[1],
        shut_out=sets[2],
        moved=sets[3],
        sizes=aligned_zeros((capacity,), np.int64),
        ranking=np.zeros(capacity, np.uint32),
        large_classes=np.zeros(words_for(capacity), np.int64),
        forbidden=tables[0],
        ranked_classes=tables[1],
    )


@inline
def first_fit(matrix: Array, scratch: Scratch, count: int, bee: Array, classes: int) -> int:
    """Give the first `count` vertices of `scratch.order` each the first class with no neighbour.

    `bee` starts with `classes` classes, and the new number is returned.
    """
    width = matrix.shape[1]
    if count * blocks_for(classes + count) < len(matrix):  # Too few to repay a table.
        for index in range(count):
            vertex = scratch.order[index]
            color = first_disjoint_class(bee, classes, matrix[vertex])
            if color == classes:
                open_class(bee, classes)
                classes += 1
            add_to_class(bee, color, vertex)
        return classes
    for part in range(0, width, WORD_LANES):
        shut_out = all_words(-1)
        for color in range(classes):
            neighbors = class_neighbors(matrix, bee, color, part)
            store(scratch.forbidden, color * width + part, neighbors)
            shut_out = shut_out & neighbors
        store(scratch.shut_out, part, shut_out)
    return _place_in_order(matrix, scratch, count, bee, classes)


@inline
def first_fit_in_new_classes(
    matrix: Array, scratch: Scratch, count: int, bee: Array, classes: int
) -> int:
    """`first_fit`, for vertices that are known to fit none of the bee's classes."""
    _set_row(scratch.shut_out, 0, matrix.shape[1], -1)
    return _place_in_order(matrix, scratch, count, bee, classes)


@inline
def _place_in_order(matrix: Array, scratch: Scratch, count: int, bee: Array, classes: int) -> int:
    """First-fit, once `scratch.forbidden` and `scratch.shut_out` describe the bee's classes."""
    forbidden, shut_out, width = scratch.forbidden, scratch.shut_out, matrix.shape[1]
    inherited = classes
    _set_row(forbidden, classes, width, 0)
    for index in range(count):
        vertex = scratch.order[index]
        word, mask = vertex >> 6, bit(vertex)
        # Inherited classes are nearly full, so most vertices can skip them all.
        color = inherited if shut_out[word] & mask else 0
        color = _first_class_for(vertex, forbidden, color)
        if color == classes:
            open_class(bee, classes)
            classes += 1
            _set_row(forbidden, classes, width, 0)
        add_to_class(bee, color, vertex)
        for part in range(0, width, WORD_LANES):
            joined = load(forbidden, color * width + part) | load(matrix, vertex * width + part)
            store(forbidden, color * width + part, joined)
    return classes


@inline
def _first_class_for(vertex: int, forbidden: Array, color: int) -> int:
    """From `color` on. Testing several classes at once saves most of the mispredicted branches."""
    word, place = np.uint64(vertex >> 6), vertex & 63
    while True:
        refusals = 0
        for offset in range(_TESTED_AT_ONCE):
            refusals |= (forbidden[np.uint64(color + offset), word] >> place & 1) << offset
        color += lowest_bit(~refusals)
        if refusals != (1 << _TESTED_AT_ONCE) - 1:
            return color


@inline
def has_width(words: int, matrix: Array, bee: Array, scratch: Scratch) -> bool:
    """Whether every vertex set has that many words.

    Behind this test the compiler knows each loop's length and each row's offset, so a kernel that
    inlines its body once for each usual width is much quicker than one that does so once.
    """
    rows = matrix.shape[1] == scratch.forbidden.shape[1] == scratch.ranked_classes.shape[1]
    sets = len(scratch.unplaced) == words and len(scratch.fitting) == words
    return matrix.shape[1] == WORD_LANES and rows and sets and has_shape(bee, words)


@inline
def has_shape(bees: Array, words: int) -> bool:
    return bees.shape[-2] == words and bees.shape[-1] == WORD_LANES


@inline
def decode(
    matrix: Array, bee: Array, classes: int, loose: int, scratch: Scratch, rng: Array
) -> int:
    """Colour the bee's permutation anew by first-fit, and return its number of classes.

    The permutation is its classes from the largest down, and then, shuffled, the `loose` vertices
    in `scratch.unplaced`. A class has no edge inside, so all its vertices can be placed at once.
    """
    rows, forbidden, width = scratch.ranked_classes, scratch.forbidden, matrix.shape[1]
    fill(scratch.fitting, -1)
    _rank_classes(bee, classes, scratch.fitting, scratch, rng)
    for rank in range(classes):
        for word in range(bee.shape[1]):
            rows[rank, word] = class_word(bee, scratch.ranking[rank], word)
    built = 0
    _set_row(forbidden, built, width, 0)
    for rank in range(classes):
        color = 0
        while _any_outside(rows, rank, forbidden, built):  # The row `built` is empty.
            while not _any_outside(rows, rank, forbidden, color):
                color += 1
            if color == built:
                open_class(bee, built)
                built += 1
                _set_row(forbidden, built, width, 0)
            _move_those_that_fit(matrix, scratch, rank, bee, color)
    if loose:
        append_unplaced(scratch, 0)
        shuffle(rng, scratch.order, 0, loose)
    _set_row(scratch.shut_out, 0, width, 0)
    return _place_in_order(matrix, scratch, loose, bee, built)


@inline
def _move_those_that_fit(
    matrix: Array, scratch: Scratch, rank: int, bee: Array, color: int
) -> None:
    """From a row of `scratch.ranked_classes` to a class of the bee."""
    rows, forbidden, width = scratch.ranked_classes, scratch.forbidden, matrix.shape[1]
    fitting = scratch.fitting
    for part in range(0, width, WORD_LANES):
        waiting = load(rows, rank * width + part)
        blocked = load(forbidden, color * width + part)
        store(fitting, part, and_not(waiting, blocked))
        store(rows, rank * width + part, waiting & blocked)
    for part in range(0, width, WORD_LANES):
        neighbors = load(forbidden, color * width + part)
        for word in range(bee.shape[1]):
            set_class_word(bee, color, word, class_word(bee, color, word) | fitting[word])
            neighbors = neighbors | word_neighbors(matrix, fitting[word], word, len(fitting), part)
        store(forbidden, color * width + part, neighbors)


@inline
def _any_outside(sets: Array, row: int, others: Array, other_row: int) -> bool:
    """Whether one set has a member that the other lacks."""
    width = sets.shape[1]
    outside = and_not(load(sets, row * width), load(others, other_row * width))
    for part in range(WORD_LANES, width, WORD_LANES):
        outside = outside | and_not(
            load(sets, row * width + part), load(others, other_row * width + part)
        )
    return unequal_mask(outside, all_words(0)) != 0


@inline
def _set_row(sets: Array, row: int, width: int, word: int) -> None:
    for part in range(0, width, WORD_LANES):
        store(sets, row * width + part, all_words(word))


@kernel
def permutation(bee: Array, classes: int, scratch: Scratch, rng: Array) -> int:
    """List the bee's unplaced vertices in `scratch.order`, and return how many there are.

    They go class by class, from the class that has most of them.
    """
    _rank_classes(bee, classes, scratch.unplaced, scratch, rng)
    count = 0
    for color in scratch.ranking[:classes]:
        for word in range(bee.shape[1]):
            members = class_word(bee, color, word) & scratch.unplaced[word]
            count = append_members(members, word, scratch.order, count)
    return count


@inline
def _rank_classes(bee: Array, classes: int, vertices: Array, scratch: Scratch, rng: Array) -> None:
    """Order `scratch.ranking` from the class with most of `vertices`, with ties at random."""
    sizes = scratch.sizes
    count_overlaps(bee, classes, vertices, sizes)
    for color in range(classes):
        sizes[color] = sizes[color] << 40 | below(rng, 1 << 20) << 20 | color
    for color in range(classes):  # Counting needs no branches, which beats sorting so few.
        larger = 0
        for other in range(classes):
            larger += sizes[other] > sizes[color]
        scratch.ranking[larger] = color


@inline
def append_unplaced(scratch: Scratch, count: int) -> int:
    for word in range(len(scratch.unplaced)):
        count = append_members(scratch.unplaced[word], word, scratch.order, count)
    return count

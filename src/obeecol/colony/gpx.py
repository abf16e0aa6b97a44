"""The onlookers' crossover. The original GPX is the optimized one with two parents and limit 2."""

from typing import NamedTuple

import numpy as np

from obeecol.colony.bee import (
    FULL_WIDTH,
    HALF_WIDTH,
    NO_CLASS,
    block_overlaps,
    block_sizes,
    blocks_for,
    class_word,
    open_class,
    set_class_word,
)
from obeecol.colony.decode import (
    Scratch,
    append_unplaced,
    decode,
    first_fit,
    first_fit_in_new_classes,
    has_shape,
    has_width,
    permutation,
)
from obeecol.colony.filling import fill_class
from obeecol.colony.literal_swap import remove_conflicts
from obeecol.core.arrays import Array
from obeecol.core.kernels.bits import fill_with_all, nth_member, popcount
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import below, random_word, shuffle
from obeecol.core.kernels.vector import (
    WORD_LANES,
    all_words,
    lane_max,
    lane_numbers,
    largest_lane,
    signed_greater_mask,
)

ORIGINAL_PARENTS = 2
ORIGINAL_LIMIT = 2


class Crossover(NamedTuple):
    part_limit: int
    inherit_order: bool = False  # Leftover vertices go in as the first parent groups them.
    redecode: bool = False
    conflicts: bool = False  # Whether a parent may have any.
    any_class: bool = False  # A parent gives any class of partLimit vertices, not its largest.
    fills: bool = False  # A copied class at once takes unplaced vertices that fit.


@kernel
def gpx(
    matrix: Array,
    bees: Array,
    classes_of: Array,
    worth_giving: Array,
    parents: Array,
    how: Crossover,
    scratch: Scratch,
    rng: Array,
    child: Array,
) -> int:
    """Breed `child` from the bees listed in `parents`, and return its number of classes."""
    arguments = matrix, bees, classes_of, worth_giving, parents, how, scratch, rng, child
    if has_width(FULL_WIDTH, matrix, child, scratch) and has_shape(bees, FULL_WIDTH):
        return _gpx(*arguments)
    if has_width(HALF_WIDTH, matrix, child, scratch) and has_shape(bees, HALF_WIDTH):
        return _gpx(*arguments)
    return _gpx(*arguments)


@inline
def _gpx(
    matrix: Array,
    bees: Array,
    classes_of: Array,
    worth_giving: Array,
    parents: Array,
    how: Crossover,
    scratch: Scratch,
    rng: Array,
    child: Array,
) -> int:
    onlooker = parents[0]
    classes = inherit_classes(matrix, bees, worth_giving, parents, how, scratch, rng, child)
    if how.conflicts:
        remove_conflicts(matrix, child, classes, scratch, rng)
    if how.inherit_order:
        count = permutation(bees[onlooker], classes_of[onlooker], scratch, rng)
    else:
        count = append_unplaced(scratch, 0)
        shuffle(rng, scratch.order, 0, count)
    if how.fills and not how.conflicts:  # No leftover vertex fits a class that was filled.
        classes = first_fit_in_new_classes(matrix, scratch, count, child, classes)
    else:
        classes = first_fit(matrix, scratch, count, child, classes)
    if how.redecode:
        classes = decode(matrix, child, classes, 0, scratch, rng)
    return classes


@inline
def inherit_classes(
    matrix: Array,
    bees: Array,
    worth_giving: Array,
    parents: Array,
    how: Crossover,
    scratch: Scratch,
    rng: Array,
    child: Array,
) -> int:
    """Go round the parents. Each gives a class of partLimit unplaced vertices, or drops out.

    Returns the number of classes copied, leaves the other vertices in `scratch.unplaced`, and
    uses `parents` up.
    """
    unplaced = scratch.unplaced
    left = len(scratch.order)
    fill_with_all(unplaced, left)
    classes = 0
    giving = len(parents)
    while giving:
        still_giving = 0
        for turn in range(giving):
            # Half of a bee's room is kept for the vertices that are left.
            if left < how.part_limit or classes == len(child) * WORD_LANES // 2:
                return classes
            parent = parents[turn]
            bee = bees[parent]
            if how.any_class:
                color = _any_class(bee, worth_giving[parent], how.part_limit, scratch, rng)
            else:
                color = _largest_class(bee, worth_giving[parent], how.part_limit, unplaced, rng)
            if color == NO_CLASS:
                continue
            left -= _copy_class(bee, color, unplaced, child, classes)
            if how.fills:
                left -= fill_class(matrix, child, classes, scratch, rng)
            classes += 1
            parents[still_giving] = parent
            still_giving += 1
        giving = still_giving
    return classes


@kernel
def classes_worth_giving(bee: Array, classes: int, part_limit: int) -> int:
    """How many classes a crossover must look at: all later ones are under `part_limit`."""
    blocks = blocks_for(classes)
    while blocks and largest_lane(block_sizes(bee, blocks - 1)) < part_limit:
        blocks -= 1
    return min(classes, blocks * WORD_LANES)


@inline
def _copy_class(bee: Array, color: int, unplaced: Array, child: Array, classes: int) -> int:
    """Make the class's unplaced vertices the child's next class, and count them."""
    open_class(child, classes)
    size = 0
    for word in range(len(unplaced)):
        members = class_word(bee, color, word) & unplaced[word]
        set_class_word(child, classes, word, members)
        unplaced[word] ^= members
        size += popcount(members)
    return size


@inline
def _any_class(bee: Array, classes: int, part_limit: int, scratch: Scratch, rng: Array) -> int:
    """A random one of the classes with at least `part_limit` unplaced vertices."""
    large, too_few, count, found = scratch.large_classes, all_words(part_limit - 1), 0, 0
    for block in range(blocks_for(classes)):
        lanes = signed_greater_mask(block_overlaps(bee, block, scratch.unplaced), too_few)
        found = (found if block & 7 else 0) | lanes << (8 * block & 63)
        large[np.uint64(block >> 3)] = found
        count += popcount(lanes)
    if count == 0:
        return NO_CLASS
    return nth_member(large, (classes + 63) >> 6, below(rng, count))


@inline
def _largest_class(bee: Array, classes: int, part_limit: int, unplaced: Array, rng: Array) -> int:
    """The class with most unplaced vertices, if those are at least `part_limit`."""
    salt = all_words(random_word(rng))
    best = all_words(0)
    for block in range(blocks_for(classes)):
        color = lane_numbers() + all_words(block * WORD_LANES)
        # Size, then a random tie-break, then the class: one maximum settles all three.
        noise = (color + all_words(1)) * salt
        tie_break = (noise * (noise >> all_words(32))) >> all_words(44)
        size = block_overlaps(bee, block, unplaced)
        best = lane_max(best, size << all_words(40) | tie_break << all_words(20) | color)
    winner = largest_lane(best)
    return winner & 0xFFFFF if winner >> 40 >= part_limit else NO_CLASS

"""The onlookers' crossover. The original GPX is the optimized one with two parents and limit 2."""

from typing import NamedTuple

from obeecol.colony.bee import block_overlaps, block_sizes, blocks_for, clear_block
from obeecol.colony.decode import Scratch, append_unplaced, first_fit, permutation
from obeecol.colony.literal_swap import remove_conflicts
from obeecol.core.arrays import Array
from obeecol.core.kernels.bits import fill, fill_with_all
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import random_word, shuffle
from obeecol.core.kernels.vector import WORD_LANES, all_words, lane_max, lane_numbers, largest_lane

ORIGINAL_PARENTS = 2
ORIGINAL_LIMIT = 2


class Crossover(NamedTuple):
    part_limit: int
    inherit_order: bool  # Leftover vertices go in as the first parent groups them, not shuffled.
    redecode: bool
    conflicts: bool = False  # Whether a parent may have any.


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
    onlooker = parents[0]
    classes = inherit_classes(bees, worth_giving, parents, how.part_limit, scratch, rng, child)
    if how.conflicts:
        remove_conflicts(matrix, child, classes, scratch, rng)
    if how.inherit_order:
        count = permutation(bees[onlooker], classes_of[onlooker], scratch, rng)
    else:
        count = append_unplaced(scratch, 0)
        shuffle(rng, scratch.order, 0, count)
    classes = first_fit(matrix, scratch, count, child, classes)
    if how.redecode:
        fill(scratch.unplaced, -1)
        count = permutation(child, classes, scratch, rng)
        classes = first_fit(matrix, scratch, count, child, 0)
    return classes


@kernel
def inherit_classes(
    bees: Array,
    worth_giving: Array,
    parents: Array,
    part_limit: int,
    scratch: Scratch,
    rng: Array,
    child: Array,
) -> int:
    """Go round the parents, each giving its largest class until that is under `part_limit`.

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
            if left < part_limit or classes == len(child) * WORD_LANES // 2:
                return classes
            parent = parents[turn]
            bee = bees[parent]
            size, color = _largest_class(bee, worth_giving[parent], unplaced, rng)
            if size < part_limit:
                continue
            if classes & 7 == 0:
                clear_block(child, classes >> 3)
            for word in range(len(unplaced)):
                members = bee[color >> 3, word, color & 7] & unplaced[word]
                child[classes >> 3, word, classes & 7] = members
                unplaced[word] ^= members
            classes += 1
            left -= size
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
def _largest_class(bee: Array, classes: int, unplaced: Array, rng: Array) -> tuple[int, int]:
    """The size and number of the class with most unplaced vertices."""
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
    return winner >> 40, winner & 0xFFFFF

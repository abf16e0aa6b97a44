"""SmartSwap, the employed bees' mutation: trade troublesome vertices for easier ones."""

from typing import NamedTuple

from obeecol.colony.bee import (
    FULL_WIDTH,
    HALF_WIDTH,
    NO_CLASS,
    add_to_class,
    block_overlaps,
    block_sizes,
    blocks_for,
    class_word,
    copy_bee,
    count_overlaps,
    set_class_word,
)
from obeecol.colony.decode import Scratch, append_unplaced, decode, has_width
from obeecol.core.arrays import Array
from obeecol.core.kernels.bits import append_members, bit, fill, lowest_bit
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import below, shuffle
from obeecol.core.kernels.vector import WORD_LANES, all_words, lane_min, load, store

_TOO_MANY = 20  # 2**20 evictions: more than a class of the largest graph could take.


class Mutation(NamedTuple):
    part_limit: int  # The most evictions in one mutation.
    exchanges: bool = False  # Vertices are first exchanged for single ones of lower degree.
    evicted_go_on: bool = False  # An evicted vertex looks for a class too.


@kernel
def smart_swap(
    matrix: Array,
    degrees: Array,
    bee: Array,
    classes: int,
    how: Mutation,
    scratch: Scratch,
    rng: Array,
    child: Array,
) -> int:
    """Write a mutant of `bee` to `child`, and return its number of classes."""
    arguments = matrix, degrees, bee, classes, how, scratch, rng, child
    if has_width(FULL_WIDTH, matrix, child, scratch):
        return _smart_swap(*arguments)
    if has_width(HALF_WIDTH, matrix, child, scratch):
        return _smart_swap(*arguments)
    return _smart_swap(*arguments)


@inline
def _smart_swap(
    matrix: Array,
    degrees: Array,
    bee: Array,
    classes: int,
    how: Mutation,
    scratch: Scratch,
    rng: Array,
    child: Array,
) -> int:
    copy_bee(bee, classes, child)
    if classes == 1:
        return classes
    dissolved = dissolve_smallest_class(child, classes, scratch, rng)
    if how.exchanges:
        exchange_for_easier(matrix, degrees, child, classes, dissolved, scratch, rng)
    loose = enter_by_evicting(matrix, child, classes, dissolved, how, scratch, rng)
    return decode(matrix, child, classes, loose, scratch, rng)


@inline
def dissolve_smallest_class(bee: Array, classes: int, scratch: Scratch, rng: Array) -> int:
    """Make its vertices `scratch.unplaced`, and return its number."""
    dissolved = smallest_class(bee, classes, scratch.sizes, rng)
    for word in range(bee.shape[1]):
        scratch.unplaced[word] = class_word(bee, dissolved, word)
        set_class_word(bee, dissolved, word, 0)
    return dissolved


@inline
def exchange_for_easier(
    matrix: Array,
    degrees: Array,
    bee: Array,
    classes: int,
    dissolved: int,
    scratch: Scratch,
    rng: Array,
) -> None:
    """Put each unplaced vertex in the first class that has none of its neighbours.

    Failing that, it replaces a vertex of lower degree that is its only neighbour in some class,
    and that vertex goes on in its place. Degrees fall along such a chain, so it ends.
    """
    waiting, neighbors_in = append_unplaced(scratch, 0), scratch.sizes
    while waiting:
        vertex, waiting = _take_at_random(scratch.order, waiting, rng), waiting - 1
        count_overlaps(bee, classes, matrix[vertex], neighbors_in)
        host, options = NO_CLASS, 0
        for color in range(classes):
            if neighbors_in[color] > 1 or color == dissolved:
                continue
            if neighbors_in[color] == 0:
                host = color
                break
            if degrees[_only_neighbor(matrix, vertex, bee, color)] < degrees[vertex]:
                options += 1
                host = host if below(rng, options) else color
        if host != NO_CLASS:
            waiting = _enter(matrix, vertex, bee, host, scratch, scratch.order, waiting)


@inline
def enter_by_evicting(
    matrix: Array,
    bee: Array,
    classes: int,
    dissolved: int,
    how: Mutation,
    scratch: Scratch,
    rng: Array,
) -> int:
    """Put each unplaced vertex where it has fewest neighbours, and evict those.

    Evictions stay within partLimit in all, and no vertex that was placed so is evicted again.
    Returns the number of vertices that are then unplaced.
    """
    order, evictions = scratch.order, scratch.sizes
    listed = loose = append_unplaced(scratch, 0)
    shuffle(rng, order, 0, listed)
    fill(scratch.moved, 0)
    room, index = how.part_limit, 0
    while index < listed:
        vertex, index = order[index], index + 1
        count_overlaps(bee, classes, matrix[vertex], evictions)
        if how.evicted_go_on:
            _spare_moved_vertices(matrix, vertex, bee, classes, scratch)
        host = random_minimum(evictions, classes, dissolved, rng)
        if evictions[host] > room or evictions[host] >> _TOO_MANY:
            continue
        room -= evictions[host]
        loose += evictions[host] - 1
        scratch.moved[vertex >> 6] |= bit(vertex)
        if how.evicted_go_on:
            listed = _enter(matrix, vertex, bee, host, scratch, order, listed)
            shuffle(rng, order, index, listed)
        else:
            _enter(matrix, vertex, bee, host, scratch, scratch.members, 0)
    return loose


@inline
def _enter(
    matrix: Array, vertex: int, bee: Array, host: int, scratch: Scratch, evicted: Array, count: int
) -> int:
    """Place the vertex, and unplace its neighbours in that class.

    Those are added to the list `evicted` of length `count`, whose new length is returned.
    """
    for word in range(bee.shape[1]):
        leaving = class_word(bee, host, word) & matrix[vertex, word]
        if leaving:
            set_class_word(bee, host, word, class_word(bee, host, word) ^ leaving)
            scratch.unplaced[word] |= leaving
            count = append_members(leaving, word, evicted, count)
    add_to_class(bee, host, vertex)
    scratch.unplaced[vertex >> 6] ^= bit(vertex)
    return count


@inline
def _spare_moved_vertices(
    matrix: Array, vertex: int, bee: Array, classes: int, scratch: Scratch
) -> None:
    """In `scratch.sizes`, rule out each class from which the vertex would evict a moved one."""
    for word in range(bee.shape[1]):
        scratch.fitting[word] = matrix[vertex, word] & scratch.moved[word]
    for block in range(blocks_for(classes)):
        ruled_out = lane_min(block_overlaps(bee, block, scratch.fitting), all_words(1))
        counts = load(scratch.sizes, block * WORD_LANES) | ruled_out << all_words(_TOO_MANY)
        store(scratch.sizes, block * WORD_LANES, counts)


@inline
def _only_neighbor(matrix: Array, vertex: int, bee: Array, color: int) -> int:
    found = 0
    for word in range(bee.shape[1]):
        members = class_word(bee, color, word) & matrix[vertex, word]
        found = word * 64 + lowest_bit(members) if members else found
    return found


@inline
def _take_at_random(vertices: Array, count: int, rng: Array) -> int:
    """Remove a vertex from a list of length `count`, and return it."""
    place = below(rng, count)
    vertex, vertices[place] = vertices[place], vertices[count - 1]
    return vertex


@inline
def smallest_class(bee: Array, classes: int, sizes: Array, rng: Array) -> int:
    for block in range(blocks_for(classes)):
        store(sizes, block * WORD_LANES, block_sizes(bee, block))
    return random_minimum(sizes, classes, NO_CLASS, rng)


@inline
def random_minimum(values: Array, count: int, skipped: int, rng: Array) -> int:
    best = 1 << 62
    for index in range(count):
        if index != skipped:
            best = min(best, values[index] << 40 | below(rng, 1 << 20) << 20 | index)
    return best & 0xFFFFF

"""SmartSwap, the employed bees' mutation: trade troublesome vertices for easier ones."""

from obeecol.colony.bee import block_overlaps, block_sizes, blocks_for, copy_bee
from obeecol.colony.decode import Scratch, append_unplaced, first_fit, permutation
from obeecol.core.arrays import Array
from obeecol.core.kernels.bits import bit
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import below, shuffle
from obeecol.core.kernels.vector import WORD_LANES, store


@kernel
def smart_swap(
    matrix: Array,
    bee: Array,
    classes: int,
    part_limit: int,
    scratch: Scratch,
    rng: Array,
    child: Array,
) -> int:
    """Write a mutant of `bee` to `child`, and return its number of classes."""
    copy_bee(bee, classes, child)
    if classes == 1:
        return classes
    swap_out_smallest_class(matrix, child, classes, part_limit, scratch, rng)
    _complement(scratch.unplaced)
    placed = permutation(child, classes, scratch, rng)
    _complement(scratch.unplaced)
    everyone = append_unplaced(scratch, placed)
    shuffle(rng, scratch.order, placed, everyone)
    return first_fit(matrix, scratch, everyone, child, 0)


@kernel
def swap_out_smallest_class(
    matrix: Array, bee: Array, classes: int, part_limit: int, scratch: Scratch, rng: Array
) -> None:
    """Empty the smallest class into the others. `scratch.unplaced` gets those left without one."""
    order, unplaced, sizes = scratch.order, scratch.unplaced, scratch.sizes
    dissolved = smallest_class(bee, classes, sizes, rng)
    for word in range(bee.shape[1]):
        unplaced[word] = bee[dissolved >> 3, word, dissolved & 7]
        bee[dissolved >> 3, word, dissolved & 7] = 0
    troublesome = append_unplaced(scratch, 0)
    shuffle(rng, order, 0, troublesome)

    evictions = 0
    for index in range(troublesome):
        vertex = order[index]
        for block in range(blocks_for(classes)):
            store(sizes, block * WORD_LANES, block_overlaps(bee, block, matrix[vertex]))
        host = random_minimum(sizes, classes, dissolved, rng)
        if evictions + sizes[host] > part_limit:
            continue
        evictions += sizes[host]
        for word in range(bee.shape[1]):
            evicted = bee[host >> 3, word, host & 7] & matrix[vertex, word]
            bee[host >> 3, word, host & 7] ^= evicted
            unplaced[word] |= evicted
        bee[host >> 3, vertex >> 6, host & 7] |= bit(vertex)
        unplaced[vertex >> 6] ^= bit(vertex)


@inline
def smallest_class(bee: Array, classes: int, sizes: Array, rng: Array) -> int:
    for block in range(blocks_for(classes)):
        store(sizes, block * WORD_LANES, block_sizes(bee, block))
    return random_minimum(sizes, classes, -1, rng)


@inline
def random_minimum(values: Array, count: int, skipped: int, rng: Array) -> int:
    best = 1 << 62
    for index in range(count):
        if index != skipped:
            best = min(best, values[index] << 40 | below(rng, 1 << 20) << 20 | index)
    return best & 0xFFFFF


@inline
def _complement(vertices: Array) -> None:
    for word in range(len(vertices)):
        vertices[word] = ~vertices[word]

"""SmartSwap to the letter: a bee keeps up to partLimit conflicts, for the crossover to remove."""

from obeecol.colony.bee import add_to_class, class_word, copy_bee, count_overlaps
from obeecol.colony.decode import Scratch
from obeecol.colony.smart_swap import random_minimum, smallest_class
from obeecol.core.arrays import Array
from obeecol.core.kernels.bits import append_members, bit, popcount
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import shuffle


@kernel
def literal_swap(
    matrix: Array,
    bee: Array,
    classes: int,
    room: int,
    scratch: Scratch,
    rng: Array,
    child: Array,
) -> tuple[int, int]:
    """Write a mutant of `bee` to `child`, with at most `room` more conflicting edges.

    Each vertex of the smallest class enters the class where it has fewest neighbours, if there is
    room for them. Returns the mutant's number of classes, and how many conflicts it has gained.
    """
    copy_bee(bee, classes, child)
    if classes == 1:
        return classes, 0
    order, sizes = scratch.order, scratch.sizes
    dissolved = smallest_class(child, classes, sizes, rng)
    troublesome = staying = _list_class(child, dissolved, order)
    shuffle(rng, order, 0, troublesome)

    gained = 0
    for vertex in order[:troublesome]:
        count_overlaps(child, classes, matrix[vertex], sizes)
        host = random_minimum(sizes, classes, dissolved, rng)
        if gained + sizes[host] - sizes[dissolved] <= room:
            gained += sizes[host] - sizes[dissolved]
            child[dissolved >> 3, vertex >> 6, dissolved & 7] ^= bit(vertex)
            add_to_class(child, host, vertex)
            staying -= 1
    if staying:
        return classes, gained
    last = classes - 1
    for word in range(child.shape[1]):
        child[dissolved >> 3, word, dissolved & 7] = child[last >> 3, word, last & 7]
        child[last >> 3, word, last & 7] = 0
    return last, gained


@kernel
def remove_conflicts(matrix: Array, bee: Array, classes: int, scratch: Scratch, rng: Array) -> None:
    """Move a random end of each conflicting edge out of its class, to `scratch.unplaced`."""
    members = scratch.members
    for color in range(classes):
        clashing = 0
        for index in range(_list_class(bee, color, members)):
            members[clashing] = members[index]
            clashing += _neighbors_in(matrix, members[index], bee, color) > 0
        shuffle(rng, members, 0, clashing)
        for vertex in members[:clashing]:
            if _neighbors_in(matrix, vertex, bee, color):
                bee[color >> 3, vertex >> 6, color & 7] ^= bit(vertex)
                scratch.unplaced[vertex >> 6] |= bit(vertex)


@inline
def _list_class(bee: Array, color: int, vertices: Array) -> int:
    count = 0
    for word in range(bee.shape[1]):
        count = append_members(class_word(bee, color, word), word, vertices, count)
    return count


@inline
def _neighbors_in(matrix: Array, vertex: int, bee: Array, color: int) -> int:
    count = 0
    for word in range(bee.shape[1]):
        count += popcount(matrix[vertex, word] & class_word(bee, color, word))
    return count

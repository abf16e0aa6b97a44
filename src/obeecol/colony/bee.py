"""A bee: a colouring, held as one vertex set for each colour class.

Classes lie side by side in blocks of eight, `bee[block, word, lane]`, so that one vector holds the
same word of eight classes. A vertex set is then compared with eight classes at once. The bee's
permutation is its classes, largest first; the order within a class cannot change its decoding.
"""

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.kernels import vector
from obeecol.core.kernels.bits import bit, lowest_bit, without_lowest_bit, words_for
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.vector import WORD_LANES, Vector

COST_OF_A_COLOR = 1 << 40
NO_CLASS = -1
HALF_WIDTH, FULL_WIDTH = WORD_LANES // 2, WORD_LANES  # Words in a vertex set.


def words_in_a_bee(vertices: int) -> int:
    """Rounded up, on graphs of up to 512 vertices, to a width for which kernels are unrolled."""
    words = words_for(vertices)
    return next((width for width in (HALF_WIDTH, FULL_WIDTH) if words <= width), words)


@inline
def blocks_for(classes: int) -> int:
    return (classes + WORD_LANES - 1) >> 3


@inline
def block_word(bee: Array, block: int, word: int) -> Vector:
    return vector.load(bee, (block * bee.shape[1] + word) * WORD_LANES)


@inline
def set_block_word(bee: Array, block: int, word: int, value: Vector) -> None:
    vector.store(bee, (block * bee.shape[1] + word) * WORD_LANES, value)


@inline
def clear_block(bee: Array, block: int) -> None:
    for word in range(bee.shape[1]):
        set_block_word(bee, block, word, vector.all_words(0))


@inline
def copy_bee(source: Array, classes: int, destination: Array) -> None:
    for index in range(0, blocks_for(classes) * source.shape[1] * WORD_LANES, WORD_LANES):
        vector.store(destination, index, vector.load(source, index))


@inline
def block_sizes(bee: Array, block: int) -> Vector:
    sizes = vector.all_words(0)
    for word in range(bee.shape[1]):
        sizes = sizes + vector.lane_popcounts(block_word(bee, block, word))
    return sizes


@inline
def block_overlaps(bee: Array, block: int, vertices: Array) -> Vector:
    """How many of the set `vertices` each class of a block holds."""
    counts = vector.all_words(0)
    for word in range(bee.shape[1]):
        counts = counts + vector.lane_popcounts(
            block_word(bee, block, word) & vector.all_words(vertices[word])
        )
    return counts


@inline
def first_disjoint_class(bee: Array, classes: int, vertices: Array) -> int:
    """The first class that holds none of the set `vertices`, or `classes` if there is none."""
    first = classes
    for block in range(blocks_for(classes)):
        shared = vector.all_words(0)
        for word in range(bee.shape[1]):
            shared = shared | block_word(bee, block, word) & vector.all_words(vertices[word])
        lanes = vector.equal_mask(shared, vector.all_words(0))
        first = min(first, block * WORD_LANES + lowest_bit(lanes) if lanes else classes)
    return first


@inline
def count_overlaps(bee: Array, classes: int, vertices: Array, counts: Array) -> None:
    """Write to `counts` how many of the set `vertices` each class holds."""
    for block in range(blocks_for(classes)):
        vector.store(counts, block * WORD_LANES, block_overlaps(bee, block, vertices))


@inline
def class_word(bee: Array, color: int, word: int) -> int:
    return bee[np.uint64(color >> 3), np.uint64(word), color & 7]


@inline
def set_class_word(bee: Array, color: int, word: int, members: int) -> None:
    bee[np.uint64(color >> 3), np.uint64(word), color & 7] = members


@inline
def add_to_class(bee: Array, color: int, vertex: int) -> None:
    set_class_word(bee, color, vertex >> 6, class_word(bee, color, vertex >> 6) | bit(vertex))


@inline
def open_class(bee: Array, color: int) -> None:
    """Make the class after the bee's last one empty."""
    if color & 7 == 0:
        clear_block(bee, color >> 3)


@inline
def class_neighbors(matrix: Array, bee: Array, color: int, part: int) -> Vector:
    """The vertices with a neighbour in the class: the eight words of that set from `part` on."""
    neighbors, words = vector.all_words(0), bee.shape[1]
    for word in range(words):
        members = class_word(bee, color, word)
        neighbors = neighbors | word_neighbors(matrix, members, word, words, part)
    return neighbors


@inline
def word_neighbors(matrix: Array, members: int, word: int, words: int, part: int) -> Vector:
    """As `class_neighbors`, for the members in one word of a set of `words` words."""
    neighbors, no_vertex = vector.all_words(0), len(matrix) - 64 * word
    first = 64 * word * matrix.shape[1] + part
    while True:
        # Loading several rows at a time, wanted or not, saves most of the mispredicted branches.
        for _ in range(2 if words == HALF_WIDTH else 5):
            place = lowest_bit(members) if members else no_vertex
            neighbors = neighbors | vector.load(matrix, first + place * matrix.shape[1])
            members = without_lowest_bit(members)
        if not members:
            return neighbors


@kernel
def cost(bee: Array, classes: int) -> int:
    """Lower is better: fewer colours, then a larger sum of squared class sizes."""
    squares = vector.all_words(0)
    for block in range(blocks_for(classes)):
        sizes = block_sizes(bee, block)
        squares = squares + sizes * sizes
    return classes * COST_OF_A_COLOR - vector.sum_of_lanes(squares)


@kernel
def from_colors(colors: Colors, classes: int, bee: Array) -> None:
    for block in range(blocks_for(classes)):
        clear_block(bee, block)
    for vertex in range(len(colors)):
        add_to_class(bee, colors[vertex], vertex)


@kernel
def to_colors(bee: Array, classes: int, colors: Colors) -> None:
    for color in range(classes):
        for word in range(bee.shape[1]):
            members = class_word(bee, color, word)
            while members:
                colors[word * 64 + lowest_bit(members)] = color
                members = without_lowest_bit(members)

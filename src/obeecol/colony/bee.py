"""A bee: a colouring, held as one vertex set for each colour class.

Classes lie side by side in blocks of eight, `bee[block, word, lane]`, so that one vector holds the
same word of eight classes. A vertex set is then compared with eight classes at once. The bee's
permutation is its classes, largest first; the order within a class cannot change its decoding.
"""

from obeecol.core.arrays import Array, Colors
from obeecol.core.kernels import vector
from obeecol.core.kernels.bits import bit, lowest_bit, without_lowest_bit
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.vector import WORD_LANES, Vector

COST_OF_A_COLOR = 1 << 40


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
        bee[colors[vertex] >> 3, vertex >> 6, colors[vertex] & 7] |= bit(vertex)


@kernel
def to_colors(bee: Array, classes: int, colors: Colors) -> None:
    for color in range(classes):
        for word in range(bee.shape[1]):
            members = bee[color >> 3, word, color & 7]
            while members:
                colors[word * 64 + lowest_bit(members)] = color
                members = without_lowest_bit(members)

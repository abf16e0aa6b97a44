"""Sets of vertices as arrays of 64-bit words.

Words are signed, because numba turns a mix of signed and unsigned integers into floats.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from obeecol.core.arrays import Array
from obeecol.core.graph import Adjacency
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.vector import WORD_LANES, aligned_zeros, has_feature, round_up

_AT_ONCE = 4


def _word_function(emit: Any) -> Any:
    def define(_typing: Any, word: Any) -> Any:
        return types.int64(types.int64), lambda _c, builder, _s, args: emit(builder, args[0])

    return intrinsic(define)


popcount = _word_function(lambda builder, word: builder.ctpop(word))
lowest_bit = _word_function(lambda builder, word: builder.cttz(word, cgutils.false_bit))
without_lowest_bit = _word_function(lambda b, word: b.and_(word, b.sub(word, word.type(1))))


@inline
def bit(vertex: int) -> int:
    """The vertex's bit within its word, which is word `vertex >> 6`."""
    return 1 << (vertex & 63)


@intrinsic
def nth_bit(_typing: Any, word: Any, rank: Any) -> Any:
    """The place of the word's set bit that has `rank` set bits below it."""

    def by_loop(word: int, rank: int) -> int:
        for _ in range(rank):
            word = without_lowest_bit(word)
        return lowest_bit(word)

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        if not has_feature(context, "bmi2"):
            return context.compile_internal(builder, by_loop, signature, args)
        word, rank = args
        chosen = _call_bmi(builder, "pdep", builder.shl(word.type(1), rank), word)
        return builder.cttz(chosen, cgutils.false_bit)

    return types.int64(types.int64, types.int64), emit


@intrinsic
def extract_bits(_typing: Any, word: Any, mask: Any) -> Any:
    """The word's bits at the places that `mask` has, moved together at the low end."""

    def by_loop(word: int, mask: int) -> int:
        packed, chosen = 0, word & mask
        while chosen:
            packed |= 1 << popcount(mask & (chosen & -chosen) - 1)
            chosen = without_lowest_bit(chosen)
        return packed

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        if not has_feature(context, "bmi2"):
            return context.compile_internal(builder, by_loop, signature, args)
        return _call_bmi(builder, "pext", *args)

    return types.int64(types.int64, types.int64), emit


def _call_bmi(builder: Any, name: str, word: Any, mask: Any) -> Any:
    kind = ir.FunctionType(word.type, [word.type] * 2)
    function = cgutils.get_or_insert_function(builder.module, kind, f"llvm.x86.bmi.{name}.64")
    return builder.call(function, [word, mask])


@inline
def nth_member(members: Array, words: int, rank: int) -> int:
    """The member, in the first `words` words of a set, that has `rank` members below it."""
    word = passed = total = 0
    for index in range(words - 1):  # Without a branch, which would be mispredicted.
        total += popcount(members[index])
        word += total <= rank
        passed = total if total <= rank else passed
    return word * 64 + nth_bit(members[np.uint64(word)], rank - passed)


@inline
def fill(array: Array, value: int) -> None:
    for index in range(len(array)):
        array[index] = value


@inline
def copy(source: Array, destination: Array) -> None:
    for index in range(len(source)):
        destination[index] = source[index]


@inline
def fill_with_all(members: Array, vertices: int) -> None:
    fill(members, 0)
    for word in range(vertices >> 6):
        members[word] = -1
    if vertices & 63:
        members[vertices >> 6] = ~(-1 << (vertices & 63))


@inline
def append_members(word: int, word_index: int, vertices: Array, count: int) -> int:
    """Add the vertices in one word of a set to a list of length `count`; return its new length."""
    end = count + popcount(word)
    while True:
        # Writing four at a time, wanted or not, saves most of the mispredicted branches.
        for place in range(_AT_ONCE):
            vertices[np.uint64(count + place)] = word_index * 64 + lowest_bit(word)
            word = without_lowest_bit(word)
        count += _AT_ONCE
        if count >= end:
            return end


def vertex_list(vertices: int) -> Array:
    """A list for `append_members`, which writes a little past its end."""
    return np.zeros(vertices + _AT_ONCE, np.uint32)[:vertices]


def words_for(vertices: int) -> int:
    return (vertices + 63) // 64


def pack(flags: Array) -> Array:
    """Rows of truth values as sets."""
    padded = np.zeros((len(flags), 64 * words_for(flags.shape[1])), bool)
    padded[:, : flags.shape[1]] = flags
    return np.packbits(padded, axis=1, bitorder="little").view("<i8").astype(np.int64, copy=False)


def unpack(sets: Array, vertices: int) -> Array:
    data = np.ascontiguousarray(sets, "<i8").view(np.uint8)
    return np.unpackbits(data, axis=1, count=vertices, bitorder="little").view(bool)


def bit_matrix(adjacency: Adjacency) -> Array:
    """Each vertex's neighbours as a set, in rows padded to whole vectors.

    A row of zeros lies just past its end, for loops that load a row whether they have one or not.
    """
    vertices = len(adjacency.starts) - 1
    width = round_up(words_for(vertices), WORD_LANES)
    matrix = aligned_zeros((vertices + 1, width), np.int64)[:vertices]
    _set_neighbors(adjacency, matrix)
    return matrix


@kernel
def _set_neighbors(adjacency: Adjacency, matrix: Array) -> None:
    for vertex in range(len(matrix)):
        for arc in range(adjacency.starts[vertex], adjacency.starts[vertex + 1]):
            neighbor = adjacency.neighbors[arc]
            matrix[vertex, neighbor >> 6] |= bit(neighbor)

"""Lists a graph's heavy independent sets by a plain branch and bound, which numba compiles.

A set of vertices is a row of 64-bit words.
"""

from collections.abc import Iterator

import numba
import numpy as np
from numba.cpython.unsafe.numbers import leading_zeros, trailing_zeros

from obeecol.check.certificate.facts import UnprovedError
from obeecol.core.arrays import Array

MAX_SETS = 500_000
_CANDIDATES, _CHOSEN, _UNCOVERED, _CLIQUE = range(4)
_SIGNATURE = "i8(u8[:, ::1], i8[::1], i8, u8[:, :, ::1], i8, u8[:, ::1], i8)"


def maximal_sets(are_adjacent: Array, weights: Array, least: int) -> Iterator[Array]:
    """Those that weigh `least` or more, in batches of rows of truth values.

    The heaviest vertices must come first. Each batch has the sets whose last vertex is the same.
    """
    size, listed = len(weights), 0
    found = np.zeros((MAX_SETS + 1, size // 64 + 1), np.uint64)
    for last in range(size):
        others = np.flatnonzero(~are_adjacent[last, :last])
        words = len(others) // 64 + 1
        matrix = np.zeros((len(others) + 1, 64 * words), bool)
        matrix[:-1, : len(others)] = are_adjacent[others][:, others]
        matrix[-1, : len(others)] = True  # The first candidates.
        rows = np.packbits(matrix, axis=1, bitorder="little").view("<u8")
        stack = np.zeros((len(others) + 2, 4, words), np.uint64)
        stack[0, 0] = rows[-1]
        count = _search(rows, weights[others], least - weights[last], stack, 0, found, 0)
        _check_count(count)
        sets = np.zeros((count, size), bool)
        bytes_found = found[:count, :words].astype("<u8").view(np.uint8)
        sets[:, others] = np.unpackbits(bytes_found, axis=1, bitorder="little")[:, : len(others)]
        sets[:, last] = True
        sets = sets[np.array([(are_adjacent[row].any(axis=0) | row).all() for row in sets], bool)]
        yield sets
        _check_count(listed := listed + len(sets))


def _check_count(sets: int) -> None:
    if sets > MAX_SETS:
        raise UnprovedError(f"more than {MAX_SETS:,} independent sets could be classes")


@numba.njit(_SIGNATURE, _nrt=False)
def _search(
    rows: Array, weights: Array, need: int, stack: Array, depth: int, found: Array, count: int
) -> int:
    """Add to `found` each way to gain `need` from the candidates that leaves none of them over.

    Return the new count of those.
    """
    words, one = rows.shape[1], np.uint64(1)
    candidates, chosen = stack[depth, _CANDIDATES], stack[depth, _CHOSEN]
    uncovered, clique = stack[depth, _UNCOVERED], stack[depth, _CLIQUE]
    is_empty = True
    for word in range(words):
        uncovered[word] = candidates[word]
        is_empty &= candidates[word] == 0
    if is_empty and need <= 0 and count < len(found):
        for word in range(words):
            found[count, word] = chosen[word]
        return count + 1
    # A set has at most one vertex of each clique, so it needs a vertex that these leave uncovered.
    bound = 0
    for first in range(words):
        while uncovered[first]:
            bound += weights[64 * first + np.int64(trailing_zeros(uncovered[first]))]
            if bound >= need:
                break
            for word in range(words):
                clique[word] = uncovered[word]
            for word in range(first, words):
                while clique[word]:
                    place = trailing_zeros(clique[word])
                    uncovered[word] ^= one << place
                    for later in range(word, words):
                        clique[later] &= rows[64 * word + np.int64(place), later]
    for word in range(words - 1, -1, -1):
        while uncovered[word] and count < len(found):
            place = np.uint64(63) - leading_zeros(uncovered[word])
            vertex = 64 * word + np.int64(place)
            uncovered[word] ^= one << place
            candidates[word] ^= one << place
            for other in range(words):
                stack[depth + 1, _CANDIDATES, other] = candidates[other] & ~rows[vertex, other]
                stack[depth + 1, _CHOSEN, other] = chosen[other]
            stack[depth + 1, _CHOSEN, word] |= one << place
            count = _search(rows, weights, need - weights[vertex], stack, depth + 1, found, count)
    return count

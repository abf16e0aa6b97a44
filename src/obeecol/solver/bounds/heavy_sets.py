"""Branch and bound for a graph's heavy independent sets, on a bit matrix.

A sweep takes the vertices in turn, and searches the sets in which each is the last. It lowers that
vertex's weight until none of those outweighs a limit. So at any time, no independent set among the
vertices passed does. All weights are whole numbers.

The bound covers the candidates with cliques, since a set has at most one vertex of each. Once few
candidates are left they get a matrix of their own, so that most of the search is on two words.
"""

from typing import NamedTuple

import numpy as np
from numba import uint64

from obeecol.core.arrays import Array
from obeecol.core.kernels import bits
from obeecol.core.kernels.bits import bit, lowest_bit, popcount, without_lowest_bit
from obeecol.core.kernels.gil_handoff import GIL_FLAG, await_gil_flag, clear_gil_flag
from obeecol.core.kernels.jit import inline, kernel
from obeecol.solver.task import SLICE

_ROOM = 1024
_STATUS = ("depth", "root", "most", "least", "found")
# Where a level's matrix starts in `rows`, its words in a row, and where its vertices start.
_LEVEL = ("matrix", "words", "first", "weight", "chosen")


class _Tree(NamedTuple):
    status: Array
    levels: Array
    weights: Array  # As lowered so far.
    rows: Array  # The graph's matrix, and after it those of the levels that have their own.
    names: Array  # For the vertices of each matrix, their numbers in the first.
    proposed: Array  # Likewise, their weights before any was lowered. They never rise.
    candidates: Array  # [depth]: those that the next branch may take.
    branches: Array  # [depth]: the untried ones, of which a heavy set needs one.
    free: Array
    found: Array
    gil_flag: Array = GIL_FLAG


class Sweep:
    def __init__(
        self, are_adjacent: Array, order: Array, weights: Array, most: int, known: int = 0
    ) -> None:
        """Sweep the vertices of `order`, in which the weights must not rise. No set is to outweigh
        `most`, as none among the first `known` vertices does."""
        self._order, self._vertices, self.most = order, len(are_adjacent), most
        vertices, words = len(order), max(2, bits.words_for(len(order)))
        self._tree = tree = _Tree(
            np.zeros(1, [(name, np.int64) for name in _STATUS]),
            np.zeros(vertices + 2, [(name, np.int64) for name in _LEVEL]),
            np.minimum(weights[order], most),
            np.zeros(3 * 64 * words**2 + 256, np.int64),
            np.arange(4 * 64 * words + 128),
            np.zeros(4 * 64 * words + 128, np.int64),
            candidates=np.zeros((vertices + 2, words), np.int64),
            branches=np.zeros((vertices + 2, words), np.int64),
            free=np.zeros(words, np.int64),
            found=np.zeros((_ROOM, words), np.int64),
        )
        matrix = np.zeros((vertices + 2, 64 * words), bool)
        matrix[:vertices, :vertices] = are_adjacent.take(order, 0).take(order, 1)
        matrix[-2, :known], matrix[-1, known : np.count_nonzero(tree.weights)] = True, True
        packed = bits.pack(matrix)
        tree.rows[: vertices * words] = packed[:vertices].ravel()
        tree.candidates[0], tree.branches[0] = packed[-2:]
        tree.proposed[:vertices], tree.levels["words"] = tree.weights, words
        tree.status[0] = 0, known, most, 0, 0
        self._owed = 100_000 + 2 * vertices**2

    @property
    def is_done(self) -> bool:
        return bool(self._tree.status["depth"][0] < 0)

    @property
    def passed(self) -> int:
        return len(self._order) if self.is_done else int(self._tree.status["root"][0])

    @property
    def weights(self) -> Array:
        """Those of the vertices passed, and 0 for the rest."""
        weights, passed = np.zeros(self._vertices, np.int64), self.passed
        weights[self._order[:passed]] = self._tree.weights[:passed]
        return weights

    def step(self, least: int) -> tuple[int, Array]:
        """The work done, and the sets of weight `least` or more that it found, each made maximal,
        as rows of truth values. `least` must never fall, nor pass `most` + 1."""
        self._tree.status["least"] = least
        work, status = _advance(self._tree, SLICE), self._tree.status[0]
        sets = np.zeros((status["found"], self._vertices), bool)
        sets[:, self._order] = bits.unpack(self._tree.found[: len(sets)], len(self._order))
        status["found"], work, self._owed = 0, work + self._owed, 0
        return 15_000 + work + sets.size, sets


@kernel
def _advance(tree: _Tree, limit: int) -> int:
    clear_gil_flag(tree.gil_flag)
    status, work = tree.status[0], 0
    depth = status.depth
    while depth >= 0 and status.found < len(tree.found) and work < limit:
        words = tree.levels[depth].words
        # The constant lets the compiler unroll the commonest case.
        depth, more = _branch(tree, depth, 2) if words == 2 else _branch(tree, depth, words)
        work += more
    status.depth = depth
    await_gil_flag(tree.gil_flag)
    return work


@inline
def _branch(tree: _Tree, depth: int, words: int) -> tuple[int, int]:
    """Try the level's next branch. Return the depth at which to go on, and the work."""
    here, below = uint64(depth), uint64(depth + 1)
    status, level, child = tree.status[0], tree.levels[here], tree.levels[below]
    word = uint64(0)
    while not tree.branches[here, word]:
        word += uint64(1)
        if word == uint64(words):
            return depth - 1, 5
    vertex = np.int64(word) * 64 + lowest_bit(tree.branches[here, word])
    tree.branches[here, word] = without_lowest_bit(tree.branches[here, word])
    level.chosen = tree.names[uint64(level.first + vertex)]
    if depth == 0:
        status.root = vertex
    child.weight = level.weight + tree.weights[uint64(level.chosen)]
    count = 0
    for other in range(uint64(words)):
        row = tree.rows[uint64(level.matrix + vertex * words) + other]
        tree.candidates[below, other] = tree.candidates[here, other] & ~row
        count += popcount(tree.candidates[below, other])
    tree.candidates[here, word] |= bit(vertex)
    if count == 0:
        return _record(tree, depth) if child.weight >= status.least else (depth, 10)

    child.matrix, child.words, child.first = level.matrix, words, level.first
    needed, work = status.least - child.weight, 25 + count * (2 + words)
    if words == 2:
        return depth + _cover_in_two_words(tree, depth + 1, needed), work
    if not _cover(tree, depth + 1, words, needed):
        return depth, work
    return depth + 1, work + _shrink(tree, depth + 1, count)


@inline
def _cover(tree: _Tree, depth: int, words: int, needed: int) -> bool:
    """Cover candidates with cliques that cannot add `needed`. The rest are the branches."""
    level, uncovered, free = tree.levels[depth], tree.branches[depth], tree.free
    bits.copy(tree.candidates[depth, :words], uncovered)
    for first in range(uint64(words)):
        while uncovered[first]:
            needed -= tree.proposed[
                level.first + np.int64(first) * 64 + lowest_bit(uncovered[first])
            ]
            if needed <= 0:
                for word in range(words):
                    tree.candidates[depth, word] &= ~uncovered[word]
                return True
            bits.copy(uncovered[:words], free)
            for word in range(first, uint64(words)):
                fitting = free[word]
                while fitting:
                    row = uint64(level.matrix + (np.int64(word) * 64 + lowest_bit(fitting)) * words)
                    uncovered[word] ^= fitting & -fitting
                    fitting &= tree.rows[row + word]
                    for later in range(uint64(words)):
                        free[later] &= tree.rows[row + later]
    return False


@inline
def _cover_in_two_words(tree: _Tree, depth: int, needed: int) -> bool:
    """`_cover` with its sets in registers."""
    level, rows = tree.levels[uint64(depth)], tree.rows
    candidates, branches = tree.candidates[uint64(depth)], tree.branches[uint64(depth)]
    low, high, matrix = candidates[0], candidates[1], level.matrix
    while low | high:
        heaviest = lowest_bit(low) if low else 64 + lowest_bit(high)
        needed -= tree.proposed[uint64(level.first + heaviest)]
        if needed <= 0:
            branches[0], branches[1] = low, high
            candidates[0], candidates[1] = candidates[0] ^ low, candidates[1] ^ high
            return True
        fits_low, fits_high = low, high
        while fits_low:
            row = uint64(matrix + 2 * lowest_bit(fits_low))
            low ^= fits_low & -fits_low
            fits_low, fits_high = fits_low & rows[row], fits_high & rows[row + uint64(1)]
        while fits_high:
            high ^= fits_high & -fits_high
            fits_high &= rows[uint64(matrix + 2 * (64 + lowest_bit(fits_high)) + 1)]
    return False


@inline
def _shrink(tree: _Tree, depth: int, count: int) -> int:
    """Give the level's `count` candidates a matrix of their own, if it is much narrower."""
    level, kept = tree.levels[depth], tree.free
    words, narrow = level.words, max(2, (count + 63) >> 6)
    if 4 * narrow > 3 * words:
        return 0
    matrix, first = level.matrix + 64 * words * words, level.first + 64 * words
    for word in range(words):
        kept[word] = tree.candidates[depth, word] | tree.branches[depth, word]
    place = 0
    for word in range(words):
        members = kept[word]
        while members:
            vertex, members = word * 64 + lowest_bit(members), without_lowest_bit(members)
            tree.names[uint64(first + place)] = tree.names[uint64(level.first + vertex)]
            tree.proposed[uint64(first + place)] = tree.proposed[uint64(level.first + vertex)]
            row = tree.rows[level.matrix + vertex * words :]
            _squeeze(row, kept, words, tree.rows[matrix + place * narrow :], narrow)
            place += 1
    _squeeze(tree.candidates[depth], kept, words, tree.candidates[depth], narrow)
    _squeeze(tree.branches[depth], kept, words, tree.branches[depth], narrow)
    level.matrix, level.words, level.first = matrix, narrow, first
    return count * (2 + words)


@inline
def _squeeze(members: Array, kept: Array, words: int, squeezed: Array, narrow: int) -> None:
    """Renumber a set by its members' places among the `kept`. It may be done in place."""
    filled = pending = used = 0
    for word in range(uint64(words)):
        piece, size = bits.extract_bits(members[word], kept[word]), popcount(kept[word])
        pending |= piece << used
        if used + size >= 64:
            squeezed[uint64(filled)], filled = pending, filled + 1
            pending = np.int64(uint64(piece) >> uint64(1) >> uint64(63 - used))  # type: ignore[assignment]
        used = (used + size) & 63
    for word in range(filled, narrow):
        squeezed[uint64(word)], pending = pending, 0


@inline
def _record(tree: _Tree, depth: int) -> tuple[int, int]:
    """Keep the set on the path, and lower its last vertex's weight if it is too heavy."""
    status, free, words = tree.status[0], tree.free, len(tree.free)
    members, weight = tree.found[status.found], tree.levels[depth + 1].weight
    bits.fill(members, 0)
    bits.fill_with_all(free, len(tree.weights))
    size = word = 0
    while word < words:
        if size > depth and not free[word]:
            word += 1
            continue
        vertex = tree.levels[size].chosen if size <= depth else word * 64 + lowest_bit(free[word])
        members[vertex >> 6] |= bit(vertex)
        for other in range(words):
            free[other] &= ~(tree.rows[vertex * words + other] | members[other])
        size += 1
    status.found += 1
    room = status.most - (weight - tree.proposed[status.root])
    tree.weights[status.root] = min(tree.weights[status.root], room)
    if room == 0:
        tree.candidates[0, status.root >> 6] &= ~bit(status.root)
    return depth if room else 0, 20 + size * (5 + words)

"""Whether k of the given independent sets cover a graph, where weights leave little slack.

No set weighs more than M, and k sets must cover the total weight W. So what they lack of M,
counting each vertex once, adds up to at most the slack kM - W. With little slack, few sets can be
used at all.
"""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.kernels.bits import fill, fill_with_all, lowest_bit, unpack
from obeecol.core.kernels.jit import inline, kernel
from obeecol.solver.task import SLICE

_SEARCHING, _COVERED, _EXHAUSTED = range(3)


class _Tree(NamedTuple):
    status: Array  # The outcome, and the depth.
    sets: Array
    weights: Array
    deficits: Array  # What each set lacks of the most, with nothing covered.
    uncovered: Array  # [depth]
    slack: Array  # [depth]
    usable: Array  # [depth]: the sets that the slack allows; -1 for one that has been tried.
    lengths: Array  # [depth]: of that list.
    branch: Array  # [depth]: the uncovered vertex that is in fewest of them.
    cursor: Array  # [depth]: where in the list to go on.
    path: Array
    counts: Array


def cover(sets: Array, weights: Array, most: int, k: int) -> Generator[int, None, Colors | None]:
    """A colouring, or None. `sets` must hold every maximal one that the slack allows."""
    vertices, levels = len(weights), k + 1
    deficits = np.zeros(len(sets), np.int64)
    for first in range(0, len(sets), 1000):
        deficits[first : first + 1000] = (
            most - unpack(sets[first : first + 1000], vertices) @ weights
        )
        yield 2000 * vertices
    status = np.array([_SEARCHING, -1])
    tree = _Tree(
        status,
        sets,
        weights,
        deficits,
        uncovered=np.zeros((levels, sets.shape[1]), np.int64),
        slack=np.full(levels, k * most - weights.sum()),
        usable=np.zeros((levels, len(sets)), np.int32),
        lengths=np.full(levels, len(sets)),
        branch=np.zeros(levels, np.int64),
        cursor=np.zeros(levels, np.int64),
        path=np.zeros(levels, np.int64),
        counts=np.zeros(vertices, np.int64),
    )
    tree.usable[0] = np.argsort(deficits, kind="stable")
    while status[0] == _SEARCHING:
        yield _advance(tree, SLICE)
    if status[0] == _EXHAUSTED:
        return None
    return unpack(sets[tree.path[: status[1]]], vertices).argmax(axis=0).astype(np.int32)


@kernel
def _advance(tree: _Tree, limit: int) -> int:
    depth, work = tree.status[1], 0
    while work < limit:
        if depth < 0:
            fill_with_all(tree.uncovered[0], len(tree.weights))
        else:
            chosen = _next_set(tree, depth)
            if chosen < 0:
                depth, work = depth - 1, work + 10 + 2 * tree.lengths[depth]
                if depth < 0:
                    tree.status[0] = _EXHAUSTED
                    break
                continue
            _descend(tree, depth, chosen)
            work += 4 * tree.lengths[depth]
        depth += 1
        work += 30 + len(tree.weights) + _choose_vertex(tree, depth)
        if tree.branch[depth] < 0:
            tree.status[0] = _COVERED
            break
    tree.status[1] = depth
    return work


@inline
def _next_set(tree: _Tree, depth: int) -> int:
    """The next that covers the vertex to branch on. Later branches do without it."""
    vertex, usable = tree.branch[depth], tree.usable[depth]
    for place in range(tree.cursor[depth], tree.lengths[depth]):
        chosen = np.int64(usable[place])
        if tree.sets[chosen, vertex >> 6] >> (vertex & 63) & 1:
            tree.cursor[depth], usable[place] = place + 1, -1
            return chosen  # type: ignore[return-value]
    return -1


@inline
def _deficit(tree: _Tree, chosen: int, depth: int, slack: int) -> int:
    """What a set lacks, without the vertices that are covered; or anything above `slack`."""
    deficit = tree.deficits[chosen]
    for word in range(tree.sets.shape[1]):
        covered = tree.sets[chosen, word] & ~tree.uncovered[depth, word]
        while covered and deficit <= slack:
            deficit += tree.weights[np.uint64(word * 64 + lowest_bit(covered))]
            covered &= covered - 1
    return deficit


@inline
def _descend(tree: _Tree, depth: int, chosen: int) -> None:
    slack = tree.slack[depth] - _deficit(tree, chosen, depth, tree.slack[depth])
    tree.path[depth], tree.slack[depth + 1] = chosen, slack
    for word in range(tree.sets.shape[1]):
        tree.uncovered[depth + 1, word] = tree.uncovered[depth, word] & ~tree.sets[chosen, word]
    kept = 0
    for place in range(tree.lengths[depth]):
        other = np.int64(tree.usable[depth, place])
        if other < 0:
            continue
        if slack:
            fits = _deficit(tree, other, depth + 1, slack) <= slack  # type: ignore[arg-type]
        else:  # The common case of an exact cover, without a branch to mispredict.
            excess = tree.deficits[other]
            for word in range(tree.sets.shape[1]):
                excess |= tree.sets[other, word] & ~tree.uncovered[depth + 1, word]
            fits = excess == 0
        tree.usable[depth + 1, kept] = other
        kept += fits
    tree.lengths[depth + 1] = kept


@inline
def _choose_vertex(tree: _Tree, depth: int) -> int:
    """Set the vertex to branch on, or -1 if all are covered. Return the work."""
    counts, work = tree.counts, 0
    fill(counts, 0)
    for place in range(tree.lengths[depth]):
        for word in range(tree.sets.shape[1]):
            bits = tree.sets[tree.usable[depth, place], word]
            while bits:
                counts[np.uint64(word * 64 + lowest_bit(bits))] += 1
                bits, work = bits & bits - 1, work + 2
    branch = -1
    for vertex in range(len(counts)):
        is_open = tree.uncovered[depth, vertex >> 6] >> (vertex & 63) & 1
        if is_open and (branch < 0 or counts[vertex] < counts[branch]):
            branch = vertex
    tree.branch[depth], tree.cursor[depth] = branch, 0
    return work

"""PartialCol's restriction to balanced classes: a vertex that enters a full one evicts a member.

Some classes may hold one more than the others, so the places add up to the vertices. Once none is
uncoloured, the colouring is therefore balanced.
"""

from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.kernels.bits import nth_bit, popcount, words_for
from obeecol.core.kernels.jit import inline
from obeecol.core.kernels.rng import below
from obeecol.core.kernels.vector import BYTE_LANES, aligned_zeros


class Quota(NamedTuple):
    small: int
    large_classes: int
    sizes: Array
    is_full: Array  # A byte for each colour, which is the least that a move to it evicts.


def new_quota(colors: Colors, k: int) -> tuple[Quota, Colors]:
    """With the partial colouring cut down to fit."""
    small, large_classes = divmod(len(colors), k)
    sizes, places = np.bincount(colors[colors >= 0], minlength=k), np.full(k, small)
    places[np.argsort(-sizes, kind="stable")[:large_classes]] += 1
    order, ranks = np.argsort(colors, kind="stable"), np.empty(len(colors), np.int64)
    ranks[order] = np.arange(len(colors)) - np.searchsorted(colors[order], colors[order])
    is_full = aligned_zeros((words_for(k) * BYTE_LANES,), np.uint8)
    quota = Quota(small, large_classes, np.minimum(sizes, places), is_full)
    return quota, np.where(ranks < places[colors], colors, np.int32(-1))


@inline
def mark_full(quota: Quota) -> None:
    large = 0
    for size in quota.sizes:
        large += size > quota.small
    for color in range(len(quota.sizes)):
        quota.is_full[color] = quota.sizes[color] >= quota.small + (large < quota.large_classes)


@inline
def random_member(quota: Quota, members: Array, color: int, rng: Array) -> int:
    rank, word = below(rng, quota.sizes[color]), 0
    while rank >= popcount(members[color, word]):
        rank -= popcount(members[color, word])
        word += 1
    return 64 * word + nth_bit(members[color, word], rank)

"""Who holds each colour in a group whose members must all differ, such as the edges at a vertex.

A seat is one item's place in one group. Each group has a hash table as long as itself, so memory is
linear however many colours there are.
"""

from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.kernels.jit import inline


class Seats(NamedTuple):
    groups: Array  # Each seat's.
    starts: Array  # Of each group's buckets.
    buckets: Array  # The first seat of a chain, or -1.
    following: Array
    colors: Array  # Each seat's, or -1.


def new_seats(groups: Array) -> Seats:
    starts = np.concatenate([[0], np.bincount(groups).cumsum()])
    buckets, following, colors = np.full((3, len(groups)), -1, np.int32)
    return Seats(groups.astype(np.int32), starts, buckets, following, colors)


@inline
def _bucket(seats: Seats, group: int, color: int) -> int:
    return seats.starts[group] + color % (seats.starts[group + 1] - seats.starts[group])


@inline
def holder(seats: Seats, group: int, color: int) -> int:
    """The seat with this colour, or -1."""
    seat = seats.buckets[_bucket(seats, group, color)]
    while seat >= 0 and seats.colors[seat] != color:
        seat = seats.following[seat]
    return seat


@inline
def take(seats: Seats, seat: int, color: int) -> None:
    bucket = _bucket(seats, seats.groups[seat], color)
    seats.colors[seat], seats.following[seat] = color, seats.buckets[bucket]
    seats.buckets[bucket] = seat


@inline
def vacate(seats: Seats, seat: int) -> None:
    bucket = _bucket(seats, seats.groups[seat], seats.colors[seat])
    seats.colors[seat], before = -1, seats.buckets[bucket]
    if before == seat:
        seats.buckets[bucket] = seats.following[seat]
        return
    while seats.following[before] != seat:
        before = seats.following[before]
    seats.following[before] = seats.following[seat]

"""Colouring edges by swapping two colours along a path. Edge e has the seats 2e and 2e + 1."""

from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.kernels.baton import BATON, drop_baton, take_baton
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import below
from obeecol.solver.searches.seats import Seats, holder, new_seats, take, vacate

_TRIES = 4
_WORK_OF_A_LOOK = 20


class Painting(NamedTuple):
    seats: Seats
    path: Array  # The seats from which the last path that was followed leaves each vertex.
    fan: Array
    rng: Array
    baton: Array = BATON

    @property
    def colors(self) -> Colors:
        return self.seats.colors[::2].copy()


def new_painting(edges: Array, rng: Array) -> Painting:
    path, fan = np.zeros((2, len(edges) + 1), np.int32)
    return Painting(new_seats(edges.ravel()), path, fan, rng)


@kernel
def paint_most(painting: Painting, order: Array, k: int) -> None:
    """With k at least the largest degree. By Kőnig's argument, only an odd cycle stops an edge."""
    for edge in order:
        _try_to_paint(painting, 2 * edge, k)


@kernel
def paint_rest(painting: Painting, edges: Array, k: int) -> None:
    """Vizing's fans, as Misra and Gries have them. With k above the largest degree, none fails."""
    seats, fan = painting.seats, painting.fan
    for edge in edges:
        center, last, fan[0] = seats.groups[2 * edge], 0, 2 * edge
        while True:
            color = _free_color(painting, seats.groups[fan[last] ^ 1], k)
            seat, earlier = holder(seats, center, color), 0
            if seat < 0:
                break
            while earlier <= last and fan[earlier] != seat:
                earlier += 1
            if earlier <= last:  # The fan has come round, so free the colour at its centre.
                other = _free_color(painting, center, k)
                _swap(painting, _follow(painting, center, color, other), color, other)
                if holder(seats, seats.groups[fan[earlier - 1] ^ 1], color) < 0:
                    last = earlier - 1
                break
            last += 1
            fan[last] = seat
        for place in range(last):
            passed_on = seats.colors[fan[place + 1]]
            _erase(seats, fan[place + 1])
            _paint(seats, fan[place], passed_on)
        _paint(seats, fan[last], color)


@kernel
def paint_as(painting: Painting, colors: Colors) -> None:
    for edge in range(len(colors)):
        _paint(painting.seats, 2 * edge, colors[edge])


@kernel
def erase(painting: Painting, edges: Array) -> None:
    for edge in edges:
        _erase(painting.seats, 2 * edge)


@kernel
def wander(
    painting: Painting, waiting: Array, k: int, moves: int, limit: int
) -> tuple[int, int, int]:
    """An edge that cannot be painted takes a colour from a neighbour, which waits in its place.

    Returns how many of the edges still wait, the moves made and the work done.
    """
    drop_baton(painting.baton)
    seats, left, made, work = painting.seats, len(waiting), 0, 0
    while left and made < moves and work < limit:
        place = below(painting.rng, left)
        seat = 2 * waiting[place] + below(painting.rng, 2)
        work += _WORK_OF_A_LOOK * (k + _try_to_paint(painting, seat, k))
        made += 1
        if seats.colors[seat] < 0:
            color = _free_color(painting, seats.groups[seat], k)
            robbed = holder(seats, seats.groups[seat ^ 1], color)
            if robbed >= 0:
                _erase(seats, robbed)
                _paint(seats, seat, color)
                waiting[place] = robbed >> 1
        else:
            left -= 1
            waiting[place] = waiting[left]
    take_baton(painting.baton)
    return left, made, work


@kernel
def even_out(painting: Painting, surplus: Array) -> None:
    """Swap until no colour has a surplus (de Werra). Of two colours, the commoner has a path that
    starts and ends with it."""
    seats, short = painting.seats, 0
    while True:
        for seat in range(len(seats.colors)):
            while short < len(surplus) and surplus[short] >= 0:
                short += 1
            if short == len(surplus):
                return
            color, vertex = seats.colors[seat], seats.groups[seat]
            if surplus[color] > 0 and holder(seats, vertex, short) < 0:
                length = _follow(painting, vertex, color, short)
                if length & 1:
                    _swap(painting, length, color, short)
                    surplus[color] -= 1
                    surplus[short] += 1


@inline
def _try_to_paint(painting: Painting, seat: int, k: int) -> int:
    """Returns the length of the path that it followed."""
    seats = painting.seats
    near, far = seats.groups[seat], seats.groups[seat ^ 1]
    ours = theirs = 0
    for _ in range(_TRIES):
        ours, theirs = _free_color(painting, near, k), _free_color(painting, far, k)
        if holder(seats, far, ours) < 0 or holder(seats, near, theirs) < 0:
            _paint(seats, seat, ours if holder(seats, far, ours) < 0 else theirs)
            return 0
    length = _follow(painting, far, ours, theirs)
    if seats.groups[painting.path[length - 1] ^ 1] != near:
        _swap(painting, length, ours, theirs)
        _paint(seats, seat, ours)
    return length


@inline
def _follow(painting: Painting, vertex: int, first: int, second: int) -> int:
    """The path of two colours from a vertex that lacks the second. Returns its length."""
    length, seat = 0, holder(painting.seats, vertex, first)
    while seat >= 0:
        painting.path[length] = seat
        length += 1
        color = second if length & 1 else first
        seat = holder(painting.seats, painting.seats.groups[seat ^ 1], color)
    return length


@inline
def _swap(painting: Painting, length: int, first: int, second: int) -> None:
    for place in range(length):
        _erase(painting.seats, painting.path[place])
        _paint(painting.seats, painting.path[place], first if place & 1 else second)


@inline
def _free_color(painting: Painting, vertex: int, k: int) -> int:
    while True:
        color = below(painting.rng, k)
        if holder(painting.seats, vertex, color) < 0:
            return color


@inline
def _paint(seats: Seats, seat: int, color: int) -> None:
    for side in range(2):
        take(seats, seat ^ side, color)


@inline
def _erase(seats: Seats, seat: int) -> None:
    for side in range(2):
        vacate(seats, seat ^ side)

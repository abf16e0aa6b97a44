"""Vertex weighting, restricted: to lists, to k colours out of many, to balanced classes or a
capacity, and to star colourings.

A waiting vertex takes the colour that costs least in evicted weight. Besides its neighbours, it
evicts members if the class is full, and a whole class if its colour would be one too many. Memory
is linear, however many colours there are.
"""

from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.graph import Adjacency
from obeecol.core.kernels.gil_handoff import GIL_FLAG, await_gil_flag, clear_gil_flag
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import below, random_word
from obeecol.core.model import Model
from obeecol.solver.searches.stars import EXACT, Stars, count_alike, list_conflicts

_FIELDS = ("front", "waiting", "k", "used", "small", "room_for_large", "larger", "is_balanced")
_STATUS = np.dtype([(name, np.int64) for name in _FIELDS])
_OF_A_CLASS = ("size", "weight", "member", "place", "demand", "filled", "capacity")
_CLASS = np.dtype([(name, np.int64) for name in _OF_A_CLASS])
_HEAVIEST = 1 << 22
_MEMBERS_TRIED = 8  # To make room.
_WINDOW = 200  # Of the colours in use, a vertex looks at this many more than it has neighbours.


class Ejection(NamedTuple):
    status: Array
    lists: Adjacency  # Empty for a vertex that may take any colour.
    colors: Colors
    initial: Colors  # Tried first, and kept wherever that evicts no one.
    weights: Array
    queue: Array  # A ring.
    ring: Array  # [vertex, side]: the members of a class form a ring too.
    classes: Array  # A colour's demand is the weight of the waiting vertices that list it.
    by_use: Array  # The colours, with those in use first.
    penalties: Array  # For each colour plus one.
    sizes: Array  # All 0 without a capacity.
    gil_flag: Array = GIL_FLAG


def new_ejection(model: Model, k: int, initial: Colors) -> Ejection:
    """The `initial` colouring uses at most k colours, out of the palette or the first k."""
    lists = model.domains
    vertices, palette, lengths = len(initial), max(k, len(lists.palette)), np.diff(lists.starts)
    balanced = "balanced" in model.parts
    small, large = divmod(vertices, k) if balanced else (vertices, 0)
    status = np.array([(0, vertices, k, 0, small, large, 0, balanced)], _STATUS)
    weights, classes = np.where(lengths == 1, _HEAVIEST, 1), np.zeros(palette, _CLASS)
    classes["place"] = by_use = np.arange(palette)
    classes["demand"] = np.bincount(lists.colors, weights.repeat(lengths), palette)
    choice = lists.lengths(palette)
    classes["capacity"] = model.capacity_of(by_use)
    sizes = model.sizes.units if model.sizes else np.zeros(vertices, np.int64)
    is_large = 8 * sizes > classes["capacity"].max()
    return Ejection(
        status=status,
        lists=lists.adjacency,
        colors=np.full(vertices, -1, np.int32),
        initial=initial,
        weights=weights,
        queue=np.lexsort(
            (-np.diff(model.graph.adjacency.starts), -sizes * is_large, choice, initial < 0)
        ),
        ring=np.zeros((vertices, 2), np.int32),
        classes=classes,
        by_use=by_use,
        penalties=np.zeros(palette + 1, np.int64),
        sizes=sizes,
    )


@kernel
def advance(
    adjacency: Adjacency, state: Ejection, stars: Stars | None, rng: Array, moves: int, limit: int
) -> tuple[int, int]:
    """Place up to `moves` waiting vertices; return the moves made and the work done."""
    clear_gil_flag(state.gil_flag)
    status, (starts, neighbors) = state.status[0], adjacency
    made = work = 0
    while status.waiting and made < moves and work < limit:
        vertex = state.queue[status.front]
        status.front = (status.front + 1) % len(state.queue)
        status.waiting -= 1
        color, state.initial[vertex] = state.initial[vertex], -1
        work += 30
        conflicts = neighbors[starts[vertex] : starts[vertex + 1]]
        if stars is not None:  # Decided when compiling.
            found, scanned = list_conflicts(adjacency, stars, state.colors, vertex, EXACT)
            conflicts, work = stars.conflicts[:found], work + 5 * scanned
        is_free = True
        if color >= 0:
            is_free = state.classes[color].size > 0 or status.used < status.k
            for conflict in conflicts:
                is_free &= state.colors[conflict] != color
            work += len(conflicts)
        else:
            for conflict in conflicts:
                state.penalties[np.uint64(state.colors[conflict] + 1)] += state.weights[conflict]
            window = min(status.used, _WINDOW + len(conflicts))
            color, lightest = _cheapest(state, rng, vertex, window)
            for conflict in conflicts:
                theirs = state.colors[conflict]
                state.penalties[np.uint64(theirs + 1)] = 0
                if theirs == color:
                    _evict(adjacency, state, stars, conflict)
            while not (state.classes[color].size or status.used < status.k):
                _evict(adjacency, state, stars, state.classes[lightest].member)
            if not _has_room(state, color):
                _evict(adjacency, state, stars, _one_too_many(state, color))
            while state.classes[color].size and _excess(state, vertex, color) > 0:
                _evict(adjacency, state, stars, _making_room(state, vertex, color))
            made += 1
            work += 50 + 4 * window + 2 * len(conflicts)
        if is_free and _has_room(state, color) and _excess(state, vertex, color) <= 0:
            _join(state, vertex, color)
            if stars is not None:
                count_alike(adjacency, stars, state.colors, vertex, 1)
        else:
            _enqueue(state, vertex)
    await_gil_flag(state.gil_flag)
    return made, work


@inline
def _cheapest(state: Ejection, rng: Array, vertex: int, window: int) -> tuple[int, int]:
    """The vertex's colour, and the class that would make way for a new one."""
    status, classes, (starts, listed) = state.status[0], state.classes, state.lists
    first, lightest = below(rng, status.used), state.by_use[0]
    if status.used == status.k and (status.is_balanced or status.k < len(classes)):
        for offset in range(window):
            color = _used_color(state, first + offset)
            lightest = color if classes[color].weight < classes[lightest].weight else lightest
            status.larger = color if classes[color].size > status.small else status.larger
    length, salt = starts[vertex + 1] - starts[vertex], random_word(rng) & 0xFFFFFFFF
    best_key, best = (1 << 63) - 1, 0
    for offset in range(length if length else window + (status.used < status.k)):
        if length:
            color = listed[starts[vertex] + offset]
        elif offset < window:
            color = _used_color(state, first + offset)
        else:
            color = state.by_use[status.used + below(rng, len(classes) - status.used)]
        cost, size = state.penalties[color + 1], classes[color].size
        if size == 0:
            cost = classes[lightest].weight * (status.used == status.k)
            rank = (2 - 2 * status.is_balanced) << 24 | _HEAVIEST - min(
                classes[color].demand, _HEAVIEST
            )
        else:
            if cost == 0 and not _has_room(state, color):
                cost = state.weights[_one_too_many(state, color)]
            excess = _excess(state, vertex, color)
            if excess > 0:
                cost += 1 + int(classes[color].weight * (excess / max(1, classes[color].filled)))
            rank = 1 << 24 | min(size, _HEAVIEST) * status.is_balanced
        key = min(cost, 1 << 26) << 36 | rank << 10 | (color + 1) * salt >> 20 & 0x3FF
        if key < best_key:
            best_key, best = key, color
    return best, lightest


@inline
def _used_color(state: Ejection, place: int) -> int:
    return state.by_use[place - state.status[0].used * (place >= state.status[0].used)]


@inline
def _has_room(state: Ejection, color: int) -> bool:
    status = state.status[0]
    return state.classes[color].size < status.small + (status.room_for_large > 0)


@inline
def _excess(state: Ejection, vertex: int, color: int) -> int:
    return state.classes[color].filled + state.sizes[vertex] - state.classes[color].capacity


@inline
def _making_room(state: Ejection, vertex: int, color: int) -> int:
    """The member that frees most of what is lacking, for its weight."""
    member = best = state.classes[color].member
    excess, most = _excess(state, vertex, color), 0.0
    for _ in range(min(_MEMBERS_TRIED, state.classes[color].size)):
        freed = min(excess, state.sizes[member]) / state.weights[member]
        if freed > most:
            most, best = freed, member
        member = state.ring[member, 1]
    return best


@inline
def _one_too_many(state: Ejection, color: int) -> int:
    """A member of the class, or of a larger one that would then let this one grow."""
    status, own, larger = (
        state.status[0],
        state.classes[color],
        state.classes[state.status[0].larger],
    )
    is_lighter = state.weights[larger.member] < state.weights[own.member]
    return larger.member if is_lighter and own.size == status.small < larger.size else own.member


@inline
def _join(state: Ejection, vertex: int, color: int) -> None:
    ring, own = state.ring, state.classes[color]
    before, after = (ring[own.member, 0], own.member) if own.size else (vertex, vertex)
    ring[vertex, 0], ring[vertex, 1] = before, after
    ring[before, 1] = ring[after, 0] = vertex
    own.member = after
    state.colors[vertex] = color
    _count(state, vertex, color, 1)


@inline
def _evict(adjacency: Adjacency, state: Ejection, stars: Stars | None, vertex: int) -> None:
    if stars is not None:
        count_alike(adjacency, stars, state.colors, vertex, -1)
    color, before, after = state.colors[vertex], state.ring[vertex, 0], state.ring[vertex, 1]
    state.ring[before, 1], state.ring[after, 0] = after, before
    state.classes[color].member = after
    state.colors[vertex] = -1
    state.classes[color].weight += state.weights[vertex] < _HEAVIEST
    state.weights[vertex] += state.weights[vertex] < _HEAVIEST
    _count(state, vertex, color, -1)
    _enqueue(state, vertex)


@inline
def _count(state: Ejection, vertex: int, color: int, sign: int) -> None:
    """Account for a vertex that enters a class (1) or leaves it (-1)."""
    status, own, (starts, listed) = state.status[0], state.classes[color], state.lists
    with_it = own.size + (sign > 0)
    own.size += sign
    own.filled += sign * state.sizes[vertex]
    own.weight += sign * state.weights[vertex]
    status.room_for_large -= sign * (with_it > status.small)
    if with_it == 1:
        border = status.used - (sign < 0)
        other = state.by_use[border]
        state.by_use[own.place], state.by_use[border] = other, color
        state.classes[other].place, own.place = own.place, border
        status.used += sign
    if status.k < len(state.classes):
        for entry in range(starts[vertex], starts[vertex + 1]):
            state.classes[listed[entry]].demand -= sign * state.weights[vertex]


@inline
def _enqueue(state: Ejection, vertex: int) -> None:
    status = state.status[0]
    state.queue[(status.front + status.waiting) % len(state.queue)] = vertex
    status.waiting += 1

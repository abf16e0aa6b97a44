"""Tabu search on weighted conflicts. An edge in conflict at a local optimum gains weight.

This suits timetables and other structured graphs, where plain counts of conflicts are too flat to
show the way.
"""

from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.graph import Adjacency
from obeecol.core.kernels import vector
from obeecol.core.kernels.bits import copy, nth_bit, popcount
from obeecol.core.kernels.gil_handoff import GIL_FLAG, await_gil_flag, clear_gil_flag
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import below, random_word
from obeecol.core.kernels.vector import INT_LANES, Vector
from obeecol.solver.method import local_search
from obeecol.solver.reductions.domination import prune
from obeecol.solver.reductions.peeling import Core
from obeecol.solver.task import SLICE, SearchContext, Steps, waiting_for

MAX_ARCS = 4_000_000  # Beyond this the tables cost more memory than the search is worth.
_FIRST_MOVES_PER_VERTEX = 1000
_WINDOW = 32  # With more conflicts than this, a move is the best for a random window of them.
_MOST_ADDED = 1 << 29  # So that no sum of weights reaches the bit that marks a tabu.
_TABU, _NEVER = 1 << 31, (1 << 31) - 1
_STATUS = np.dtype([(name, np.int64) for name in ("placed", "iteration", "conflicts", "added")])


class EdgeWeighting(NamedTuple):
    status: Array
    colors: Colors
    edge_of_arc: Array  # Both arcs of an edge have one number.
    weights: Array
    loads: Array  # [vertex, colour]: the weight of the vertex's edges into that colour.
    expiry: Array  # [vertex, colour]: when the move stops being tabu.
    conflicts: Array  # Rows of an edge and its ends, in no order.
    slot: Array  # Each edge's row in `conflicts`.
    gil_flag: Array = GIL_FLAG


def weigh_edges(task: SearchContext, core: Core, k: int) -> Steps:
    if core.arcs > MAX_ARCS:
        return
    remainder = yield from prune(core, k)  # Dominated vertices would only echo others' conflicts.
    vertices, graph = remainder.left
    yield from waiting_for(10 * graph.arcs)
    adjacency, edge_of_arc = numbered_edges(graph.adjacency)
    length = _FIRST_MOVES_PER_VERTEX * core.vertices
    while True:
        state = new_state(task.best_classes(core, k)[vertices], k, edge_of_arc)
        if core.is_forbidden is not None:
            state.expiry[:, :k][core.is_forbidden] = _NEVER
        status = state.status[0]
        while status["iteration"] < min(length, _MOST_ADDED) and status["added"] < _MOST_ADDED:
            before = int(status["iteration"])
            work = advance(adjacency, state, task.rng, task.run.allowance, SLICE)
            task.run.spend(status["iteration"] - before)
            if status["placed"] == graph.vertices and status["conflicts"] == 0:
                task.submit(remainder.extend(state.colors))
            yield work
        length *= 2


def numbered_edges(adjacency: Adjacency) -> tuple[Adjacency, Array]:
    """The same graph with its lists in order, and each arc's edge."""
    ordered = Adjacency(adjacency.starts, np.empty_like(adjacency.neighbors))
    edge_of_arc = np.empty_like(adjacency.neighbors)
    _number_edges(adjacency, ordered.neighbors, edge_of_arc, np.empty_like(adjacency.starts))
    return ordered, edge_of_arc


def new_state(colors: Colors, k: int, edge_of_arc: Array) -> EdgeWeighting:
    """The first steps put the vertices in place, and give the uncoloured their lightest colour."""
    edges, shape = len(edge_of_arc) // 2, (len(colors), vector.round_up(k, INT_LANES))
    loads, expiry = vector.aligned_zeros(shape, np.int32), vector.aligned_zeros(shape, np.int32)
    expiry[:, k:] = _NEVER
    conflicts, slot = np.empty((edges, 3), np.uint32), np.empty(edges, np.uint32)
    status, weights = np.zeros(1, _STATUS), np.ones(edges, np.int32)
    return EdgeWeighting(status, colors, edge_of_arc, weights, loads, expiry, conflicts, slot)


@kernel
def _number_edges(adjacency: Adjacency, ordered: Array, edge_of_arc: Array, cursor: Array) -> None:
    starts, neighbors = adjacency
    copy(starts, cursor)
    for vertex in range(len(starts) - 1):
        for arc in range(starts[vertex], starts[vertex + 1]):
            ordered[cursor[neighbors[arc]]] = vertex
            cursor[neighbors[arc]] += 1
    copy(starts, cursor)
    edges = 0
    for vertex in range(len(starts) - 1):
        for arc in range(cursor[vertex], starts[vertex + 1]):  # Those to later vertices.
            edge_of_arc[arc] = edge_of_arc[cursor[ordered[arc]]] = edges
            cursor[ordered[arc]] += 1
            edges += 1


@kernel
def advance(adjacency: Adjacency, state: EdgeWeighting, rng: Array, moves: int, limit: int) -> int:
    """Make up to `moves` moves, and return the work done."""
    status, colors, lanes = state.status[0], state.colors, state.loads.shape[1]
    clear_gil_flag(state.gil_flag)
    work = 0
    while work < limit:
        previous, change = -1, -1
        if status.placed < len(colors):
            vertex = status.placed
            status.placed += 1
        elif status.conflicts and moves:
            moves -= 1
            status.iteration += 1
            work += 20 + min(status.conflicts, _WINDOW) * (12 + lanes // 4)
            vertex, change = _best_vertex(state, rng)
            previous = colors[vertex]
        else:
            break
        if change < _TABU // 2:
            is_given = previous < 0 <= colors[vertex]
            color = colors[vertex] if is_given else _lightest_color(state, rng, vertex)
            if previous >= 0:
                tenure = 1 + below(rng, 10) + status.conflicts * 6 // 10
                state.expiry[vertex, previous] = status.iteration + tenure
            state.expiry[vertex, color] = _NEVER  # Staying put is no move.
            _recolor(adjacency, state, vertex, previous, color)
            work += 60 + 2 * (adjacency.starts[vertex + 1] - adjacency.starts[vertex])
        if change >= 0:
            _add_weight(state, rng)
    await_gil_flag(state.gil_flag)
    return work


@inline
def _costs(state: EdgeWeighting, place: int) -> Vector:
    """The loads of 16 colours from a flat index, with the top bit set where the move is tabu."""
    waits = vector.all_ints(state.status[0].iteration) - vector.load(state.expiry, place)
    return vector.load(state.loads, place) | waits & vector.all_ints(_TABU)


@inline
def _least_cost(state: EdgeWeighting, vertex: int) -> int:
    lanes, least = state.loads.shape[1], vector.all_ints(-1)
    for place in range(vertex * lanes, (vertex + 1) * lanes, INT_LANES):
        least = vector.lane_min(least, _costs(state, place))
    return vector.smallest_lane(least)


@inline
def _best_vertex(state: EdgeWeighting, rng: Array) -> tuple[int, int]:
    """The end of a conflict whose best move changes the cost least, and that change."""
    status = state.status[0]
    first, salt, best = below(rng, status.conflicts), random_word(rng) & 0xFFFFFFFF, 1 << 62
    for end in range(2 * min(status.conflicts, _WINDOW)):
        row = first + (end >> 1)
        row -= status.conflicts * (row >= status.conflicts)
        vertex = state.conflicts[np.uint64(row), 1 + (end & 1)]
        change = _least_cost(state, vertex) - state.loads[vertex, np.uint32(state.colors[vertex])]
        best = min(best, change << 30 | ((vertex + 1) * salt >> 20 & 0xFF) << 22 | vertex)
    return best & 0x3FFFFF, best >> 30


@inline
def _lightest_color(state: EdgeWeighting, rng: Array, vertex: int) -> int:
    lanes, least, color, ties = (
        state.loads.shape[1],
        vector.all_ints(_least_cost(state, vertex)),
        0,
        0,
    )
    for first in range(0, lanes, INT_LANES):
        tied = vector.equal_mask(_costs(state, vertex * lanes + first), least)
        ties += popcount(tied)
        rank = below(rng, ties)
        if rank < popcount(tied):
            color = first + nth_bit(tied, rank)
    return color


@inline
def _recolor(
    adjacency: Adjacency, state: EdgeWeighting, vertex: int, previous: int, color: int
) -> None:
    """`previous` is -1 for a vertex that is being placed."""
    status, (starts, neighbors) = state.status[0], adjacency
    state.colors[vertex] = color
    for arc in range(np.uint64(starts[vertex]), np.uint64(starts[vertex + 1])):
        neighbor, edge = neighbors[arc], state.edge_of_arc[arc]
        weight, theirs = state.weights[edge], state.colors[neighbor]
        if previous >= 0:
            state.loads[neighbor, np.uint64(previous)] -= weight
            if theirs == previous:
                status.conflicts -= 1
                row = state.slot[edge]
                for column in range(3):
                    state.conflicts[row, column] = state.conflicts[status.conflicts, column]
                state.slot[state.conflicts[row, 0]] = row
        state.loads[neighbor, np.uint64(color)] += weight
        if theirs == color and neighbor < status.placed:
            state.slot[edge] = status.conflicts
            state.conflicts[status.conflicts, 0] = edge
            state.conflicts[status.conflicts, 1] = vertex
            state.conflicts[status.conflicts, 2] = neighbor
            status.conflicts += 1


@inline
def _add_weight(state: EdgeWeighting, rng: Array) -> None:
    status = state.status[0]
    first = below(rng, status.conflicts)
    for offset in range(first, first + min(status.conflicts, _WINDOW)):
        row = offset - status.conflicts * (offset >= status.conflicts)
        state.weights[state.conflicts[row, 0]] += 1
        for column in range(1, 3):
            vertex = state.conflicts[row, column]
            state.loads[vertex, state.colors[vertex]] += 1
    status.added += min(status.conflicts, _WINDOW)


METHOD = local_search(weigh_edges)

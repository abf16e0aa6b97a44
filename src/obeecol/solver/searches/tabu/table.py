"""The byte tables behind the vector TabuCol and PartialCol.

`counts[color, vertex]` is the number of the vertex's neighbours with that colour, so a move is two
vector additions along rows. Few vertices can move at any time, and each of them also has its
counts side by side in `rows`, so one vector holds 64 of its moves. A count's top bit marks the
move as tabu: an unsigned minimum then finds the best free move, and a signed one the best tabu
move. Counts must stay under 64, to leave room for the offset that turns a count into a gain.
"""

from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.kernels import bits, vector
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import below
from obeecol.core.kernels.vector import BYTE_LANES, WORD_LANES, Vector
from obeecol.solver.searches.tabu.quota import Quota
from obeecol.solver.searches.tabu.state import Walk, add_movable, remove_movable

TABU = 0x80
COUNT = 0x7F
FORBIDDEN = TABU | 0x20
"""A count to start from: tabu for ever, and too high for the move to be worth an exception."""
_TOO_MANY = 0x40
_OFFSET = 63
_NO_MOVE = 127
_WHEEL = 1024
_HALF = BYTE_LANES // 2


class Table(NamedTuple):
    matrix: Array
    counts: Array
    rows: Array  # [block of 64 colours, slot, colour]
    scores: Array  # `rows` less each vertex's present cost, plus the offset.
    present_cost: Array  # What each movable vertex costs where it is.
    members: Array  # Each colour's vertex set.
    ties: Array
    neighbors: Array  # Room for a list of a vertex's neighbours in one class.
    expiry: Array  # [colour, vertex]: when the tabu ends, or 0.
    wheel: Array  # For each iteration modulo its length, a linked list of tabus to look at.
    next_on_wheel: Array


def new_table(matrix: Array, k: int) -> Table:
    vertices, blocks = len(matrix), bits.words_for(k)
    return Table(
        matrix=matrix,
        counts=vector.aligned_zeros((k, bits.words_for(vertices) * BYTE_LANES), np.uint8),
        rows=vector.aligned_zeros((blocks, vertices, BYTE_LANES), np.uint8),
        scores=vector.aligned_zeros((blocks, vertices, BYTE_LANES), np.uint8),
        present_cost=np.zeros(vertices, np.uint8),
        members=vector.aligned_zeros((k, matrix.shape[1]), np.int64),
        ties=np.zeros((blocks * vertices + 1, 2), np.int64),
        neighbors=bits.vertex_list(vertices),
        expiry=np.zeros((k, vertices), np.int64),
        wheel=np.full(_WHEEL, -1, np.int32),
        next_on_wheel=np.zeros((k, vertices), np.int32),
    )


@kernel
def clear(table: Table, walk: Walk) -> None:
    for color in range(len(table.counts)):
        bits.fill(table.counts[color], 0)
        bits.fill(table.members[color], 0)
    for link in table.wheel:
        while link >= 0:
            table.expiry[link >> 16, link & 0xFFFF] = 0
            link = table.next_on_wheel[link >> 16, link & 0xFFFF]
    bits.fill(table.wheel, -1)
    bits.fill(walk.slot, -1)


@inline
def join(table: Table, walk: Walk, vertex: int, color: int) -> None:
    walk.colors[vertex] = color
    table.members[color, vertex >> 6] |= bits.bit(vertex)
    row = table.counts[color]
    seen = vector.all_bytes(0)
    for word in range(len(row) >> 6):
        counts = vector.load(row, word * BYTE_LANES)
        counts = vector.select(table.matrix[vertex, word], counts + vector.all_bytes(1), counts)
        vector.store(row, word * BYTE_LANES, counts)
        seen = seen | counts
    walk.status[0].overflowed |= vector.equal_mask(
        seen & vector.all_bytes(_TOO_MANY), vector.all_bytes(_TOO_MANY)
    )


@inline
def leave(table: Table, walk: Walk, vertex: int, color: int) -> None:
    walk.colors[vertex] = -1
    table.members[color, vertex >> 6] &= ~bits.bit(vertex)
    row = table.counts[color]
    for word in range(len(row) >> 6):
        counts = vector.load(row, word * BYTE_LANES)
        counts = vector.select(table.matrix[vertex, word], counts - vector.all_bytes(1), counts)
        vector.store(row, word * BYTE_LANES, counts)


@inline
def neighbors_in(table: Table, vertex: int, color: int) -> int:
    """List the vertex's neighbours of one colour in `table.neighbors`; return how many."""
    adjacent, members = table.matrix[vertex], table.members[color]
    count = 0
    for first in range(0, len(adjacent), WORD_LANES):
        common = vector.load(adjacent, first) & vector.load(members, first)
        words = vector.equal_mask(common, vector.all_words(0)) ^ 0xFF
        while words:
            word = first + bits.lowest_bit(words)
            count = bits.append_members(
                adjacent[word] & members[word], word, table.neighbors, count
            )
            words = bits.without_lowest_bit(words)
    return count


@inline
def make_movable(table: Table, walk: Walk, vertex: int) -> None:
    slot = np.uint64(add_movable(walk, vertex))
    for block in range(len(table.rows)):
        row, counts = table.rows[block, slot], table.counts[block * BYTE_LANES :]
        for lane in range(min(BYTE_LANES, len(counts))):
            row[lane] = counts[lane, np.uint64(vertex)]


@inline
def make_fixed(table: Table, walk: Walk, vertex: int) -> None:
    slot, last = remove_movable(walk, vertex), walk.status[0].movable
    for block in range(len(table.rows)):
        vector.store(
            table.rows[block], slot * BYTE_LANES, vector.load(table.rows[block], last * BYTE_LANES)
        )


@inline
def forbid(table: Table, vertex: int, color: int, until: int) -> None:
    table.counts[color, vertex] |= TABU
    if table.expiry[color, vertex] == 0:
        _put_on_wheel(table, vertex, color, until)
    table.expiry[color, vertex] = max(table.expiry[color, vertex], until)


@inline
def _put_on_wheel(table: Table, vertex: int, color: int, iteration: int) -> None:
    table.next_on_wheel[color, vertex] = table.wheel[iteration & (_WHEEL - 1)]
    table.wheel[iteration & (_WHEEL - 1)] = color << 16 | vertex


@inline
def lift_expired_tabus(table: Table, walk: Walk, keep_own_color: bool) -> None:
    now = walk.status[0].iteration
    link = table.wheel[now & (_WHEEL - 1)]
    table.wheel[now & (_WHEEL - 1)] = -1
    while link >= 0:
        color, vertex = link >> 16, link & 0xFFFF
        link = table.next_on_wheel[color, vertex]
        if table.expiry[color, vertex] > now:
            _put_on_wheel(table, vertex, color, table.expiry[color, vertex])
            continue
        table.expiry[color, vertex] = 0
        if not (keep_own_color and walk.colors[vertex] == color):
            table.counts[color, vertex] &= COUNT
            if walk.slot[vertex] >= 0:
                table.rows[color >> 6, walk.slot[vertex], color & 63] &= COUNT


@inline
def best_move(table: Table, walk: Walk, quota: Quota | None) -> tuple[int, int, int]:
    """A random one of the best moves, as (vertex, colour, change in cost); vertex -1 if none.

    A tabu move counts only if it leads below the best cost so far and beats every free move.
    """
    status = walk.status[0]
    best_free, best_tabu = _score_moves(table, walk, quota)
    score, change = best_free, best_free - _OFFSET
    if best_tabu < best_free and status.cost + best_tabu - _OFFSET < status.best_cost:
        score, change = best_tabu + TABU, best_tabu - _OFFSET
    elif best_free == _NO_MOVE:
        return -1, 0, 0

    tied = 0
    for block in range(len(table.rows)):
        if _real_lanes(table, block) >> _HALF:
            tied = _list_ties(table, walk, block, vector.all_bytes(score), tied)
        else:
            tied = _list_ties(table, walk, block, vector.half_of_bytes(score), tied)
    tie = below(walk.rng, tied)
    place, lanes = table.ties[tie, 0], table.ties[tie, 1]
    lane = bits.nth_bit(lanes, below(walk.rng, bits.popcount(lanes)))
    return walk.movable[place >> 16], (place & 0xFFFF) * BYTE_LANES + lane, change


@inline
def _list_ties(table: Table, walk: Walk, block: int, score: Vector, tied: int) -> int:
    scores, real = table.scores[block], _real_lanes(table, block)
    for slot in range(walk.status[0].movable):
        lanes = vector.equal_mask(vector.load_like(score, scores, slot * BYTE_LANES), score) & real
        table.ties[np.uint64(tied), 0] = slot << 16 | block
        table.ties[np.uint64(tied), 1] = lanes
        tied += lanes != 0
    return tied


@inline
def _score_moves(table: Table, walk: Walk, quota: Quota | None) -> tuple[int, int]:
    """Bring `rows` up to date with the last move; return the best free and tabu scores."""
    best_free, best_tabu = _NO_MOVE, _NO_MOVE ^ TABU
    for block in range(len(table.rows)):
        if _real_lanes(table, block) >> _HALF:
            free, tabu = _score_block(table, walk, quota, block, vector.all_bytes(_NO_MOVE))
        else:
            free, tabu = _score_block(table, walk, quota, block, vector.half_of_bytes(_NO_MOVE))
        best_free, best_tabu = min(best_free, free), min(best_tabu, tabu)
    return best_free, best_tabu


@inline
def _score_block(
    table: Table, walk: Walk, quota: Quota | None, block: int, no_move: Vector
) -> tuple[int, int]:
    status, rows, scores = walk.status[0], table.rows[block], table.scores[block]
    first, second = status.changed[0], status.changed[1]
    first_counts, second_counts = table.counts[first], table.counts[second]
    first_lane = bits.bit(first) if first >> 6 == block else 0
    second_lane = bits.bit(second) if second >> 6 == block else 0
    free, tabu = no_move, no_move
    for slot in range(status.movable):
        vertex = walk.movable[slot]
        row = vector.load_like(no_move, rows, slot * BYTE_LANES)
        row = vector.select(first_lane, vector.all_like(row, first_counts[vertex]), row)
        row = vector.select(second_lane, vector.all_like(row, second_counts[vertex]), row)
        vector.store(rows, slot * BYTE_LANES, row)
        if quota is not None:  # Decided when compiling, so that it costs plain colouring nothing.
            least = vector.load_like(row, quota.is_full, block * BYTE_LANES)
            row = row + least - vector.lane_min(row & vector.all_like(row, COUNT), least)
        row = row + vector.all_like(row, _OFFSET) - vector.all_like(row, table.present_cost[vertex])
        vector.store(scores, slot * BYTE_LANES, row)
        free, tabu = vector.lane_min(free, row), vector.lane_signed_min(tabu, row)
    real = _real_lanes(table, block)
    free, tabu = vector.select(real, free, no_move), vector.select(real, tabu, no_move)
    return vector.smallest_lane(free), vector.smallest_lane(tabu ^ vector.all_like(tabu, TABU))


@inline
def _real_lanes(table: Table, block: int) -> int:
    """The lanes of a block that stand for a colour."""
    colors = len(table.counts) - block * BYTE_LANES
    return -1 if colors >= BYTE_LANES else ~(-1 << colors)


@inline
def work_of_a_move(table: Table, walk: Walk) -> int:
    k, padded_vertices = table.counts.shape
    scan = 4 * walk.status[0].movable * len(table.rows)
    return 70 + k + padded_vertices // 16 + scan

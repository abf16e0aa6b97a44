"""PartialCol (Blöchliger and Zufferey, 2008): no conflicts, and uncoloured vertices are minimised.

A move gives an uncoloured vertex a colour, and takes it from the neighbours that had it.
"""

from obeecol.core.arrays import Colors
from obeecol.core.kernels.bits import copy, fill
from obeecol.core.kernels.gil_handoff import await_gil_flag, clear_gil_flag
from obeecol.core.kernels.jit import kernel
from obeecol.solver.searches.tabu.quota import Quota, mark_full, random_member
from obeecol.solver.searches.tabu.state import Tenure, Walk, tabu_until
from obeecol.solver.searches.tabu.table import (
    Table,
    best_move,
    forbid,
    join,
    leave,
    lift_expired_tabus,
    make_fixed,
    make_movable,
    neighbors_in,
    work_of_a_move,
)


@kernel
def start(table: Table, walk: Walk, colors: Colors) -> None:
    """Set up a cleared table from a legal partial colouring."""
    fill(table.present_cost, 1)
    fill(walk.colors, -1)
    for vertex in range(len(colors)):
        if colors[vertex] >= 0:
            join(table, walk, vertex, colors[vertex])
    for vertex in range(len(colors)):
        if colors[vertex] < 0:
            make_movable(table, walk, vertex)
    walk.status[0].cost = walk.status[0].movable


@kernel
def advance(
    table: Table, walk: Walk, tenure: Tenure, moves: int, work_limit: int, quota: Quota | None
) -> int:
    """Make up to `moves` moves, and return the work done."""
    status = walk.status[0]
    clear_gil_flag(walk.gil_flag)
    work = 0
    for _ in range(moves):
        if status.cost == 0 or status.overflowed or work >= work_limit:
            break
        work += work_of_a_move(table, walk)
        status.iteration += 1
        lift_expired_tabus(table, walk, False)
        if quota is not None:
            mark_full(quota)
        vertex, color, change = best_move(table, walk, quota)
        if vertex < 0:
            continue
        make_fixed(table, walk, vertex)
        evictions = neighbors_in(table, vertex, color)
        if quota is not None:
            if evictions == 0 and quota.is_full[color]:
                table.neighbors[0] = random_member(quota, table.members, color, walk.rng)
                evictions = 1
            quota.sizes[color] += 1 - evictions
        for index in range(evictions):
            evicted = table.neighbors[index]
            make_movable(table, walk, evicted)
            forbid(table, evicted, color, tabu_until(walk, tenure))
            leave(table, walk, evicted, color)
        join(table, walk, vertex, color)
        status.changed[0] = status.changed[1] = color
        status.cost += change
        if status.cost < status.best_cost:
            status.best_cost = status.cost
            copy(walk.colors, walk.best)
    await_gil_flag(walk.gil_flag)
    return work

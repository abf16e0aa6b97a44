"""TabuCol (Hertz and de Werra, 1987): every vertex has a colour, and conflicts are minimised."""

from obeecol.core.arrays import Colors
from obeecol.core.kernels.bits import copy
from obeecol.core.kernels.gil_handoff import await_gil_flag, clear_gil_flag
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import below
from obeecol.solver.searches.tabu.state import Tenure, Walk, tabu_until
from obeecol.solver.searches.tabu.table import (
    TABU,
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
    """Set up a cleared table. Uncoloured vertices get a random colour."""
    status = walk.status[0]
    for vertex in range(len(colors)):
        color = colors[vertex] if colors[vertex] >= 0 else below(walk.rng, len(table.counts))
        join(table, walk, vertex, color)
    for vertex in range(len(colors)):
        conflicts = table.counts[walk.colors[vertex], vertex]
        table.counts[walk.colors[vertex], vertex] |= TABU  # Staying put is no move.
        table.present_cost[vertex] = conflicts
        status.cost += conflicts
        if conflicts:
            make_movable(table, walk, vertex)
    status.cost //= 2


@kernel
def advance(table: Table, walk: Walk, tenure: Tenure, moves: int, work_limit: int) -> int:
    """Make up to `moves` moves, and return the work done."""
    status = walk.status[0]
    clear_gil_flag(walk.gil_flag)
    work = 0
    for _ in range(moves):
        if status.cost == 0 or status.overflowed or work >= work_limit:
            break
        work += work_of_a_move(table, walk)
        status.iteration += 1
        lift_expired_tabus(table, walk, True)
        vertex, color, change = best_move(table, walk, None)
        if vertex < 0:
            continue
        previous = walk.colors[vertex]
        forbid(table, vertex, previous, tabu_until(walk, tenure))
        _recolor(table, walk, vertex, previous, color)
        status.cost += change
        if status.cost <= status.best_cost:  # The last of equals is furthest from the start.
            status.best_cost = status.cost
            copy(walk.colors, walk.best)
    await_gil_flag(walk.gil_flag)
    return work


@inline
def _recolor(table: Table, walk: Walk, vertex: int, previous: int, color: int) -> None:
    relieved = neighbors_in(table, vertex, previous)
    for index in range(relieved):
        neighbor = table.neighbors[index]
        table.present_cost[neighbor] -= 1
        if table.present_cost[neighbor] == 0:
            make_fixed(table, walk, neighbor)

    leave(table, walk, vertex, previous)
    hit = neighbors_in(table, vertex, color)
    join(table, walk, vertex, color)
    table.counts[color, vertex] |= TABU
    table.present_cost[vertex] = hit
    walk.status[0].changed[0], walk.status[0].changed[1] = previous, color
    if hit == 0:
        make_fixed(table, walk, vertex)

    for index in range(hit):
        neighbor = table.neighbors[index]
        table.present_cost[neighbor] += 1
        if table.present_cost[neighbor] == 1:
            make_movable(table, walk, neighbor)

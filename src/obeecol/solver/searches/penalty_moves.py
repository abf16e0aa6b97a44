"""Moves among colourings that may have faults, each at a penalty that grows while it lasts.

A class that is too full, or out of balance, is penalised as well.
"""

from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.graph import Adjacency
from obeecol.core.kernels.gil_handoff import await_gil_flag, clear_gil_flag
from obeecol.core.kernels.jit import inline, kernel
from obeecol.core.kernels.rng import below, random_word
from obeecol.solver.searches.penalty_state import FORBIDDEN, HEAVIEST, NOISES, UNIT, Rules, State

_WINDOW = 32  # With more faults than this, a move is the best for a random window of them.
_HARD_INCREMENT = 0.5  # At least, where hard faults compete with soft ones.


class Policy(NamedTuple):
    heat: int = 0
    """If above 0, the temperature of Gibbs sampling. Otherwise this is a tabu search."""
    increment: float = 1.0
    """At a local optimum, each fault gains this share of its first weight."""
    memory: int = 0
    """Halve the added penalty weights every so many updates."""
    tenure: int = 10
    share: float = 0.6
    """A move back is tabu for a random time under `tenure`, plus this share of the faults."""
    drift: int = 0
    """Between two moves, so many random vertices go to one of their lightest colours."""
    is_first_fit: bool = False
    """Whether a vertex is placed in the first of its lightest colours, and not in any."""


@kernel
def advance(
    adjacency: Adjacency,
    rules: Rules,
    state: State,
    policy: Policy,
    rng: Array,
    moves: int,
    limit: int,
) -> int:
    """Make up to `moves` moves, and return the work done."""
    status, colors, lanes = state.status[0], state.colors, state.loads.shape[1]
    clear_gil_flag(state.gil_flag)
    work = 0
    while work < limit and status.best:
        change, heat = -1, max(1, policy.heat)
        if status.placed < len(colors):
            vertex, color, heat = (
                status.placed,
                state.best[status.placed],
                1 - 2 * policy.is_first_fit,
            )
            size = rules.sizes[vertex] if len(rules.sizes) else 0
            color = color if state.filled[color] + size <= rules.capacities[color] else -1
        elif not moves:
            break
        elif policy.heat:  # A sweep in order misses the cache far less than random draws do.
            vertex, color = status.iteration % len(colors), -1
        elif status.iteration % (policy.drift + 1):
            vertex, color = below(rng, len(colors)), -1
        else:
            vertex, change, scanned = _best_vertex(rules, state, rng)
            color, heat = -1 if change < FORBIDDEN // 2 else colors[vertex], 0
            work += scanned
        if color < 0:
            color = _lightest_color(rules, state, rng, vertex, heat)
        if not heat:
            tenure = 1 + below(rng, policy.tenure) + int(_window(rules, state)[2] * policy.share)
            state.expiry[vertex, colors[vertex]] = status.iteration + tenure * (policy.drift + 1)
        work += 20 + lanes + 2 * _work_of_row(rules, state, vertex)
        status.placed += colors[vertex] < 0
        moves -= colors[vertex] >= 0
        status.iteration += colors[vertex] >= 0
        if color != colors[vertex]:
            work += _recolor(adjacency, rules, state, vertex, color)
        is_illegal = state.counts[0] + status.overfull + status.uneven > 0
        if status.cost < status.best and not is_illegal and status.placed == len(colors):
            _keep(state)
        is_hot = is_illegal and policy.heat > 0 and status.placed == len(colors)
        if change >= 0 or (is_hot and status.iteration % len(colors) == 0):
            work += _raise_weights(rules, state, policy, rng)
    await_gil_flag(state.gil_flag)
    return work


@inline
def _keep(state: State) -> None:
    status = state.status[0]
    for vertex in state.changed[: status.changed]:
        state.best[vertex], state.is_changed[vertex] = state.colors[vertex], False
    status.best, status.changed = status.cost, 0


@inline
def _window(rules: Rules, state: State) -> tuple[int, int, int]:
    """Where the faults to work on begin, their number, and how many of them to take at once.

    They are the hard ones, while any occur.
    """
    count = state.counts[0] if state.counts[0] else state.counts[1]
    return 0 if state.counts[0] else rules.hard_faults, count, min(count, _WINDOW)


@inline
def _class_penalty(weight: int, excess: int, per_unit: float) -> int:
    penalty = min(weight * (0.5 + excess * per_unit), FORBIDDEN >> 5)
    return int(penalty) if excess > 0 else 0


@inline
def _imbalance(rules: Rules, state: State, balance: int, total: int) -> int:
    floor = state.floors[balance]
    return max(floor - total, total - floor - rules.tolerances[balance])


@inline
def _work_of_row(rules: Rules, state: State, vertex: int) -> int:
    """Beyond the work on loads alone."""
    work = 8 * len(state.totals) * len(state.filled)
    if len(rules.paths):
        work += 10 * (rules.paths_at.starts[vertex + 1] - rules.paths_at.starts[vertex])
    return work


@inline
def _row_of_costs(rules: Rules, state: State, vertex: int) -> int:
    """In `loads`: the penalty that the vertex brings about with each colour."""
    if not (len(rules.sizes) or len(state.totals) or len(rules.paths)):
        return vertex
    own, options = state.colors[vertex], state.loads[len(state.colors)]
    for color in range(len(options)):
        options[color] = state.loads[vertex, color]
    for color in range(len(state.filled) * (len(rules.sizes) > 0)):
        size = rules.sizes[vertex]
        excess = state.filled[color] - size * (color == own) - rules.capacities[color]
        if excess + size > 0:
            options[color] += (FORBIDDEN >> 3) * (own < 0)  # So that it starts legal, if it can.
            options[color] += _class_penalty(
                state.penalties[len(state.totals), color], excess + size, rules.per_size
            )
            options[color] -= _class_penalty(
                state.penalties[len(state.totals), color], excess, rules.per_size
            )
    if len(state.totals) or len(rules.paths):
        _add_balances_and_paths(rules, state, vertex, options)
    return len(state.colors)


@kernel
def _add_balances_and_paths(rules: Rules, state: State, vertex: int, options: Array) -> None:
    own, k = state.colors[vertex], len(state.filled)
    for balance in range(len(state.totals)):
        load, per_unit = rules.balanced[balance, vertex], 1 / max(1, rules.tolerances[balance])
        for color in range(k):
            others = state.totals[balance, color] - load * (color == own)
            with_it = _imbalance(rules, state, balance, others + load)
            options[color] += _class_penalty(state.penalties[balance, color], with_it, per_unit)
            is_due = own < 0 and color < rules.classes  # Otherwise an empty class is in balance.
            if is_due or state.members[color] > (color == own):
                without = _imbalance(rules, state, balance, others)
                options[color] -= _class_penalty(state.penalties[balance, color], without, per_unit)
    for place in range(rules.paths_at.starts[vertex], rules.paths_at.starts[vertex + 1]):
        path = rules.paths_at.neighbors[place]
        first, second, count = _other_colors(rules, state, path, vertex)
        weight = state.weights[len(rules.ends) + path]
        if count == 2:
            options[first] += weight
            options[second] += weight
        for color in range(k * (count < 2)):
            options[color] += weight


@inline
def _other_colors(rules: Rules, state: State, path: int, vertex: int) -> tuple[int, int, int]:
    """Two of the colours on the rest of the path, and their number: 3 if it can be no fault."""
    first = second = -1
    is_safe = False
    for member in rules.paths[path]:
        color = state.colors[member]
        if member != vertex:
            first = color if first < 0 else first
            second = color if second < 0 and color != first else second
            is_safe |= color < 0 or color == len(state.filled) or first != color != second
    return first, second, 3 if is_safe else (first >= 0) + (second >= 0)


@inline
def _lightest_color(rules: Rules, state: State, rng: Array, vertex: int, heat: int) -> int:
    """With no heat, among the moves that are not tabu. With a heat below 0, the first."""
    costs, first = state.loads[_row_of_costs(rules, state, vertex)], random_word(rng)
    now, own = state.status[0].iteration, state.colors[vertex]
    least, lightest = 1 << 62, 0
    for color in range(len(costs)):
        noise = rules.noise[np.uint64(first + color & NOISES - 1)]
        if heat:
            cost = costs[color] * UNIT + (noise * heat if heat > 0 else 0)
        else:
            is_tabu = (state.expiry[vertex, color] > now) | (color == own)
            cost = (costs[color] + FORBIDDEN * is_tabu) * UNIT + (noise & UNIT - 1)
        lightest = color if cost < least else lightest
        least = min(least, cost)
    return lightest


@inline
def _best_change(rules: Rules, state: State, vertex: int) -> int:
    costs, now = state.loads[_row_of_costs(rules, state, vertex)], state.status[0].iteration
    own, expiry, least = state.colors[vertex], state.expiry[vertex], FORBIDDEN
    for color in range(len(costs)):
        is_tabu = (expiry[color] > now) | (color == own)
        least = min(least, costs[color] + FORBIDDEN * is_tabu)
    return least - costs[own]


@inline
def _best_vertex(rules: Rules, state: State, rng: Array) -> tuple[int, int, int]:
    """The one at fault whose best move changes the penalty least, that change, and the work."""
    status, colors, k = state.status[0], state.colors, len(state.filled)
    base, count, taken = _window(rules, state)
    first, start, salt = below(rng, count), below(rng, len(colors)), random_word(rng)
    best_key, best, work = 1 << 62, start, 0
    may_any_gain = status.uneven > 0 or (len(rules.factors) > 0 and not state.counts[0])
    others = _WINDOW * (1 if may_any_gain else k * (status.overfull > 0))
    for turn in range(2 * taken + min(len(colors), others)):
        if turn < 2 * taken:
            place = first + (turn >> 1)
            fault = state.faults[base + place - count * (place >= count)]
            if fault < len(rules.ends):
                vertex = rules.ends[fault, turn & 1]
            else:
                vertex = rules.paths[fault - len(rules.ends), (turn & 1) + (salt & 2)]
        else:
            vertex = start + turn - 2 * taken
            vertex -= len(colors) * (vertex >= len(colors))
            own = colors[vertex]
            if not may_any_gain and (own == k or state.filled[own] <= rules.capacities[own]):
                continue
        key = _best_change(rules, state, vertex) << 8 | (vertex + 1) * salt >> 20 & 0xFF
        work += 10 + k // 2 + 2 * k * (len(rules.sizes) > 0) + _work_of_row(rules, state, vertex)
        if key < best_key:
            best_key, best = key, vertex
    return best, best_key >> 8, work


@inline
def _add_load(rules: Rules, state: State, vertex: int, color: int, edge: int, weight: int) -> None:
    """Add to a vertex's loads, for a neighbour that has this colour."""
    if len(rules.gaps):
        gap = rules.gaps[edge]
        for near in range(max(0, color - gap + 1), min(len(state.filled), color + gap)):
            state.loads[vertex, np.uint64(near)] += weight * (gap - abs(near - color))
    else:
        state.loads[vertex, np.uint64(color)] += weight


@inline
def _recolor(adjacency: Adjacency, rules: Rules, state: State, vertex: int, color: int) -> int:
    status, previous, k = state.status[0], state.colors[vertex], len(state.filled)
    state.colors[vertex] = color
    if not state.is_changed[vertex]:
        state.is_changed[vertex], state.changed[status.changed] = True, vertex
        status.changed += 1
    first, stop = np.uint64(adjacency.starts[vertex]), np.uint64(adjacency.starts[vertex + 1])
    for own, sign in ((previous + 0, -1), (color + 0, 1)):
        if len(rules.wanted) and own >= 0:
            for place in range(
                rules.own_faults.starts[vertex], rules.own_faults.starts[vertex + 1]
            ):
                fault = rules.own_faults.neighbors[place]
                if (own == rules.wanted[fault]) == (rules.wanted[fault] == k):
                    _count(rules, state, rules.edges + fault, sign)
        if not 0 <= own < k:
            continue
        for arc in range(first, stop):
            neighbor, edge = adjacency.neighbors[arc], rules.edge_of_arc[arc]
            _add_load(rules, state, neighbor, own, edge, sign * state.weights[edge])
            theirs = state.colors[neighbor]
            if abs(theirs - own) < (rules.gaps[edge] if len(rules.gaps) else 1) and 0 <= theirs < k:
                _count(rules, state, edge, sign)
        if len(rules.sizes):
            status.overfull -= state.filled[own] > rules.capacities[own]
            state.filled[own] += sign * rules.sizes[vertex]
            status.overfull += state.filled[own] > rules.capacities[own]
        if len(state.totals) or len(rules.paths) or len(rules.factors):
            _count_other_parts(adjacency, rules, state, vertex, own, sign)
    per_arc = (20 if len(rules.gaps) else 4) + 8 * min(len(rules.factors), k)
    return 40 + (adjacency.starts[vertex + 1] - adjacency.starts[vertex]) * per_arc


@kernel
def _count_other_parts(
    adjacency: Adjacency, rules: Rules, state: State, vertex: int, color: int, sign: int
) -> None:
    """Proximity, paths and balances, for a vertex that enters a class (1) or leaves it (-1)."""
    status, k, reach = state.status[0], len(state.filled), len(rules.factors)
    for arc in range(adjacency.starts[vertex], adjacency.starts[vertex + 1] * (reach > 0)):
        neighbor, weight = adjacency.neighbors[arc], rules.pair_weights[rules.edge_of_arc[arc]]
        for near in range(max(0, color - reach + 1), min(k, color + reach)):
            cost = weight * rules.factors[abs(near - color)]
            state.loads[neighbor, near] += sign * int(min(cost * rules.per_closeness, HEAVIEST))
            status.cost += sign * cost * (near == state.colors[neighbor])
    for place in range(rules.paths_at.starts[vertex], rules.paths_at.starts[vertex + 1]):
        path = rules.paths_at.neighbors[place]
        first, second, count = _other_colors(rules, state, path, vertex)
        if count < 2 or (count == 2 and color in (first, second)):
            _count(rules, state, len(rules.ends) + path, sign)
    state.members[color] += sign
    status.uneven = 0
    for balance in range(len(state.totals)):
        totals, tolerance = state.totals[balance], rules.tolerances[balance]
        totals[color] += sign * rules.balanced[balance, vertex]
        least, most, total, used = 1 << 62, 0, 0, 0
        for other in range(k):
            if state.members[other]:
                least, most = min(least, totals[other]), max(most, totals[other])
                total, used = total + totals[other], used + 1
        status.uneven += most - least > tolerance
        if used and status.placed == len(state.colors):
            state.floors[balance] = max(0, total // used - (tolerance - 1) // 2)


@inline
def _count(rules: Rules, state: State, fault: int, sign: int) -> None:
    kind = np.uint64(is_soft := rules.first_soft <= fault < len(rules.ends))
    state.status[0].cost += sign * rules.prices[fault]
    state.counts[kind] += sign
    end = rules.hard_faults * is_soft + state.counts[kind]
    if sign > 0:
        state.faults[end - 1], state.slot[fault] = fault, end - 1
    else:
        last = state.faults[end]
        state.faults[state.slot[fault]], state.slot[last] = last, state.slot[fault]


@inline
def _raise_weights(rules: Rules, state: State, policy: Policy, rng: Array) -> int:
    status, increment = state.status[0], policy.increment
    base, count, taken = _window(rules, state)
    if state.counts[0] and (rules.hard_faults < len(rules.prices) or len(rules.factors)):
        increment = max(increment, _HARD_INCREMENT)
    first, taken = below(rng, count), 0 if policy.heat and not state.counts[0] else taken
    for place in range(first, first + taken):
        fault = state.faults[base + place - count * (place >= count)]
        _add_weight(rules, state, fault, int(rules.first_weights[fault] * increment))
    for color in range(len(state.filled) * (status.overfull + status.uneven > 0)):
        step = int(UNIT * policy.increment)
        state.penalties[len(state.totals), color] += step * (
            state.filled[color] > rules.capacities[color]
        )
        for balance in range(len(state.totals) * (state.members[color] > 0)):
            is_wrong = _imbalance(rules, state, balance, state.totals[balance, color]) > 0
            state.penalties[balance, color] += step * is_wrong
    status.updates += 1
    if status.updates != policy.memory:
        return 10 * taken
    status.updates = 0
    for fault in range(len(rules.prices)):
        added = state.weights[fault] - rules.first_weights[fault]
        if added:
            _add_weight(rules, state, fault, -added // 2 if added > UNIT // 16 else -added)
    for rule in range(len(state.penalties)):
        for color in range(len(state.filled)):
            state.penalties[rule, color] -= (state.penalties[rule, color] - UNIT) // 2
    return len(rules.prices)


@inline
def _add_weight(rules: Rules, state: State, fault: int, weight: int) -> None:
    weight, k = min(weight, 16 * HEAVIEST - state.weights[fault]), len(state.filled)
    state.weights[fault] += weight
    if fault < rules.edges:
        for end in range(2):
            theirs = state.colors[rules.ends[fault, 1 - end]]
            if theirs < k:
                _add_load(rules, state, rules.ends[fault, end], theirs, fault, weight)
    elif fault < len(rules.ends):
        wanted = rules.wanted[fault - rules.edges]
        state.loads[rules.ends[fault, 0], wanted] += weight if wanted == k else -weight

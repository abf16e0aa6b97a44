"""The least span under gaps: by counting, and as a question for a SAT solver.

A variable says that a vertex's colour is at most so much, and one for each edge says which of its
ends lies lower. An edge then takes two clauses for each colour, whatever its gap.
"""

from collections.abc import Iterator
from itertools import count

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.errors import InputError
from obeecol.core.graph import Graph
from obeecol.core.kernels.rng import draw
from obeecol.solver.bounds import sat
from obeecol.solver.method import Method
from obeecol.solver.reductions.narrowing import options_among
from obeecol.solver.restrictions.restricted import Restricted
from obeecol.solver.restrictions.terms import Terms
from obeecol.solver.task import IDLE, Steps, saving_up, within

MAX_SPAN = 2_000_000_000
_MOST_CLIQUES = 300
_STEPS_NEAR_ONE = 20
_OF_NO_USE = ("elim", "probe", "stabilize", "subsume", "vivify")  # CaDiCaL's options.


def count_room(problem: Restricted) -> None:
    run, lists, (edges, gaps, *_) = problem.run, problem.lists, problem.terms
    assert gaps is not None
    run.prove(int(gaps.max(initial=0)) + 1, "gaps")
    if problem.palette:
        firsts = lists.starts[:-1][lists.is_listed]
        run.prove(int(np.minimum.reduceat(lists.colors, firsts).max(initial=0)) + 1, "lists")
    # First-fit would go no further for the unlisted vertices.
    blocked = np.bincount(edges.ravel(), (2 * gaps - 1).repeat(2), len(lists.is_listed))
    if blocked.max() > MAX_SPAN:
        raise InputError(f"the gaps could need a span of over {MAX_SPAN:,}; use a coarser unit")
    run.cap(max(problem.palette, int(blocked[~lists.is_listed].max(initial=0)) + 1))


def _count_cliques(problem: Restricted) -> Steps:
    """In the order of their colours, a clique's vertices form a path, and so a spanning tree."""
    edges, gaps, *_ = problem.terms
    assert gaps is not None
    yield from saving_up(200 * len(edges))
    graph = Graph(problem.core.vertices, edges)
    for clique in sorted(problem.cliques, key=len)[-_MOST_CLIQUES:]:
        pairs = np.column_stack([clique.repeat(len(clique)), np.tile(clique, len(clique))])
        between = gaps[graph.places_of(pairs)].reshape(len(clique), -1)
        nearest, waiting, length = between[0], np.arange(1, len(clique)), 0
        while len(waiting):
            joined = waiting[nearest[waiting].argmin()]
            length += int(nearest[joined])
            nearest, waiting = np.minimum(nearest, between[joined]), waiting[waiting != joined]
        problem.run.prove(length + 1, "gaps")
        yield 20_000 * len(clique) + 10 * len(edges)


def _decide(problem: Restricted, _aim: int, rng: Array) -> Steps:
    """One solver serves each k in turn, so that it keeps what it has learnt."""
    run, terms, stride = problem.run, problem.core.terms, problem.stride
    yield from _count_cliques(problem)
    while not problem.has_room_for(run.wanted) or _size(problem) > sat.MAX_CLAUSES:
        yield IDLE
    options = options_among(problem.lists, np.arange(0, run.wanted, stride))
    at_most = np.arange(1, options.size + 1).reshape(options.shape)
    busiest = np.bincount(terms.edges.ravel(), terms.gaps.repeat(2), len(options)).argmax()
    with sat.new_solver() as solver:
        solver.configure(dict.fromkeys(_OF_NO_USE, 0))
        yield from sat.state(solver, _clauses(terms, options, at_most))
        while True:
            k = run.wanted
            limits = at_most[:, (k - 1) // stride].tolist()
            if not problem.palette:  # A colouring upside down is as good.
                limits.append(int(at_most[busiest, (k - 1) // stride // 2]))
            if run.trace:
                best = run.best // stride
                if not problem.palette and 2 * best[busiest] > best.max():
                    best = best.max() - best
                solver.set_phases(_near(best, terms, at_most, rng))
            steps = sat.is_satisfiable(solver, ([one] for one in limits))
            for _ in range(_STEPS_NEAR_ONE):
                if run.wanted != k or run.finished:
                    break
                has_ended, is_possible = yield from within(1, steps)
                if has_ended and not is_possible:
                    run.prove(k + 1, "sat")
                    return
                if has_ended:
                    run.offer(sat.colors_in(solver, at_most) * np.int32(stride))
            yield 100 * at_most.size


def _near(best: Colors, terms: Terms, at_most: Array, rng: Array) -> list[int]:
    """What the solver should try first: the best colouring, with two adjacent colours merged."""
    colors = best - (best > draw(rng, int(best.max()) + 1))
    is_within = np.arange(at_most.shape[1]) >= colors[:, None]
    orders = at_most.size + 1 + np.arange(len(terms.edges))
    is_first_lower = best[terms.edges[:, 0]] < best[terms.edges[:, 1]]
    return np.append(
        np.where(is_within, at_most, -at_most), np.where(is_first_lower, orders, -orders)
    ).tolist()


def _size(problem: Restricted) -> int:
    return 2 * len(problem.terms.edges) * problem.run.wanted // problem.stride


def _clauses(terms: Terms, options: Array, at_most: Array) -> Iterator[list[int]]:
    assert terms.gaps is not None
    k, rows, new_variables = options.shape[1], at_most.tolist(), count(at_most.size + 1)
    for own, may in zip(rows, options.tolist(), strict=True):
        yield [own[-1]]
        yield from ([-own[color], own[color + 1]] for color in range(k - 1))
        yield from (
            [-own[color], *own[color - 1 : color][:color]] for color in range(k) if not may[color]
        )
    for ends, gap in zip(terms.edges.tolist(), terms.gaps.tolist(), strict=True):
        is_first_lower = next(new_variables)
        for order, (lower, upper) in ((is_first_lower, ends), (-is_first_lower, ends[::-1])):
            yield [-order, -rows[upper][min(gap, k) - 1]]
            yield from (
                [-order, -above, below]
                for above, below in zip(rows[upper][gap:], rows[lower], strict=False)
            )


METHOD = Method(restricted=_decide, keeps=["gaps"], needs=["gaps"], aim=lambda _: 1, is_bound=True)

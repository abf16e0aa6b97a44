"""First-fit under gaps, again and again in the order of the last colours, upside down."""

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.graph import Adjacency
from obeecol.core.kernels.jit import kernel
from obeecol.core.kernels.rng import draw
from obeecol.solver.method import Method
from obeecol.solver.search_space import SearchSpace
from obeecol.solver.searches.penalty_state import arcs_of
from obeecol.solver.task import Steps, waiting_for

_NONE = (1 << 31) - 1


def first_fit(space: SearchSpace, rng: Array) -> None:
    next(_fits(space, rng))


def _search(space: SearchSpace, _k: int, rng: Array) -> Steps:
    yield from waiting_for(50 * space.core.arcs)
    yield from _fits(space, rng)


def _fits(space: SearchSpace, rng: Array) -> Steps:
    run, lists, edges, gaps = space.run, space.lists, space.model.pairs, space.model.gaps
    assert gaps is not None
    adjacency, edge_of_arc = arcs_of(edges, space.core.vertices)
    listed = Adjacency(lists.starts, lists.colors[np.lexsort((lists.colors, lists.owners))])
    choice = lists.lengths(_NONE)
    loads = np.bincount(edges.ravel(), gaps.repeat(2), len(choice))
    random, colors = np.random.default_rng(draw(rng, 1 << 30)), np.empty(len(choice), np.int32)
    priority, arc_gaps = run.best if run.trace else loads, gaps[edge_of_arc]
    while True:
        colors[:] = -1
        stuck = _fit(adjacency, arc_gaps, listed, np.lexsort((-priority, choice)), colors)
        run.spend(1)
        if stuck < 0:
            run.offer(colors)
        else:
            choice[stuck] = max(1, choice[stuck] - 1)
        spread = gaps.max(initial=1) * random.random() * (1 + 10 * (stuck >= 0))
        priority = (run.best if run.trace else colors) + spread * random.random(len(colors))
        yield 60_000 + 200 * len(colors) + 10 * space.core.arcs


@kernel
def _fit(adjacency: Adjacency, gaps: Array, listed: Adjacency, order: Array, colors: Colors) -> int:
    """Returns the first vertex whose list runs out, or -1."""
    for vertex in order:
        entry, stop, color, tried = listed.starts[vertex], listed.starts[vertex + 1], 0, -1
        while color != tried:
            if listed.starts[vertex] < stop:
                while entry < stop and listed.neighbors[entry] < color:
                    entry += 1
                if entry == stop:
                    return vertex
                color = listed.neighbors[entry]
            tried = color
            for arc in range(adjacency.starts[vertex], adjacency.starts[vertex + 1]):
                theirs = colors[adjacency.neighbors[arc]]
                if theirs >= 0 and abs(theirs - color) < gaps[arc]:
                    color = theirs + gaps[arc]
        colors[vertex] = color
    return -1


METHOD = Method(restricted=_search, handles=["gaps"], needs=["gaps"])

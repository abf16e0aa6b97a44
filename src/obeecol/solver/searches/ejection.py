"""The ejection search on a model: where it starts from, and for how long."""

from itertools import count

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.model import Lists
from obeecol.solver.method import Method
from obeecol.solver.search_space import SearchSpace
from obeecol.solver.searches.ejection_moves import advance, new_ejection
from obeecol.solver.searches.stars import new_stars
from obeecol.solver.task import SLICE, Steps

_FIRST_MOVES_PER_VERTEX = 200


def try_briefly(space: SearchSpace, start: Colors, k: int, rng: Array) -> None:
    for _ in _place_from(space, start, k, rng, 4 * space.core.vertices):
        if space.run.finished:
            return


def from_previous(space: SearchSpace, start: Colors, rng: Array) -> None:
    """Each vertex keeps its previous colour if it can."""
    if space.lists.lengths(1).all():
        start[~space.lists.allow(start)] = -1
        # Balanced classes are all in use, so more of them would change more.
        k = min(space.run.target_k, space.palette if space.model.balances else space.run.target_k)
        try_briefly(space, start, max(1, k), rng)


def _place(space: SearchSpace, k: int, rng: Array) -> Steps:
    """From the hint, from the best colouring, and from nothing, in turn and ever longer."""
    for attempt in count():
        starts = (space.relaxation.hint, space.reference, np.full_like(space.reference, -1))
        moves = _FIRST_MOVES_PER_VERTEX * space.core.vertices << attempt // 2
        yield from _place_from(space, starts[attempt % 3], k, rng, moves)


def _place_from(space: SearchSpace, start: Colors, k: int, rng: Array, moves: int) -> Steps:
    run, adjacency, lists = space.run, space.core.adjacency, space.lists
    state = new_ejection(space.model, k, _largest_classes(start, lists, k))
    stars = new_stars(adjacency) if "star" in space.model.parts else None
    yield 100_000 + 200 * space.core.vertices
    while moves and run.is_open(k):
        made, work = advance(adjacency, state, stars, rng, min(moves, run.allowance), SLICE)
        run.spend(made)
        moves -= made
        if not state.status["waiting"][0]:
            run.offer(state.colors)
        yield work


def _largest_classes(colors: Colors, lists: Lists, k: int) -> Colors:
    """The fixed classes and the largest, k in all. Those outside the palette get spare colours."""
    palette = max(k, len(lists.palette))
    sizes = np.bincount(colors[colors >= 0], minlength=palette)
    sizes[colors[(lists.fixed >= 0) & (colors >= 0)]] += len(colors)
    kept, new_color = np.argsort(-sizes, kind="stable")[:k], np.full(len(sizes) + 1, -1, np.int32)
    new_color[kept] = kept
    outside = kept[kept >= palette]
    new_color[outside] = np.setdiff1d(np.arange(palette), kept)[: len(outside)]
    return new_color[colors]


METHOD = Method(restricted=_place, handles=["balanced", "capacity", "star"])

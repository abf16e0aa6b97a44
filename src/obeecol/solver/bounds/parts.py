"""The bounds that work on what is left of the k-core once dominated vertices are dropped."""

from collections.abc import Generator
from functools import partial

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.evidence import Evidence
from obeecol.solver.bounds import mycielski, sat
from obeecol.solver.bounds.clique_walk import CliqueWalk
from obeecol.solver.method import Method
from obeecol.solver.reductions.domination import MAX_VERTICES, Part, prune
from obeecol.solver.reductions.peeling import Core
from obeecol.solver.task import Steps, Task, at_each_k, charged, uncolored, within

_CLIQUE_STEPS = 5
_NEAR = 3  # SAT seldom closes a wider gap between the clique and k, unless the part is small.
_SMALL = 100
_UNLIKELY_RATE = 30
_FIRST_TURN = 20_000_000


def _settle(task: Task, core: Core, k: int) -> Steps:
    """Prove that a part needs more than k colours, or colour them all."""
    if core.vertices > MAX_VERTICES:
        return
    remainder = yield from prune(core, k)
    parts, colors = (yield from remainder.components()), uncolored(core)
    waiting = {index: _settle_part(task, part, k) for index, part in enumerate(parts)}
    is_whole = True
    while waiting:  # In turns, since the part that decides may not be the first.
        for index, steps in list(waiting.items()):
            has_ended, found = yield from within(_FIRST_TURN, steps)
            if has_ended:
                del waiting[index]
                is_whole &= found is not None
                colors[parts[index].vertices] = -1 if found is None else found
    if is_whole:
        task.run.spend(min(1, task.run.allowance))
        task.submit(remainder.extend(colors[remainder.left.vertices]))


def _settle_part(task: Task, part: Part, k: int) -> Generator[int, None, Array | None]:
    """The part's colouring; None if it has none, or is too large to tell."""
    graph = part.graph
    setting_up = sat.setting_up(graph, k)
    clique = yield from _clique_in(task, part, may_be_known=True)
    if len(clique) <= k:
        evidence = yield from mycielski.find_levels(graph.neighbor_sets())
        task.prove(evidence.kind, evidence, part.vertices)
    attempt = 0
    while setting_up is not None and len(clique) <= k:
        is_promising = k - len(clique) < _NEAR or graph.vertices <= _SMALL
        budget = (2 * setting_up + _FIRST_TURN) * 3**attempt // 2**attempt
        steps = within(budget, sat.decide(graph, clique, k))
        is_decided, colors = yield from charged(steps, 1 if is_promising else _UNLIKELY_RATE)
        if is_decided:
            if colors is None:
                order = [*clique, *sat.tightest_first(graph, clique)]
                task.prove("sat", Evidence("refutation", k, order), part.vertices)
            return colors
        # The solver's time depends wildly on which clique is fixed, so it starts again with others.
        attempt += 1
        clique = yield from _clique_in(task, part, may_be_known=attempt % 2 == 0)
    return None


def _clique_in(task: Task, part: Part, may_be_known: bool) -> Generator[int, None, Array]:
    """A large one, from a new walk or from what is left of the largest known."""
    walk = CliqueWalk(part.graph, task.rng)
    for _ in range(1 + min(_CLIQUE_STEPS, part.graph.vertices // 20)):
        yield walk.step(part.graph.vertices)
    task.submit_clique(part.vertices[walk.best])
    known = np.flatnonzero(np.isin(part.vertices, task.reduction.renumbered[list(task.run.clique)]))
    return max(walk.best, known, key=len) if may_be_known else walk.best


METHOD = Method(partial(at_each_k, _settle), is_bound=True)

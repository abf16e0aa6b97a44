"""Where there is no colouring: a few items that have none even alone, and the rules at fault.

Items and then rules are dropped for as long as a short search shows that the rest has no colouring.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.core.model import Model
from obeecol.core.run import Run
from obeecol.core.stopwatch import paused
from obeecol.solver.costs import objective_of
from obeecol.solver.driver import Search, search_and_bound
from obeecol.solver.reductions.presolve import Presolved, induced, presolve
from obeecol.solver.sub_run import Link, SubRun

_LEAST_WORK, _LEAST_FOR_A_TRIAL, _TIMES_THE_SEARCH = 1_500_000_000, 100_000_000, 1
_WORK_TO_BEGIN, _WORK_PER_EDGE = 2_000_000, 500
_WITHOUT: dict[str, dict[str, Any]] = {
    "star": {"star": None},
    "capacity": {"capacities": None},
    "gaps": {"gaps": None},
    "together": {"together": None},
    "lists": {"lists": None, "forbidden": None},
}


class Culprits(NamedTuple):
    items: Array
    model: Model | None = None
    """On those items, with the rules at fault. None for a clique, or if any rule may be."""
    max_colors: int | None = None
    """If it is at fault too."""


def find_culprits(model: Model, presolved: Presolved, run: Run, search: Search) -> Culprits:
    """As few as the limits allow. `run` has shown that the presolved model has no colouring."""
    most, everyone = run.max_colors, np.arange(model.items)
    is_strict = model.minimize not in ("clashes", "uncolored") and model.together is None
    known = Culprits(everyone)
    if is_strict and most and run.reason == "clique" and run.witness and len(run.witness) > most:
        known = Culprits(np.sort(run.witness[: most + 1]), max_colors=most)
        if not (model.is_restricted or model.forbidden):
            return known
    if not (whole := _listed(replace(model, previous=None, counts_colors=False), run)):
        return known
    trials, candidates = _Trials(run, search), known.items
    is_certain = known.max_colors or not (model.balances or model.constraints)  # See `induced`.
    if is_strict and most and not model.is_restricted and run.evidence.too_few >= most:
        candidates = np.unique(run.evidence.items)
    for guess in _guesses(whole, presolved, run):
        if 0 < len(guess) < len(candidates) and trials.fails(induced(whole, guess), most):
            candidates, is_certain = guess, True
    if not (is_certain or trials.fails(induced(whole, candidates), most)):
        return known
    candidates = candidates[_fewest(induced(whole, candidates), trials, most)]
    rest = induced(whole, candidates)
    for fields in _WITHOUT.values():
        is_by_color = "lists" in fields and rest.has_own_capacities
        has_rule = any(getattr(rest, name) is not None for name in fields)
        if has_rule and not is_by_color and trials.fails(simpler := replace(rest, **fields), most):
            rest = simpler
    is_needless = most and not rest.minimize and rest.is_restricted and trials.fails(rest, None)
    return Culprits(candidates, rest, None if is_needless else most)


def _listed(model: Model, run: Run) -> Model | None:
    if not (model.is_derived or len(model.pairs)):
        return replace(model, pairs=model.graph.edges)
    with paused():
        from obeecol.solver.reductions.clash_graph import with_listed_clashes

    return with_listed_clashes(model, run)


def _guesses(model: Model, presolved: Presolved, run: Run) -> Iterator[Array]:
    """What the search itself has pointed at, and the items that have lists."""
    merged = presolved.model.vertex_of_item
    for vertices in (run.obstacle.items if run.obstacle else (), run.evidence.items, run.clique):
        yield np.unique(vertices) if merged is None else np.flatnonzero(np.isin(merged, vertices))
    for lists in filter(None, (model.lists, model.forbidden)):
        yield np.flatnonzero(lists.is_listed)


def _fewest(model: Model, trials: "_Trials", max_colors: int | None) -> Array:
    """Drops ever shorter stretches of the vertices, in the order of their degrees."""
    order = np.argsort(np.bincount(model.graph.edges.ravel(), minlength=model.items), kind="stable")
    length = len(order)
    while length > 1 and trials.may_go_on:
        length, start = max(1, min(length, len(order)) // 2), 0
        while start < len(order) and trials.may_go_on:
            rest = np.delete(order, slice(start, start + length))
            if len(rest) and trials.fails(induced(model, np.sort(rest)), max_colors):
                order = rest
            else:
                start += length
    return np.sort(order)


class _Trials:
    def __init__(self, run: Run, search: Search) -> None:
        self._run, self._search = run, search
        self._left = _LEAST_WORK + _TIMES_THE_SEARCH * run.work
        self._each = _LEAST_FOR_A_TRIAL + run.work

    @property
    def may_go_on(self) -> bool:
        return self._left > 0 and not self._run.limit_reached

    def fails(self, model: Model, max_colors: int | None) -> bool:
        """Whether the model is shown to have no colouring."""

        def is_spent() -> bool:
            is_within = trial.colors <= (max_colors or trial.colors)
            return trial.work > min(self._each, self._left) or (bool(trial.trace) and is_within)

        if not self.may_go_on:
            return False
        reduced = presolve(model, max_colors).model
        trial = SubRun(self._run, max_colors, objective_of(reduced), Link(is_spent))
        search_and_bound(reduced, trial, self._search)
        self._left -= trial.work + _WORK_TO_BEGIN + _WORK_PER_EDGE * len(model.pairs)
        return trial.verdict == "infeasible"

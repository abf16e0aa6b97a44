"""The hybrid on a model with lists or other parts: counting, first colourings and the portfolio."""

import warnings
from dataclasses import replace

import numpy as np

from obeecol.core.arrays import Colors
from obeecol.core.errors import InputWarning
from obeecol.core.evidence import Evidence
from obeecol.core.kernels.rng import new_rng
from obeecol.core.model import COSTS, KEPT, Model
from obeecol.core.run import IMPOSSIBLE, Run
from obeecol.solver import shares
from obeecol.solver.bounds import counting
from obeecol.solver.bounds.backtracking import settle_small
from obeecol.solver.costs import objective_of, split_cost
from obeecol.solver.openings import AFTER_RELAXATION, BEFORE_RELAXATION, open_with
from obeecol.solver.portfolio import ModelSubject, Weight, plain_strategies, strategies
from obeecol.solver.reductions.color_names import earliest_colors
from obeecol.solver.scheduler import Scheduler, Strategy
from obeecol.solver.search_space import SearchSpace
from obeecol.solver.searches import ejection, penalties
from obeecol.solver.sub_run import Link, SubRun

_STREAM = (1 << 20) - 1  # Of random numbers: none of the portfolio's.


def search_model(model: Model, run: Run) -> None:
    if model.parts & COSTS:
        strict, found = _opened_with_costs(model, run)
    else:
        found = _opened(strict := SearchSpace(model, run), lambda: 1)
    Scheduler(run, found, lambda: (strict.stage, bool(run.trace))).run()


def _opened(space: SearchSpace, weight: Weight, may_give_up: bool = False) -> list[Strategy]:
    """Takes the opening steps on a model without costs, and returns what goes on from there."""
    run, relaxation, rng = space.run, space.relaxation, new_rng(space.run.seed, _STREAM)
    counting.count_colors(space.model, run)
    if run.obstacle:
        return []
    open_with(BEFORE_RELAXATION, space, rng)
    if len(relaxation.graph.edges):
        settle_small(relaxation.graph, relaxation.run)
    else:
        relaxation.run.offer(np.zeros(relaxation.graph.vertices, np.int32))
    found, factor = [], 1 if space.is_fixed_only or relaxation.is_exact else shares.HINTS
    if len(relaxation.graph.edges) and not relaxation.run.finished:
        found = plain_strategies(
            relaxation.graph,
            relaxation.run,
            weight=lambda: (not relaxation.is_spent) * factor * weight(),
        )
    open_with(() if may_give_up else AFTER_RELAXATION, space, rng)
    if not run.verdict and (simpler := space.without_gaps):
        share = relaxation.evenness**2
        found += _opened(simpler, lambda: share * weight() * (not simpler.run.finished))
    return found + strategies(ModelSubject(space), weight)


def _opened_with_costs(model: Model, run: Run) -> tuple[SearchSpace, list[Strategy]]:
    """The strict model has no costs, and lets nothing be given up. Its colourings count as well."""
    run.cap(counting.most_colors(model))
    counting.count_costs(model, run)
    may_give_up = model.weights is not None and model.proximity is None
    prices = model.weights.units[model.weights.units != KEPT] if model.weights else np.zeros(0, int)
    least = model.base_cost + int(prices.min()) if may_give_up and len(prices) else IMPOSSIBLE

    def on_coloring(colors: Colors) -> None:
        if strict.run.colors <= run.target_k:
            run.offer(colors if model.gaps is not None else earliest_colors(colors, model))

    def on_bound(bound: int, reason: str, evidence: Evidence | None) -> None:
        # Presolve has dropped the ordered colours beyond `max_colors`.
        is_cut = model.is_ordered and run.max_colors and model.lists and bound > run.max_colors
        run.prove(*((run.target_k + 1, "lists") if is_cut else (bound, reason, evidence)))
        if strict.run.verdict == "infeasible":
            run.prove_cost(least)
            run.obstacle = run.obstacle or (strict.run.obstacle if least == IMPOSSIBLE else None)

    def effort_share() -> float:
        """From 1 to 0: it falls with what the best colouring gives up."""
        if strict.run.verdict or (
            run.trace and (least == IMPOSSIBLE or run.cost_bound >= least > 0)
        ):
            return 0
        return 0.1 + 0.9 * min(1, least / max(1, run.cost)) if run.trace else 1

    bare = replace(model, minimize=None, weights=None, proximity=None, previous=None)
    link = Link(lambda: run.finished, on_coloring, on_bound)
    objective = objective_of(bare)._replace(is_restricted=True)
    strict = SearchSpace(bare, SubRun(run, run.target_k, objective, link))
    if run.verdict:
        return strict, []
    space, rng = SearchSpace(model, run, strict.relaxation), new_rng(run.seed, _STREAM - 1)
    if model.previous is not None and ejection.METHOD.serves(bare.parts):
        ejection.from_previous(strict, model.previous_colors, rng)
    found = _opened(strict, effort_share, may_give_up)
    if model.counts_colors and model.previous is not None and run.trace:
        _cap_by_changes(model, run, len(np.unique(model.previous[:, 0])))
    if not run.verdict and penalties.WEIGHTING.serves(model.parts):
        penalties.try_briefly(space, run.target_k, rng)
    if not (run.finished or space.has_room_for(run.target_k)):
        cause = "there are too many vertices and colours to minimize"
        warnings.warn(
            f"{cause}, so only a colouring that gives nothing up is sought", InputWarning, 1
        )
    return strict, found + strategies(ModelSubject(space))


def _cap_by_changes(model: Model, run: Run, old_vertices: int) -> None:
    """In a colouring that is as good, only the new and the changed vertices need new colours."""
    movers = model.items - old_vertices + (split_cost(model, int(run.cost))[0] or 0)
    widest = 1 if model.gaps is None else int(model.gaps.max(initial=1))
    run.cap(len(model.palette) + movers * widest)
    if model.parts <= {"previous", "gaps", "capacity"}:  # They could copy any legal colouring.
        run.cap(len(model.palette) + widest - 1 + run.colors)

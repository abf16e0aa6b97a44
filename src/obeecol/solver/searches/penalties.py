"""Fault weighting and annealing, for any model: when each starts again, and with what policy."""

from collections.abc import Callable
from itertools import count, cycle

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.model import COSTS, Model
from obeecol.solver.method import Method
from obeecol.solver.reductions.paths import count_paths
from obeecol.solver.reductions.peeling import Core
from obeecol.solver.search_space import ListTask, SearchSpace
from obeecol.solver.searches.penalty_moves import Policy, advance
from obeecol.solver.searches.penalty_state import NEVER, new_rules, new_state, settled
from obeecol.solver.task import IDLE, SLICE, SearchContext, Steps, uncolored, within

_MOST_PATHS = 3_000_000
_WORK_PER_OFFER = 30  # For each arc, since an offer is costed from scratch.
_FIRST_MOVES_PER_VERTEX, _GROWTH = 40, 1.15
_FIRST_SWEEPS, _COLDEST = 10, 0.2
# A fault that cannot be avoided would gain weight for ever, so updates are small and fade.
_FOR_COSTS = (
    Policy(increment=0.05, memory=300, tenure=10, share=0.3),
    Policy(increment=0.1, memory=100, tenure=3, share=0.1, drift=4),
    Policy(increment=0.05, memory=150, tenure=3, share=0.1, drift=12),
    Policy(increment=0.05, memory=300, tenure=20, share=0.2),
    Policy(increment=0.02, memory=300, tenure=5, share=0.2),
    Policy(increment=0.3, memory=30, tenure=10, share=0.3),
    Policy(increment=0.01, memory=3000),
)
_FOR_RULES = (
    Policy(drift=8),
    Policy(memory=30_000, tenure=3, share=0.1, drift=2),
    Policy(),
    Policy(increment=0.3, memory=3000, drift=2),
)
_OPENING_STEPS, _OPENING_WORK = 12, 112 * SLICE


class _Search:
    def __init__(self, task: ListTask, core: Core) -> None:
        self.task, self.core, self._model = task, core, task.core_model()
        stride = task.run.objective.stride or 1
        self._adjacency, self.rules = new_rules(self._model, task.chosen, stride, task.rng)
        self.policies = _FOR_COSTS if task.run.objective.cost_of else _FOR_RULES
        self._offered, self._unoffered_work = NEVER, _WORK_PER_OFFER * core.arcs

    @property
    def can_gain(self) -> bool:
        return self._offered > 0

    @property
    def best_so_far(self) -> Colors:
        return self.task.best_classes(self.core, len(self.task.chosen))

    def start(self, colors: Colors, is_first_fit: bool = False) -> Steps:
        self._offered += self._model.counts_colors and 0 < self._offered < NEVER  # A tie may gain.
        self._state = new_state(self.rules, self._model, self.core.is_forbidden, colors)
        self.status = self._state.status[0]
        yield 50_000 + 2 * self._state.loads.size + 3 * self.core.arcs
        while self.status["placed"] < self.core.vertices:
            yield from self.step(Policy(is_first_fit=is_first_fit))

    def step(self, policy: Policy) -> Steps:
        task, status = self.task, self.status
        run, before = task.run, int(status["iteration"])
        work = advance(
            self._adjacency, self.rules, self._state, policy, task.rng, run.allowance, SLICE
        )
        run.spend(status["iteration"] - before)
        self._unoffered_work += work
        is_due = self._unoffered_work >= _WORK_PER_OFFER * self.core.arcs
        if status["best"] < self._offered and (is_due or not status["best"] or run.finished):
            self._offered, self._unoffered_work = status["best"], 0
            task.submit(settled(self._adjacency, self.rules, self._state))
        yield work


def _weigh(search: _Search) -> Steps:
    """From the best colouring and from nothing in turn, and ever longer."""
    has_costs = search.policies is _FOR_COSTS
    length = _FIRST_MOVES_PER_VERTEX * search.core.vertices * (1.0 if has_costs else 15.0)
    for attempt, policy in enumerate(cycle(search.policies)):
        yield from search.start(uncolored(search.core) if attempt % 2 else search.best_so_far)
        while search.status["iteration"] < length * (1 + policy.drift):
            if not search.can_gain:
                return
            yield from search.step(policy)
        length *= _GROWTH


def _cool(search: _Search) -> Steps:
    core, weights = search.core, search.rules.first_weights
    # The loads of a vertex's colours differ by about the root of their mean.
    mean_load = core.arcs / core.vertices / len(search.task.chosen)
    hot = np.median(weights) * (0.25 + 0.2 * mean_load**0.5) if len(weights) else 0
    for attempt in count():
        yield from search.start(search.best_so_far)
        draws = _FIRST_SWEEPS * core.vertices * 3**attempt
        while (done := int(search.status["iteration"]) / draws) < 1:
            if not search.can_gain:
                return
            yield from search.step(Policy(heat=1 + int(hot * _COLDEST**done)))


def _construct(search: _Search) -> Steps:
    """A hint is no start where it breaks many gaps or paths, nor is any under too many classes."""
    has_start = search.task.run.trace or not (len(search.rules.gaps) or len(search.rules.paths))
    has_start = has_start and not {"previous", "balanced"} <= search.task.whole.parts
    is_first_fit = not search.task.run.objective.cost_of
    yield from search.start(
        search.best_so_far if has_start else uncolored(search.core), is_first_fit
    )
    for _ in range(_OPENING_STEPS + _balancing_steps(search.task.whole)):
        if search.can_gain and not search.task.run.finished:
            yield from search.step(search.policies[0])
    yield IDLE


def _balancing_steps(model: Model) -> int:
    """A start from a hint is far from balanced, so a share of all vertices has to move."""
    return model.items // 50 if "balanced loads" in model.parts else 0


def _on_model(steps: Callable[[_Search], Steps]) -> Callable[[SearchSpace, int, Array], Steps]:
    def search(task: SearchContext, core: Core, _k: int) -> Steps:
        assert isinstance(task, ListTask)
        return steps(_Search(task, core))

    return lambda space, k, rng: (
        space.search(search, k, rng) if count_paths(space.model) <= _MOST_PATHS else iter(())
    )


def try_briefly(space: SearchSpace, k: int, rng: Array) -> None:
    """It places every vertex whatever the limits, so that a model with costs gets a colouring."""
    budget = _OPENING_WORK + 20 * space.work_of_propagation(k) + 200 * count_paths(space.model)
    budget += SLICE * _balancing_steps(space.model)
    for work in within(budget, _on_model(_construct)(space, k, rng)):
        if work == IDLE:
            return


_NEEDS = {"capacity", "gaps", "balanced loads", "star paths", *COSTS}
WEIGHTING = Method(
    restricted=_on_model(_weigh), handles={"balanced", "star", *_NEEDS}, needs=_NEEDS
)
COOLING = WEIGHTING._replace(restricted=_on_model(_cool))

"""What the hybrid's searches have in common.

A search is a generator. Each step does about `SLICE` of work and yields the amount. Work is
counted, not timed, so that a seed fixes the whole schedule; its unit is roughly a nanosecond.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from obeecol.arrays import Array, Colors
from obeecol.hybrid.reduction import Core, Reduction
from obeecol.run import Run

SLICE = 400_000
Steps = Iterator[int]


@dataclass
class Task:
    """One thread's view of the problem."""

    run: Run
    reduction: Reduction
    rng: Array
    clique: Array
    """The largest clique found."""
    tabu_iterations: int = 0
    """How long the duet improves each child. What it learns at one k serves for the next."""
    cliques: Steps | None = None
    bees: Steps | None = None
    dives: Steps | None = None
    """Searches that do not depend on k, and so carry on when it falls."""

    def submit(self, core_colors: Colors) -> None:
        """Offer a legal colouring of a core. Uncoloured vertices are filled in first-fit."""
        self.run.offer(self.reduction.extend(core_colors))

    def squeezed_best(self, core: Core, k: int) -> Colors:
        """The `k` largest classes of the best colouring. Other vertices are uncoloured."""
        colors = self.reduction.restrict(self.run.best, core)
        largest = np.argsort(-np.bincount(colors), kind="stable")[:k]
        new_color = np.full(colors.max() + 1, -1, np.int32)
        new_color[largest] = np.arange(len(largest))
        return new_color[colors]


def borrowed(steps: Steps) -> Steps:
    """The steps of a search that stays open when this view of it is dropped."""
    while (work := next(steps, None)) is not None:
        yield work


def uncolored(core: Core) -> Colors:
    return np.full(core.vertices, -1, np.int32)

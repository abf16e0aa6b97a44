"""A memetic duet in the manner of HEAD (Moalic and Gondran, 2018).

Two colourings breed two children by GPX, and TabuCol improves each. Every ten generations the best
child of the cycle before last comes back, which restores diversity. When the pair has merged or
stalled all the same, it starts again with longer tabu searches.
"""

from typing import NamedTuple

import numpy as np

from obeecol.arrays import Array, Colors
from obeecol.hybrid.reduction import Core
from obeecol.hybrid.tabu.search import TabuSearch
from obeecol.hybrid.task import Steps, Task, uncolored
from obeecol.kernels.bits import fill
from obeecol.kernels.jit import kernel
from obeecol.kernels.rng import below, draw

CYCLE = 10
FIRST_MOVES_PER_VERTEX = 8
GROWTH = 1.5
PATIENCE = 1000  # Generations without a new best.
MERGED = 0.99  # The share of vertices on which two colourings agree.


class _Individual(NamedTuple):
    conflicts: float
    colors: Colors


def duet(task: Task, core: Core, k: int) -> Steps:
    tabu = TabuSearch(task, core, k, partial=False)
    task.tabu_iterations = task.tabu_iterations or FIRST_MOVES_PER_VERTEX * core.vertices
    founder = task.squeezed_best(core, k)
    while True:
        yield from _evolve(task, core, k, tabu, founder)
        task.tabu_iterations = int(task.tabu_iterations * GROWTH)
        founder = uncolored(core)


def _evolve(task: Task, core: Core, k: int, tabu: TabuSearch, founder: Colors) -> Steps:
    sizes, overlaps = np.zeros((2, k), np.int32), np.zeros((k, k), np.int32)

    def merged(first: _Individual, second: _Individual) -> bool:
        return agreement(first.colors, second.colors, overlaps) >= MERGED * core.vertices

    children = [founder, uncolored(core)]
    elite: _Individual | None = None
    veteran: _Individual | None = None
    record, stalled, generation = np.inf, 0, 0
    while stalled < PATIENCE:
        pair = []
        for child in children:
            yield from tabu.start(child)
            yield from tabu.improve(task.tabu_iterations)
            pair.append(_Individual(tabu.best_cost, tabu.walk.best.copy()))
        generation += 1
        task.run.generations += 1
        elite = min(pair + ([elite] if elite else []), key=lambda one: one.conflicts)
        stalled = 0 if elite.conflicts < record else stalled + 1
        record = min(record, elite.conflicts)

        if generation % CYCLE == 0 or merged(*pair):
            if veteran:
                replaced = draw(task.rng, 2)
                if merged(pair[1 - replaced], veteran):
                    replaced = 1 - replaced
                pair[replaced] = veteran
                if merged(*pair):
                    return
            elite, veteran = None, elite
        children = [np.empty_like(founder), np.empty_like(founder)]
        crossover(pair[0].colors, pair[1].colors, sizes, task.rng, children[0])
        crossover(pair[1].colors, pair[0].colors, sizes, task.rng, children[1])
        yield 20_000 + core.vertices * k // 2


@kernel
def crossover(first: Colors, second: Colors, sizes: Array, rng: Array, child: Colors) -> None:
    """GPX: the parents in turn give their largest class. What is left stays uncoloured."""
    k = sizes.shape[1]
    fill(sizes[0], 0)
    fill(sizes[1], 0)
    fill(child, -1)
    for vertex in range(len(child)):
        sizes[0, first[vertex]] += 1
        sizes[1, second[vertex]] += 1
    for color in range(k):
        parent = second if color & 1 else first
        largest = 0
        for candidate in range(k):
            key = sizes[color & 1, candidate] << 36 | below(rng, 1 << 16) << 20 | candidate
            largest = max(largest, key)
        for vertex in range(len(child)):
            if parent[vertex] == largest & 0xFFFFF and child[vertex] < 0:
                child[vertex] = color
                sizes[0, first[vertex]] -= 1
                sizes[1, second[vertex]] -= 1


@kernel
def agreement(first: Colors, second: Colors, overlaps: Array) -> int:
    """How many vertices agree if each class of `first` is matched with its nearest in `second`."""
    for color in range(len(overlaps)):
        fill(overlaps[color], 0)
    for vertex in range(len(first)):
        overlaps[first[vertex], second[vertex]] += 1
    total = 0
    for color in range(len(overlaps)):
        most = 0
        for overlap in overlaps[color]:
            most = max(most, overlap)
        total += most
    return total

"""The two-individual memetic algorithm HEAD (Moalic and Gondran, 2018).

Two colourings breed two children by GPX, and TabuCol improves each. Every ten generations the best
child of the cycle before last comes back, which restores diversity. When the pair has merged or
stalled all the same, it starts again with longer tabu searches.
"""

import threading
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array, Colors
from obeecol.core.kernels.bits import fill
from obeecol.core.kernels.jit import kernel
from obeecol.core.kernels.rng import below, draw
from obeecol.solver.method import Method
from obeecol.solver.reductions.peeling import Core
from obeecol.solver.searches.tabu.search import TabuSearch
from obeecol.solver.task import WAITING, Steps, Task, at_each_k, gathered, uncolored

CYCLE = 10
GROWTH = 1.5
PATIENCE = 1000  # Generations without a new best.
MERGED = 0.99  # The share of vertices on which two colourings agree.


class _Individual(NamedTuple):
    conflicts: float
    colors: Colors


class Head:
    """One pair, whose two children can be improved at once by two workers."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._pair: _Pair | None = None
        self._stretch = 1.0  # Of the tabu searches. What one k teaches serves for the next.

    def work(self, task: Task) -> Steps:
        return at_each_k(self._improve_children, task)

    def _improve_children(self, task: Task, core: Core, k: int) -> Steps:
        tabu = TabuSearch(task, core, k, partial=False)
        while True:
            with self._lock:
                pair = self._current_pair(task, core, k)
                child = pair.children.pop() if pair.children and pair.k == k else None
            if child is None:
                yield WAITING
                continue
            owed = yield from gathered(tabu.start(child))
            moves = int(self._stretch * _usual_moves(core.vertices, k))
            pair.busy.append(tabu)
            owed = yield from gathered(tabu.improve(moves), owed)
            pair.busy.remove(tabu)
            for other in pair.busy[:1]:  # More moves are of more use than waiting for it.
                if (behind := moves - other.moves_made) > moves // 16 and tabu.best_cost:
                    yield from tabu.improve(behind * 7 // 8)
            with self._lock:
                pair.take_back(_Individual(tabu.best_cost, tabu.walk.best.copy()), task)
            yield owed + 10_000 + core.vertices * k // 4

    def _current_pair(self, task: Task, core: Core, k: int) -> "_Pair":
        if self._pair is None or self._pair.k > k:
            self._pair = _Pair(k, task.best_classes(core, k))
        elif self._pair.k == k and self._pair.is_spent:
            self._stretch *= GROWTH
            self._pair = _Pair(k, uncolored(core))
        return self._pair


def _usual_moves(vertices: int, k: int) -> int:
    """With large classes, a child that is improved for long loses what its parents gave it."""
    return min(12 * vertices, max(2 * vertices, 125 * k))


class _Pair:
    def __init__(self, k: int, first: Colors) -> None:
        self.k = k
        self.children = [np.full_like(first, -1), first]
        """Those that no worker has taken yet."""
        self.busy: list[TabuSearch] = []
        """The searches that have yet to make their moves."""
        self.is_spent = False
        self._improved: list[_Individual] = []
        self._sizes, self._overlaps = np.zeros((2, k), np.int32), np.zeros((k, k), np.int32)
        self._elite: _Individual | None = None
        self._old_elite: _Individual | None = None
        self._record, self._stalled, self._generation = np.inf, 0, 0

    def take_back(self, child: _Individual, task: Task) -> None:
        """With both children back, they become the parents of the next two."""
        self._improved.append(child)
        if len(self._improved) < 2:
            return
        parents, self._improved = self._improved, []
        self._generation += 1
        task.run.generations += 1
        elite = min(parents + ([self._elite] if self._elite else []), key=lambda one: one.conflicts)
        self._stalled = 0 if elite.conflicts < self._record else self._stalled + 1
        self._record, self._elite = min(self._record, elite.conflicts), elite
        self.is_spent = self._stalled >= PATIENCE
        if self._generation % CYCLE == 0 or self._have_merged(*parents):
            if self._old_elite:
                replaced = draw(task.rng, 2)
                if self._have_merged(parents[1 - replaced], self._old_elite):
                    replaced = 1 - replaced
                parents[replaced] = self._old_elite
                self.is_spent |= self._have_merged(*parents)
            self._elite, self._old_elite = None, elite
        for first, second in (parents, parents[::-1]):
            self.children.append(np.empty_like(first.colors))
            crossover(first.colors, second.colors, self._sizes, task.rng, self.children[-1])

    def _have_merged(self, first: _Individual, second: _Individual) -> bool:
        return agreement(first.colors, second.colors, self._overlaps) >= MERGED * len(first.colors)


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


METHOD = Method(paired=lambda: Head().work)

import numpy as np
import pytest

from obeecol import Graph
from obeecol.core.kernels.rng import new_rng
from obeecol.core.run import Limits, Run
from obeecol.solver.reductions.peeling import Core
from obeecol.solver.searches.tabu.search import TabuSearch
from obeecol.solver.searches.tabu.state import Tenure
from obeecol.solver.task import Task, uncolored

import twins
from helpers import conflicts, neighbor_sets, random_graph


class Recorder(Task):
    def submit(self, core_colors):
        self.submitted = core_colors.copy()


def started(graph, k, partial, vectors=True, colors=None):
    task, core = Recorder(Run(Limits()), None, new_rng(k)), Core(graph.adjacency)
    search = TabuSearch(task, core, k, partial, vectors)
    list(search.start(uncolored(core) if colors is None else colors))
    return task, search


def cost_of(graph, colors, partial):
    if partial:
        assert conflicts(graph, colors) == 0
        return list(colors).count(-1)
    return conflicts(graph, colors)


@pytest.mark.parametrize("partial", [False, True])
@pytest.mark.parametrize(
    ("vertices", "density", "k", "vectors"),
    [(40, 0.5, 5, True), (40, 0.5, 5, False), (70, 0.3, 5, True), (130, 0.99, 66, True)],
)
def test_each_move_is_the_best_that_is_allowed(vertices, density, k, vectors, partial):
    graph, duration = random_graph(vertices, density, 1), 7
    neighbors, (_, search) = neighbor_sets(graph), started(graph, k, partial, vectors)
    tabu_until, best = {}, search.best_cost
    for iteration in range(1, 151):
        before, status = search.walk.colors.tolist(), search.walk.status[0]
        cost, moves = int(status["cost"]), twins.tabu_moves(neighbors, before, k, partial)
        allowed = {
            move: change
            for move, change in moves.items()
            if tabu_until.get(move, 0) <= iteration or cost + change < best
        }
        # With no random part, the tenure follows from the number of movable vertices.
        movable = int(status["movable"])
        list(search.improve(1, Tenure(spread=1, percent=10 * duration)))
        after = search.walk.colors.tolist()
        (moved,) = (v for v in range(vertices) if before[v] != after[v] >= 0)
        assert allowed[moved, after[moved]] == min(allowed.values())
        assert status["cost"] == cost_of(graph, after, partial)
        left = [v for v in range(vertices) if after[v] != before[v] >= 0]
        for place, vertex in enumerate(left):
            waiting = movable + (place if partial and vectors else 0)
            until = iteration + waiting * duration // 10 + 1
            earlier = tabu_until.get((vertex, before[vertex]), 0) if vectors else 0
            tabu_until[vertex, before[vertex]] = max(earlier, until)
        best = min(best, status["cost"])
        assert search.best_cost == best == cost_of(graph, search.walk.best.tolist(), partial)


@pytest.mark.parametrize("partial", [False, True])
@pytest.mark.parametrize("vectors", [False, True])
def test_a_search_submits_its_legal_coloring(partial, vectors):
    graph = random_graph(80, 0.5, 2)
    task, search = started(graph, 14, partial, vectors)
    list(search.improve(200_000))
    assert set(task.submitted.tolist()) <= set(range(14))
    assert conflicts(graph, task.submitted.tolist()) == 0


@pytest.mark.parametrize("partial", [False, True])
@pytest.mark.parametrize("leaves", [100, 300, 700])
def test_counts_that_outgrow_a_byte(partial, leaves):
    hubs = [(0, 1), (1, 2), (0, 2)]
    graph = Graph(
        leaves + 3, hubs + [(hub, 3 + leaf) for hub in (0, 1, 2) for leaf in range(leaves)]
    )
    task, search = started(graph, 4, partial)
    while search.best_cost and task.run.evaluations < 20_000:
        list(search.improve(50))
        assert search.best_cost == cost_of(graph, search.walk.best.tolist(), partial)
    assert search.best_cost <= 3


@pytest.mark.parametrize("partial", [False, True])
def test_more_colors_than_a_byte_holds(partial):
    graph = Graph(300, np.column_stack(np.triu_indices(300, 1)))
    task, search = started(graph, 300, partial)
    list(search.improve(5000))
    assert sorted(task.submitted.tolist()) == list(range(300))


def test_a_second_start_forgets_the_first():
    graph = random_graph(70, 0.5, 3)
    used_task, used = started(graph, 8, partial=False)
    list(used.improve(500, Tenure(3000, 60)))
    used_task.rng[:] = new_rng(8)
    list(used.start(np.full(70, -1, np.int32)))
    _, fresh = started(graph, 8, partial=False)
    for search in (used, fresh):
        list(search.improve(2000))
    assert used.walk.colors.tolist() == fresh.walk.colors.tolist()

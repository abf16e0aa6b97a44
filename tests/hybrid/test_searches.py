import tracemalloc
from itertools import islice

import networkx as nx
import numpy as np
import pytest

from obeecol import Graph, solve
from obeecol.hybrid.bees import bee_colony
from obeecol.hybrid.clique import clique_search
from obeecol.hybrid.dives import dives
from obeecol.hybrid.duet import agreement, crossover, duet
from obeecol.hybrid.exact import exact
from obeecol.hybrid.reduction import Reduction
from obeecol.hybrid.task import Task
from obeecol.hybrid.walks import partialcol_walks, tabucol_walks
from obeecol.hybrid.weighting import weighting
from obeecol.instances.catalog import catalog
from obeecol.instances.generators import generate
from obeecol.instances.stand_ins import stand_in
from obeecol.kernels.rng import new_rng
from obeecol.run import Limits, Run

import twins
from helpers import assert_legal, conflicts, neighbor_sets, random_graph


def new_task(graph):
    task = Task(Run(Limits()), Reduction(graph.adjacency), new_rng(1), np.zeros(0, np.int32))
    task.submit(np.zeros(0, np.int32))
    return task


def pursue(task, search, k, steps=3000):
    for _ in islice(search(task, task.reduction.core(k), k), steps):
        if task.run.colors <= k:
            break
    return task.run


@pytest.mark.parametrize("seed", range(5))
def test_cores_agree_with_networkx(seed):
    graph = random_graph(120, 0.03 + seed / 40, seed)
    reduction, network = Reduction(graph.adjacency), nx.Graph(graph.edges.tolist())
    for k in range(1, 12):
        expected, core = nx.k_core(network, k), reduction.core(k)
        assert set(reduction.restrict(np.arange(120), core).tolist()) == set(expected)
        assert core.arcs == 2 * expected.number_of_edges()
    assert new_task(graph).run.colors <= max(nx.core_number(network).values()) + 1


@pytest.mark.parametrize("seed", range(5))
def test_the_clique_search_finds_a_largest_clique(seed):
    graph = random_graph(60, 0.2 + seed / 8, seed)
    task, network = new_task(graph), nx.Graph(graph.edges.tolist())
    list(islice(clique_search(task), 20))
    members = task.reduction.restrict(np.arange(60), task.reduction.whole)[task.clique].tolist()
    size = max(map(len, nx.find_cliques(network)))
    assert network.subgraph(members).number_of_edges() == size * (size - 1) // 2
    assert task.run.lower_bound == len(members) == size


@pytest.mark.parametrize(
    "search", [duet, tabucol_walks, partialcol_walks, weighting, exact, bee_colony]
)
def test_each_search_reaches_the_optimum_of_a_queen_graph(search):
    graph = generate("queen7_7")
    task = new_task(graph)
    while task.run.colors > 7:
        k = task.run.colors - 1
        assert pursue(task, search, k).colors <= k
    assert conflicts(graph, task.run.best.tolist()) == 0


def test_a_dive_finds_a_planted_coloring():
    graph = stand_in(catalog()["flat300_20_0"])
    run = pursue(new_task(graph), dives, 26)
    assert run.colors <= 26 and conflicts(graph, run.best.tolist()) == 0


def test_the_duets_crossover_by_hand():
    first = np.array([0, 0, 0, 0, 1, 1, 1, 2, 2, 2], np.int32)
    second = np.array([0, 0, 2, 2, 1, 1, 0, 1, 2, 2], np.int32)
    child = np.zeros(10, np.int32)
    crossover(first, second, np.zeros((2, 3), np.int32), new_rng(0), child)
    assert child.tolist() == [0, 0, 0, 0, 1, 1, -1, 1, 2, 2]
    overlaps = np.zeros((3, 3), np.int32)
    assert [agreement(first, other, overlaps) for other in (2 - first, second)] == [10, 6]


@pytest.mark.parametrize("seed", range(60))
def test_optimal_means_the_chromatic_number(seed):
    graph = random_graph(8 + seed % 13, 0.15 + seed % 7 / 9, seed)
    result = solve(graph, seed=seed, max_evaluations=10**6)
    assert result.optimal and result.colors == twins.chromatic_number(neighbor_sets(graph))
    assert_legal(graph, result)


@pytest.mark.parametrize(
    ("network", "colors"),
    [(nx.petersen_graph(), 3), (nx.cycle_graph(20_001), 3), (nx.mycielski_graph(5), 5)],
)
def test_proofs_where_the_clique_is_too_small(network, colors):
    result = solve(network, max_evaluations=10**5)
    assert (result.colors, result.optimal, result.stopped) == (colors, True, "optimal")


def test_an_unproved_coloring_is_not_called_optimal():
    result = solve(random_graph(150, 0.5, 1), max_evaluations=50_000)
    assert not result.optimal and 8 <= result.lower_bound < result.colors


@pytest.mark.parametrize("algorithm", ["hybrid", "tabucol"])
def test_a_large_sparse_graph_needs_no_square_table(algorithm):
    solve([(0, 1)])
    vertices = 40_000
    graph = Graph(vertices, np.random.default_rng(0).integers(0, vertices, (9 * vertices, 2)))
    tracemalloc.start()
    result = solve(graph, algorithm=algorithm, target=7, max_evaluations=3_000_000)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < vertices**2 / 8 / 4
    assert [step.colors for step in result.trace] == [8, 7]
    assert_legal(graph, result)

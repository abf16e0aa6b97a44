import tracemalloc
from itertools import islice

import networkx as nx
import numpy as np
import pytest

from obeecol import Graph, solve
from obeecol.core.kernels.rng import new_rng
from obeecol.solver.bounds import clique_sampling
from obeecol.solver.bounds.clique_walk import clique_walk
from obeecol.solver.reductions.peeling import Reduction
from obeecol.solver.searches import annealing, vertex_weighting
from obeecol.solver.searches import edge_weighting as edges
from obeecol.solver.searches.dives import dives
from obeecol.solver.searches.head import Head, agreement, crossover
from obeecol.solver.searches.tabu_restarts import PARTIALCOL, TABUCOL
from obeecol.study.instances.catalog import catalog
from obeecol.study.instances.generators import generate
from obeecol.study.instances.stand_ins import stand_in

from helpers import assert_legal, conflicts, new_task, random_graph


def pursue(task, search, k):
    for _ in islice(search(task), 10_000):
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
@pytest.mark.parametrize("search", [clique_walk, clique_sampling.METHOD.plain])
def test_the_clique_search_finds_a_largest_clique(seed, search):
    graph = random_graph(60, 0.2 + seed / 8, seed)
    task, network = new_task(graph), nx.Graph(graph.edges.tolist())
    list(islice(search(task), 20))
    members = task.run.clique
    size = max(map(len, nx.find_cliques(network)))
    assert network.subgraph(members).number_of_edges() == size * (size - 1) // 2
    assert task.run.lower_bound == len(members) == size


@pytest.mark.parametrize(
    "search",
    [
        Head().work,
        *(one.plain for one in (TABUCOL, PARTIALCOL, vertex_weighting.METHOD, edges.METHOD)),
        annealing.METHOD.plain,
    ],
)
def test_each_search_reaches_the_optimum_of_a_queen_graph(search):
    graph = generate("queen7_7")
    task = new_task(graph)
    assert pursue(task, search, 7).colors == 7
    assert conflicts(graph, task.run.best.tolist()) == 0


def test_a_dive_finds_a_planted_coloring():
    graph = stand_in(catalog()["flat300_20_0"])
    run = pursue(new_task(graph), dives, 26)
    assert run.colors <= 26 and conflicts(graph, run.best.tolist()) == 0


def test_heads_crossover_by_hand():
    first = np.array([0, 0, 0, 0, 1, 1, 1, 2, 2, 2], np.int32)
    second = np.array([0, 0, 2, 2, 1, 1, 0, 1, 2, 2], np.int32)
    child = np.zeros(10, np.int32)
    crossover(first, second, np.zeros((2, 3), np.int32), new_rng(0), child)
    assert child.tolist() == [0, 0, 0, 0, 1, 1, -1, 1, 2, 2]
    overlaps = np.zeros((3, 3), np.int32)
    assert [agreement(first, other, overlaps) for other in (2 - first, second)] == [10, 6]


def test_edge_weighting_keeps_its_tables_true():
    graph, k, rng = random_graph(40, 0.5, 1), 5, new_rng(1)
    adjacency, edge_of_arc = edges.numbered_edges(graph.adjacency)
    state = edges.new_state(np.full(40, -1, np.int32), k, edge_of_arc)
    tails = np.repeat(np.arange(40), np.diff(adjacency.starts))
    for _ in range(100):
        edges.advance(adjacency, state, rng, 7, 10**9)
        loads = np.zeros((40, k), int)
        np.add.at(loads, (tails, state.colors[adjacency.neighbors]), state.weights[edge_of_arc])
        np.testing.assert_array_equal(state.loads[:, :k], loads)
        listed = state.conflicts[: state.status["conflicts"][0], 1:]
        assert len(set(map(frozenset, listed.tolist()))) == conflicts(graph, state.colors)
        assert (state.colors[listed[:, 0]] == state.colors[listed[:, 1]]).all()
    assert state.weights.max() > 1


@pytest.mark.parametrize("threads", [2, 3])
def test_threads_share_head(threads):
    result = solve(generate("queen8_8"), algorithm="head", target=9, threads=threads, time_limit=60)
    assert result.colors == 9


def test_an_unproved_coloring_is_not_called_optimal():
    result = solve(random_graph(150, 0.5, 1), max_evaluations=50_000)
    assert not result.optimal and 8 <= result.lower_bound < result.colors


@pytest.mark.parametrize("algorithm", ["hybrid", "tabucol"])
def test_a_large_sparse_graph_needs_no_square_table(algorithm):
    solve(random_graph(400, 0.1, 1), algorithm=algorithm, max_evaluations=10**5)  # Loads code.
    vertices = 40_000
    graph = Graph(vertices, np.random.default_rng(0).integers(0, vertices, (9 * vertices, 2)))
    tracemalloc.start()
    result = solve(graph, algorithm=algorithm, target=7, max_evaluations=3_000_000)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < vertices**2 / 8 / 4
    assert [step.colors for step in result.trace[1:]] == [8, 7]
    assert_legal(graph, result)


def test_sampling_finds_a_clique_too_large_for_its_counts():
    network = nx.gnp_random_graph(420, 0.3, seed=1)
    network.add_edges_from(nx.complete_graph(range(100, 400)).edges)
    task = new_task(Graph(420, list(network.edges)))
    list(islice(clique_sampling.METHOD.plain(task), 100))
    assert sorted(task.run.clique) == list(range(100, 400))

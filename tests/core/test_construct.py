from itertools import combinations

import numpy as np
import pytest

from obeecol import Graph
from obeecol.core.construct.dsatur import dsatur
from obeecol.core.construct.first_fit import complete
from obeecol.core.construct.rlf import Randomness, rlf, rlf_coloring, rlf_scratch
from obeecol.core.kernels.bits import bit_matrix
from obeecol.core.kernels.rng import new_rng

import twins
from helpers import neighbor_sets, random_graph


@pytest.mark.parametrize("seed", range(12))
def test_dsatur_agrees_with_its_twin(seed):
    graph = random_graph(10 + 6 * seed, (seed % 4 + 1) / 5, seed)
    assert dsatur(graph.adjacency).tolist() == twins.dsatur(neighbor_sets(graph))


def test_dsatur_counts_high_colors_at_low_degree_vertices():
    clique = list(combinations(range(140), 2))
    tails = [(140 + i, 139 - i // 2) for i in range(20)] + [(160, 138), (160, 139)]
    graph = Graph(161, clique + tails)
    assert dsatur(graph.adjacency).tolist() == twins.dsatur(neighbor_sets(graph))


@pytest.mark.parametrize("randomised", [False, True])
@pytest.mark.parametrize(("vertices", "density"), [(9, 0.3), (40, 0.4), (70, 0.5), (530, 0.9)])
def test_rlf_follows_its_rule(vertices, density, randomised):
    graph = random_graph(vertices, density, 1)
    neighbors, uncolored = neighbor_sets(graph), set(range(vertices))
    colors = rlf_coloring(bit_matrix(graph.adjacency), new_rng(vertices), randomised)
    for color in range(colors.max() + 1):
        degrees = {vertex: len(neighbors[vertex] & uncolored) for vertex in uncolored}
        highest = max(degrees.values())
        openers = {vertex for vertex in uncolored if randomised or degrees[vertex] == highest}
        members = set(np.flatnonzero(colors == color).tolist())
        assert twins.rlf_can_build(neighbors, uncolored, members, openers)
        uncolored -= members


def test_only_randomised_rlf_opens_with_any_vertex():
    star = bit_matrix(Graph(4, [(0, 1), (0, 2), (0, 3)]).adjacency)
    for randomised, colors_of_the_hub in [(False, {0}), (True, {0, 1})]:
        found = {rlf_coloring(star, new_rng(seed), randomised)[0] for seed in range(30)}
        assert found == colors_of_the_hub


def test_completion_keeps_the_given_colors():
    colors = np.array([1, -1, 0, -1], np.int32)
    complete(Graph(4, [(0, 1), (1, 2), (2, 3)]).adjacency, colors)
    assert colors.tolist() == [1, 2, 0, 1]


def test_the_weighted_rlf_draws_by_the_fourth_power():
    """Once 0 has opened a class, 3 has two excluded neighbours and its neighbour 4 has one."""
    matrix = bit_matrix(
        Graph(5, [(0, 1), (0, 2), (1, 2), (3, 1), (3, 2), (4, 1), (3, 4)]).adjacency
    )
    scratch, rng, colors, firsts = rlf_scratch(matrix), new_rng(1), np.zeros(5, np.int32), []
    for _ in range(20_000):
        rlf(matrix, scratch, rng, Randomness(True, weighted=True), colors)
        firsts.append(tuple(np.flatnonzero(colors == 0)))
    # A class opens at 4 in one run of five, and then takes 0 (one excluded) or 2 (two).
    assert firsts.count((0, 4)) / 20_000 == pytest.approx(2 / 5 / 17, rel=0.15)

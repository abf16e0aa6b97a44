"""A false bound is the worst fault, so each is checked on thousands of small graphs."""

import random

import networkx as nx
import numpy as np
import pytest
from small_graphs import cases, shuffled, with_layers

from obeecol import solve
from obeecol.check.certificate.independent_sets import maximal_sets
from obeecol.core.kernels.bits import pack, unpack
from obeecol.solver.bounds import fractional, mycielski, parts, sat
from obeecol.solver.bounds.heavy_sets import Sweep
from obeecol.solver.bounds.set_cover import cover
from obeecol.solver.reductions.domination import prune
from obeecol.solver.reductions.peeling import Core
from obeecol.solver.task import IDLE, uncolored

from helpers import conflicts, new_task, outcome, random_graph

pytestmark = pytest.mark.xdist_group("brute force")


def adjacent(graph):
    return unpack(Core(graph.adjacency).matrix, graph.vertices)


def a_clique(graph):
    return next(nx.find_cliques(nx.Graph(graph.edges.tolist())))


def assert_answers(graph, chromatic, k, colors):
    assert (colors is not None) == (k >= chromatic)
    if colors is not None:
        assert conflicts(graph, colors) == 0 and set(colors.tolist()) <= set(range(k))


def test_sat():
    for graph, chromatic in cases():
        clique = np.array(a_clique(graph))
        for k in range(max(len(clique), chromatic - 1), chromatic + 1):
            assert_answers(
                graph, chromatic, k, outcome(sat.decide(Core(graph.adjacency), clique, k))
            )


def test_dropping_dominated_vertices_keeps_the_answer():
    for graph, chromatic in cases():
        for k in (max(1, chromatic - 1), chromatic):
            remainder = outcome(prune(Core(graph.adjacency), k))
            colors = uncolored(remainder.core)
            for part in outcome(remainder.components()):
                found = outcome(sat.decide(part.graph, np.array([0]), k))
                if found is None:
                    colors = None
                    break
                colors[part.vertices] = found
            assert_answers(
                graph,
                chromatic,
                k,
                colors if colors is None else remainder.extend(colors[remainder.left.vertices]),
            )


def test_mycielski_bounds():
    gains = 0
    for graph, chromatic in cases():
        neighbors, clique = Core(graph.adjacency).neighbor_sets(), a_clique(graph)
        layered = outcome(mycielski.find_levels(neighbors)).too_few + 1
        assert layered <= chromatic
        gains += layered > len(clique)
    assert gains > 100


def test_several_layers_add_no_colour_to_just_any_graph():
    graph = shuffled(with_layers(nx.complement(nx.cycle_graph(7)), 2), random.Random(1))
    core = Core(graph.adjacency)
    assert_answers(graph, 4, 4, outcome(sat.decide(core, np.array([0]), 4)))
    assert outcome(mycielski.find_levels(core.neighbor_sets())).too_few + 1 == 4


@pytest.mark.parametrize("layers", [(1, 1, 1, 1, 1), (2, 2), (3, 3), (1, 3, 2)])
def test_a_tower_is_recognised_under_any_numbering(layers):
    network = nx.path_graph(2)
    for count in layers:
        network = with_layers(network, count)
    core = Core(shuffled(network, random.Random(0)).adjacency)
    bound = outcome(mycielski.find_levels(core.neighbor_sets())).too_few + 1
    assert bound == 2 + len(layers)
    if core.vertices < 40:
        assert outcome(sat.decide(core, np.array([0]), bound - 1)) is None


def all_maximal_sets(graph):
    return list(nx.find_cliques(nx.complement(nx.from_numpy_array(adjacent(graph)))))


def swept(graph, weights, most, least):
    sweep, sets = Sweep(adjacent(graph), np.argsort(-weights, kind="stable"), weights, most), []
    while not sweep.is_done:
        sets.append(sweep.step(least)[1])
    return sweep.weights, np.unique(np.concatenate(sets), axis=0)


def test_independent_sets_and_covers_under_any_weights():
    rng = np.random.default_rng(0)
    for graph, chromatic in cases():
        weights = rng.integers(1, rng.choice([2, 4, 1000]), graph.vertices)
        totals = np.array([weights[members].sum() for members in all_maximal_sets(graph)])
        for k in (chromatic - 1, chromatic):
            if (slack := k * (most := int(totals.max())) - weights.sum()) >= 0:
                kept, heavy = swept(graph, weights, most, most - slack)
                assert (kept == weights).all() and len(heavy) == (totals >= most - slack).sum()
                colors = outcome(cover(pack(heavy), weights, most, k))
                assert_answers(graph, chromatic, k, colors)


# The larger ones have levels of more than two words, and matrices within matrices.
@pytest.mark.parametrize(("vertices", "density"), [(30, 0.2), (130, 0.6), (200, 0.7), (650, 0.87)])
@pytest.mark.parametrize("heaviest", [1, 3, 1000])
def test_a_sweep_and_the_checker_agree_with_networkx(vertices, density, heaviest):
    graph = random_graph(vertices, density, heaviest)
    weights = np.sort(np.random.default_rng(0).integers(1, heaviest + 1, vertices))[::-1].copy()
    sets = all_maximal_sets(graph)
    totals = np.array([weights[members].sum() for members in sets])
    most, least = int(totals.max()), int(np.quantile(totals, 0.98))
    expected = {frozenset(sets[place]) for place in np.flatnonzero(totals >= least)}
    checked = np.concatenate(list(maximal_sets(adjacent(graph), weights, least)))
    for found in (swept(graph, weights, most, least)[1], checked):
        assert {frozenset(np.flatnonzero(row).tolist()) for row in found} == expected
    lowered, _ = swept(graph, weights, least - 1, least)
    assert max(lowered[members].sum() for members in sets) == least - 1


def test_a_sweep_that_shrinks_its_matrix_twice_agrees_with_the_checker():
    graph, weights = random_graph(620, 0.56, 1), np.ones(620, np.int64)
    checked = np.concatenate(list(maximal_sets(adjacent(graph), weights, 11)))
    assert len(checked) and (swept(graph, weights, 20, 11)[1] == np.unique(checked, axis=0)).all()


@pytest.mark.parametrize(
    ("bound", "reasons"),
    [
        (fractional.EQUAL_WEIGHTS.plain, {"fractional", "set cover"}),
        (fractional.BEST_WEIGHTS.plain, {"fractional", "set cover"}),
        (parts.METHOD.plain, {"mycielski", "sat"}),
    ],
)
def test_whole_bounds(bound, reasons):
    seen = set()
    for graph, chromatic in cases():
        for k in (max(2, chromatic - 1), chromatic):
            task = new_task(graph, max_colors=k)
            task.run.colors = graph.vertices + 1
            task.run.offer(np.arange(graph.vertices, dtype=np.int32))
            for work in bound(task):
                if work == IDLE or task.run.finished:
                    break
            assert task.run.lower_bound <= chromatic <= task.run.colors
            assert conflicts(graph, task.run.best) == 0
            seen.add(task.run.reason)
    assert reasons <= seen


def test_a_solve_gives_the_chromatic_number_and_answers_for_each_k():
    for graph, chromatic in cases():
        result = solve(graph, max_evaluations=10**7)
        assert (result.colors, result.lower_bound) == (chromatic, chromatic)
        answers = [solve(graph, max_colors=k).feasible for k in (chromatic - 1, chromatic)]
        assert answers == [False, True]

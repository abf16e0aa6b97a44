import random

import numba
import numpy as np
import pytest

from obeecol import Graph
from obeecol.colony import bee as bees
from obeecol.colony.decode import decode, first_fit, permutation
from obeecol.colony.gpx import Crossover, classes_worth_giving, gpx, inherit_classes
from obeecol.colony.hive import automatic_part_limit, build_hive
from obeecol.colony.literal_swap import literal_swap
from obeecol.colony.parameters import ColonyParameters
from obeecol.colony.smart_swap import (
    Mutation,
    dissolve_smallest_class,
    enter_by_evicting,
    exchange_for_easier,
    smart_swap,
)
from obeecol.colony.temperature import count_at, next_temperature, share_at
from obeecol.core.kernels.rng import new_rng

import twins
from helpers import neighbor_sets, random_graph

SHAPES = [(12, 0.3), (64, 0.5), (65, 0.9), (130, 0.2), (300, 0.5), (530, 0.1)]


def compiled(function):
    """An inlined function, for Python to call."""
    return numba.njit(lambda *arguments: function(*arguments))


decode, first_fit, inherit_classes = map(compiled, (decode, first_fit, inherit_classes))
dissolve, evict, exchange = map(
    compiled, (dissolve_smallest_class, enter_by_evicting, exchange_for_easier)
)


class Bench:
    """A hive whose bees are set and read as lists of sets."""

    def __init__(self, graph, colorings=(), seed=0, limit=2):
        self.hive = build_hive(graph.adjacency, ColonyParameters(pop_size=70), new_rng(seed))
        self.neighbors, self.population = neighbor_sets(graph), self.hive.population
        for number, classes in enumerate(colorings):
            bee = self.put(classes, self.population.bees[number])
            self.population.classes[number] = len(classes)
            self.population.worth_giving[number] = classes_worth_giving(bee, len(classes), limit)
        self.parents = np.arange(len(colorings), dtype=np.uint32)

    def put(self, classes, bee):
        bee[:] = 0
        for color, members in enumerate(classes):
            for vertex in members:
                bee.view(np.uint64)[color // 8, vertex // 64, color % 8] |= np.uint64(
                    1 << vertex % 64
                )
        return bee

    def child(self, count):
        return [members_of(self.hive.child[c // 8, :, c % 8]) for c in range(count)]

    def inherit(self, limit, **how):
        hive, population = self.hive, self.population
        arguments = population.bees, population.worth_giving, self.parents, Crossover(limit, **how)
        return self.child(
            inherit_classes(hive.matrix, *arguments, hive.scratch, hive.rng, hive.child)
        )

    def cross(self, how):
        hive, population = self.hive, self.population
        arguments = population.bees, population.classes, population.worth_giving, self.parents, how
        return self.child(gpx(hive.matrix, *arguments, hive.scratch, hive.rng, hive.child))

    def swap_out(self, classes, limit, exchanges=False, evicted_go_on=False):
        """SmartSwap before its mutant is decoded: the classes, and the unplaced vertices."""
        hive, how = self.hive, Mutation(limit, exchanges, evicted_go_on)
        bee, tools = (self.put(classes, hive.child), len(classes)), (hive.scratch, hive.rng)
        dissolved = dissolve(*bee, *tools)
        if exchanges:
            exchange(hive.matrix, hive.degrees, *bee, dissolved, *tools)
        loose = evict(hive.matrix, *bee, dissolved, how, *tools)
        assert loose == len(members_of(hive.scratch.unplaced))
        return self.child(len(classes)), members_of(hive.scratch.unplaced)

    def mutate(self, *how):
        hive, bee = self.hive, (self.population.bees[0], self.population.classes[0])
        tools = hive.scratch, hive.rng, hive.child
        return self.child(smart_swap(hive.matrix, hive.degrees, *bee, Mutation(*how), *tools))

    def is_coloring(self, classes):
        everyone = sorted(vertex for members in classes for vertex in members)
        clashes = any(self.neighbors[v] & members for members in classes for v in members)
        return everyone == list(range(len(self.neighbors))) and all(classes) and not clashes


def members_of(words):
    bits = np.unpackbits(words.copy().view(np.uint8), bitorder="little")
    return set(np.flatnonzero(bits).tolist())


def random_colorings(graph, count):
    rng, neighbors, vertices = random.Random(7), neighbor_sets(graph), range(graph.vertices)
    return [twins.first_fit(neighbors, rng.sample(vertices, len(vertices))) for _ in range(count)]


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("inherited", "kept"), [(0, 0), (3, 2), (1000, 10)])
def test_first_fit_agrees_with_its_twin(shape, inherited, kept):
    graph = random_graph(*shape, seed=1)
    bench = Bench(graph)
    given = [set(sorted(members)[:kept]) for members in random_colorings(graph, 1)[0][:inherited]]
    given = given[: max(0, min(inherited, len(given) - 1))]
    order = sorted(set(range(graph.vertices)).difference(*given))
    random.Random(0).shuffle(order)
    hive = bench.hive
    hive.scratch.order[: len(order)] = order
    count = first_fit(
        hive.matrix, hive.scratch, len(order), bench.put(given, hive.child), len(given)
    )
    assert bench.child(count) == twins.first_fit(bench.neighbors, order, given)


@pytest.mark.parametrize("shape", SHAPES)
def test_decoding_class_by_class_is_first_fit(shape):
    graph = random_graph(*shape, seed=8)
    bench, (classes,) = Bench(graph), random_colorings(graph, 1)
    hive = bench.hive
    count = decode(
        hive.matrix, bench.put(classes, hive.child), len(classes), 0, hive.scratch, hive.rng
    )
    ranked = [classes[color] for color in hive.scratch.ranking[: len(classes)]]
    assert list(map(len, ranked)) == sorted(map(len, classes), reverse=True)
    order = [vertex for members in ranked for vertex in members]
    assert bench.child(count) == twins.first_fit(bench.neighbors, order)


def test_a_permutation_goes_from_the_largest_class():
    bench = Bench(Graph(6, [(0, 1)]), [[{0}, {1, 4, 5}, {2, 3}]])
    scratch = bench.hive.scratch
    scratch.unplaced[:] = -1
    assert permutation(bench.population.bees[0], 3, scratch, bench.hive.rng) == 6
    assert scratch.order.tolist() == [1, 4, 5, 2, 3, 0]


def test_cost_prefers_fewer_colors_then_uneven_classes():
    colorings = [[{0, 2, 3, 4}, {1, 5}], [{0, 2, 3}, {1, 4, 5}], [{0, 2, 3, 4}, {1}, {5}]]
    bench = Bench(Graph(6, [(0, 1)]), colorings)
    costs = [bees.cost(bench.population.bees[i], len(one)) for i, one in enumerate(colorings)]
    unit = bees.COST_OF_A_COLOR
    assert costs == [2 * unit - 20, 2 * unit - 18, 3 * unit - 18]


FIRST_PARENT = [{0, 1, 2, 3, 4}, {5, 6, 7}, {8, 9}]
SECOND_PARENT = [{0, 5, 6, 8}, {1, 7}, {2, 9}, {3, 4}]


@pytest.mark.parametrize(
    ("limit", "expected"),
    [(2, [{0, 1, 2, 3, 4}, {5, 6, 8}]), (4, [{0, 1, 2, 3, 4}]), (6, [])],
)
def test_gpx_by_hand(limit, expected):
    bench = Bench(Graph(10, [(7, 9)]), [FIRST_PARENT, SECOND_PARENT], limit=limit)
    assert bench.inherit(limit) == expected
    assert members_of(bench.hive.scratch.unplaced) == set(range(10)).difference(*expected)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("parents", "limit"), [(2, 2), (10, 3), (40, 7)])
def test_gpx_agrees_with_its_twin(shape, parents, limit):
    graph = random_graph(*shape, seed=2)
    colorings = random_colorings(graph, parents)
    assert twins.gpx_can_give(colorings, limit, Bench(graph, colorings, limit=limit).inherit(limit))


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("parents", "limit"), [(2, 2), (10, 3), (40, 7)])
@pytest.mark.parametrize("fills", [False, True])
def test_gpx_with_any_class_agrees_with_its_twin(shape, parents, limit, fills):
    graph = random_graph(*shape, seed=2)
    colorings = random_colorings(graph, parents)
    bench = Bench(graph, colorings, limit=limit)
    inherited = bench.inherit(limit, any_class=True, fills=fills)
    assert twins.any_class_gpx_can_give(bench.neighbors, colorings, limit, fills, inherited)
    how = Crossover(limit, any_class=True, fills=fills)
    child = Bench(graph, colorings, limit=limit).cross(how)
    assert bench.is_coloring(child)
    assert all(given <= members for given, members in zip(inherited, child, strict=False))


def test_each_large_class_is_as_likely_to_be_given():
    """More than 64 classes, so that their set takes two words."""
    sizes = [3 if color % 23 == 0 else 1 for color in range(70)]
    sizes[0] = 9
    ends = np.cumsum(sizes).tolist()
    parent = [set(range(end - size, end)) for end, size in zip(ends, sizes, strict=True)]
    star = Graph(ends[-1], [(ends[-2] - 1, other) for other in range(ends[-2] - 1)])
    bench, firsts = Bench(star, [parent], limit=3), []
    for _ in range(400):
        firsts.append(parent.index(bench.inherit(3, any_class=True)[0]))
    assert set(firsts) == {0, 23, 46, 69} and all(70 < firsts.count(one) < 130 for one in firsts)


def test_filling_takes_any_vertex_that_fits():
    bench = Bench(Graph(5, [(0, 2), (3, 4)]), [[{0, 1}, {2}, {3}, {4}]])
    filled = [bench.inherit(2, fills=True) for _ in range(100)]
    assert 30 < filled.count([{0, 1, 3}]) == 100 - filled.count([{0, 1, 4}]) < 70


def test_gpx_breaks_ties_at_random():
    graph, parent = Graph(6, [(0, 2), (2, 4)]), [{0, 1}, {2, 3}, {4, 5}]
    firsts = [min(Bench(graph, [parent], seed).inherit(2)[0]) for seed in range(150)]
    assert all(30 < firsts.count(vertex) < 70 for vertex in (0, 2, 4))


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("inherit_order", [False, True])
def test_keep_preserves_classes_and_redecode_is_never_worse(shape, inherit_order):
    graph = random_graph(*shape, seed=3)
    colorings = random_colorings(graph, 5)
    bench = Bench(graph, colorings)
    inherited = bench.inherit(2)
    kept = Bench(graph, colorings).cross(Crossover(2, inherit_order, redecode=False))
    decoded = Bench(graph, colorings).cross(Crossover(2, inherit_order, redecode=True))
    assert bench.is_coloring(kept) and bench.is_coloring(decoded)
    assert all(given <= members for given, members in zip(inherited, kept, strict=False))
    assert len(decoded) <= len(kept)


def test_only_redecode_merges_classes():
    graph, parents = Graph(7, [(0, 3)]), [[{0, 1, 2}, {3, 4}, {5, 6}]]
    assert len(Bench(graph, parents).cross(Crossover(2, False, redecode=False))) == 3
    assert len(Bench(graph, parents).cross(Crossover(2, False, redecode=True))) == 2


def test_inherited_leftovers_keep_the_onlookers_grouping():
    crown = Graph(12, [(a, b) for a in range(6) for b in range(6, 12) if b - a != 6])
    parents = [[set(range(6)), set(range(6, 12))]]
    for inherit_order in (True, False):
        how = Crossover(7, inherit_order, redecode=False)
        most = max(len(Bench(crown, parents, seed, 7).cross(how)) for seed in range(40))
        assert (most == 2) == inherit_order


# Vertex 6 has two neighbours in the first class and three in the second.
SWAP_GRAPH = Graph(7, [(6, 0), (6, 1), (6, 3), (6, 4), (6, 5)])
SWAP_CLASSES = [{0, 1, 2}, {3, 4, 5}, {6}]


def test_smart_swap_by_hand():
    assert Bench(SWAP_GRAPH).swap_out(SWAP_CLASSES, 2) == ([{2, 6}, {3, 4, 5}, set()], {0, 1})
    assert Bench(SWAP_GRAPH).swap_out(SWAP_CLASSES, 1) == ([{0, 1, 2}, {3, 4, 5}, set()], {6})
    assert Bench(SWAP_GRAPH, [SWAP_CLASSES]).mutate(2) == [{0, 1, 2, 3, 4, 5}, {6}]


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("limit", [1, 4, 50])
def test_smart_swap_follows_its_rule(shape, limit):
    graph = random_graph(*shape, seed=4)
    (before,) = random_colorings(graph, 1)
    bench = Bench(graph, [before])
    after, unplaced = bench.swap_out(before, limit)
    dissolved = before[after.index(set())]
    assert len(dissolved) == min(map(len, before))
    evicted = unplaced - dissolved
    assert len(evicted) <= limit
    for old, new in zip(before, after, strict=True):
        if new:
            assert new - old <= dissolved
            assert old - new == old & set().union(*(bench.neighbors[v] for v in new - old))
    for vertex in dissolved & unplaced:
        cheapest = min(
            len(bench.neighbors[vertex] & members) for members in before if members != dissolved
        )
        assert len(evicted) + cheapest > limit
    assert bench.is_coloring(bench.mutate(limit))


def test_a_vertex_is_exchanged_only_for_one_of_lower_degree():
    classes = [{0, 1}, {2, 3}, {4}]
    lower = Bench(Graph(5, [(4, 0), (4, 2), (4, 3)])).swap_out(classes, 0, exchanges=True)
    assert lower == ([{1, 4}, {0, 2, 3}, set()], set())
    equal = Graph(5, [(4, 0), (4, 2), (4, 3), (0, 2), (0, 3)])
    assert Bench(equal).swap_out(classes, 0, exchanges=True) == ([{0, 1}, {2, 3}, set()], {4})


def test_an_evicted_vertex_goes_on_but_does_not_evict_its_evictor():
    graph = Graph(7, [(6, 0), (6, 3), (6, 4), (6, 5), (0, 3), (0, 4)])
    once = [{1, 2, 6}, {3, 4, 5}, set()], {0}
    assert Bench(graph).swap_out(SWAP_CLASSES, 3) == once
    assert Bench(graph).swap_out(SWAP_CLASSES, 2, evicted_go_on=True) == once
    twice = [{1, 2, 6}, {0, 5}, set()], {3, 4}
    assert Bench(graph).swap_out(SWAP_CLASSES, 3, evicted_go_on=True) == twice


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("limit", [1, 4, 10**7])
def test_a_chain_loses_no_vertex_and_makes_no_conflict(shape, limit):
    graph = random_graph(*shape, seed=4)
    (before,) = random_colorings(graph, 1)
    bench = Bench(graph, [before])
    after, unplaced = bench.swap_out(before, limit, exchanges=True, evicted_go_on=True)
    assert bench.is_coloring([*filter(None, after), *({vertex} for vertex in unplaced)])
    assert len(unplaced) <= min(map(len, before)) + limit
    assert bench.is_coloring(bench.mutate(limit, True, True))


def test_the_literal_swap_by_hand():
    def mutant(room):
        bench = Bench(SWAP_GRAPH, [SWAP_CLASSES])
        hive, bee = bench.hive, bench.population.bees[0]
        count, gained = literal_swap(hive.matrix, bee, 3, room, hive.scratch, hive.rng, hive.child)
        return bench.child(count), gained

    assert mutant(2) == ([{0, 1, 2, 6}, {3, 4, 5}], 2)
    assert mutant(1) == (SWAP_CLASSES, 0)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("inherit_order", [False, True])
def test_the_crossover_removes_conflicts(shape, inherit_order):
    graph = random_graph(*shape, seed=6)
    merged = [[one[0] | one[1], *one[2:]] for one in random_colorings(graph, 3)]
    bench = Bench(graph, merged)
    assert not bench.is_coloring(merged[0])
    assert bench.is_coloring(bench.cross(Crossover(2, inherit_order, False, conflicts=True)))


def test_temperature_by_hand():
    assert next_temperature(0.2, True, 0.5) == 1
    assert next_temperature(0.2, False, 0.5) == 0.1
    assert [count_at(heat, (10.0, 100.0)) for heat in (0.0, 0.5, 1.0)] == [10, 55, 100]
    assert share_at(0.5, (0.1, 1.0)) == pytest.approx(0.55)


def test_the_automatic_part_limit():
    assert [automatic_part_limit(450, 22, 0.9), automatic_part_limit(50, 50, 0.9)] == [18, 2]

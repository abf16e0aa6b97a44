"""Any options together, on seeded small inputs, against a trial of every colouring."""

import os
from collections import Counter
from itertools import permutations

import networkx as nx
import pytest
from random_models import OPTIONS, Judge, any_options, exact, question

from obeecol import solve
from obeecol.solver.shares import PORTFOLIO, Shares

SEEDS = int(os.environ.get("OBEECOL_TEST_SEEDS", 1))
pytestmark = pytest.mark.filterwarnings("ignore:max_colors=. allows")


def check(options, seed):
    asked = question(options, seed)
    arguments, best = asked.arguments, Judge(asked).best()
    result = solve(asked.source, seed=seed, max_evaluations=10**7, time_limit=20, **arguments)
    assert result.stopped in ("optimal", "target", "infeasible")
    assert result.feasible is (best is not None)
    assert bool(result.obstacle) is bool(result.culprits) is (best is None)
    value = Judge(asked).value_of(result.coloring) if result.trace else None
    assert (value is not None) is bool(result.trace)
    if best is None:
        check_culprits(asked, result.culprits)
        return
    if "previous" in arguments:
        moved = {
            one
            for one, color in asked.lists["previous"].items()
            if result.coloring.get(one) != color
        }
        assert set(result.changed) == moved and len(moved) == result.changes_bound == best[0]
    if "minimize" in arguments:
        assert value == best and result.optimal
        assert exact(result.cost) * 10_000 == exact(result.cost_bound) * 10_000 == best[1]
        colors = result.coloring
        assert set(result.uncolored) == set(asked.clashes) - set(colors)
        edges = asked.clashes.subgraph(colors).edges(data="gap")
        gaps = "gaps" in arguments
        broken = [
            {a, b}
            for a, b, gap in edges
            if (abs(colors[a] - colors[b]) < gap if gaps else colors[a] == colors[b])
        ]
        assert Counter(map(frozenset, result.clashes)) == Counter(map(frozenset, broken))
    elif "max_colors" in arguments:
        assert value[1] == result.colors <= arguments["max_colors"]
        assert result.lower_bound <= best[1]
    else:
        assert value == best and result.colors == best[1] and result.optimal


def check_culprits(asked, culprits):
    """Under a balance, a part of the items may have no colouring where the whole has one."""
    assert Judge(asked, culprits).best() is None
    if not {"balanced", "balance_sizes"} & {*asked.arguments} and culprits[1:]:
        for spared in culprits:
            assert Judge(asked, [one for one in culprits if one != spared]).best() is not None


@pytest.mark.parametrize("batch", range(20))
def test_any_options_together(batch):
    for seed in range(batch, 600 * SEEDS, 20):
        check(any_options(seed), seed)


@pytest.mark.parametrize("batch", range(4))
def test_two_seeds_agree_on_problems_too_large_for_brute_force(batch):
    """`solve` itself checks each colouring, and raises if one is illegal."""
    for seed in range(batch, 100 * SEEDS, 4):
        asked = question(any_options(seed), seed, scale=3)
        results = [
            solve(asked.source, seed=one, max_evaluations=5000, time_limit=0.1, **asked.arguments)
            for one in (1, 2)
        ]
        assert {one.feasible for one in results} - {None} != {True, False}
        for first, second in permutations([one for one in results if one.feasible], 2):
            changes = len(second.changed or ())
            assert (first.changes_bound or 0) <= changes
            if first.cost is None:
                assert first.lower_bound <= second.colors
            elif changes <= len(first.changed or ()):
                assert first.cost_bound <= second.cost


def test_equal_sizes_on_edges_are_balanced():
    result = solve(nx.barabasi_albert_graph(40, 2, seed=1), edges=True, balance_sizes=True)
    sizes = Counter(result.coloring.values()).values()
    assert result.optimal and max(sizes) - min(sizes) <= 1


@pytest.mark.parametrize(
    ("option", "size", "evaluations"), [("balanced", (100, 0.5), 5000), ("star", (400, 0.08), 20)]
)
def test_equal_gaps_cost_no_more_than_spacing_the_classes_out(option, size, evaluations):
    graph = nx.gnp_random_graph(*size, seed=1)
    span = 3 * solve(graph, max_evaluations=evaluations, **{option: True}).colors
    spaced = solve(graph, gaps=3, max_evaluations=100_000, target=span, **{option: True})
    assert spaced.stopped == "target"


def test_a_span_has_no_long_stretch_of_unused_colours():
    graph = nx.gnp_random_graph(60, 0.1, seed=1)
    result = solve(graph, star=True, gaps=2, fixed={0: 4, 50: 0, 59: 1}, max_evaluations=300)
    assert result.feasible and result.colors <= 2 * len(set(result.coloring.values())) + 4


@pytest.mark.parametrize("option", OPTIONS)
def test_each_option_alone_and_with_lists(option):
    for seed in range(4 * SEEDS):
        for others in ((), ("fixed",), ("allowed", "forbidden")):
            check((option, *others), seed)


def test_a_group_that_must_be_left_out_beside_a_vertex_that_is_peeled():
    check(any_options(6203), 6203)


def test_a_span_does_not_count_as_classes_under_balance():
    check(any_options(1926), 1926)


def test_a_start_with_an_unused_colour_ends():
    """A star colouring with lists from a palette that is wider than is needed."""
    for seed in range(150 * SEEDS):
        check(("star", "allowed"), seed)


@pytest.mark.parametrize(
    ("method", "options", "least_share"),
    [
        *(
            (one, (kind, "capacity"), 0.9)
            for one in ("WEIGHTING", "COOLING")
            for kind in ("clashes", "uncolored")
        ),
        ("WEIGHTING", ("gaps", "fixed"), 0.9),
        ("WEIGHTING", ("capacities", "allowed"), 0.9),
        ("WEIGHTING", ("gaps", "star", "capacity"), 0.9),
        ("WEIGHTING", ("balance_sizes", "together", "star"), 0.9),
        ("WEIGHTING", ("uncolored", "gaps", "balanced"), 0.8),
        ("WEIGHTING", ("previous", "clashes", "star"), 0.8),
        ("COOLING", ("proximity", "gaps"), 0.8),
        ("proximity", ("proximity", "allowed", "capacity", "previous"), 0.8),
        ("ejection", ("capacities",), 0.9),
        ("ejection", ("star", "fixed"), 0.9),
        ("ejection", ("star", "fixed", "hubs"), 0.6),
    ],
)
def test_each_search_alone(method, options, least_share, monkeypatch):
    """So that SAT cannot hide its faults."""
    monkeypatch.setattr("obeecol.solver.searches.stars.HUB_DEGREE", 3 if "hubs" in options else 99)
    for name, shares in PORTFOLIO.items():
        monkeypatch.setitem(PORTFOLIO, name, shares if method in name or shares.opens else Shares())
    found = []
    for seed in range(30 * SEEDS):
        asked = question(options, seed)
        if (best := Judge(asked).best()) is not None:
            result = solve(asked.source, max_evaluations=20_000, time_limit=0.2, **asked.arguments)
            value = Judge(asked).value_of(result.coloring) if result.trace else None
            assert (value is not None) is bool(result.trace)
            found.append(value == best)
    assert sum(found) > least_share * len(found)

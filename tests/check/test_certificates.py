"""The checker accepts what is true and has been shown, and never what is false."""

import json
import random
from contextlib import suppress
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from pysat.solvers import Minisat22
from small_graphs import cases, shuffled

from obeecol import Graph, InputError, solve
from obeecol.api.certify import certified
from obeecol.api.model_building import build_model
from obeecol.check.certificate import KINDS, check_certificate
from obeecol.check.certificate.counting import unbalanced_counts
from obeecol.check.certificate.facts import Facts, UnprovedError
from obeecol.check.certificate.refutation import formula_for
from obeecol.core.evidence import Certificate, Evidence
from obeecol.core.model import Model
from obeecol.formats.certificate import OtherGraphError, read_certificate
from obeecol.formats.parsed import Options
from obeecol.solver.bounds import fractional, parts
from obeecol.solver.task import IDLE

import twins
from helpers import neighbor_sets, new_task
from questions import NAMES, fewest_colors, random_question

pytestmark = pytest.mark.xdist_group("brute force")
OPTIONS = ("fixed", "allowed", "forbidden", "balanced", "distance", "edges")
COMBINATIONS = [some for size in (1, 2, 3) for some in combinations(OPTIONS, size)]


def proved(path, problem):
    with suppress(UnprovedError, OtherGraphError, InputError):
        certificate = read_certificate(path, problem, KINDS)
        check_certificate(problem, certificate)
        return certificate.lower_bound
    return None


def thinned(graph, bound, rng):
    """The graph, less just so many edges that it needs fewer colours than the bound."""
    edges = rng.sample(graph.edges.tolist(), len(graph.edges))
    while twins.chromatic_number(neighbor_sets(graph)) >= bound:
        edges.pop()
        graph = Graph(graph.vertices, edges)
    return graph


def damaged(content, rng):
    """With one part changed, dropped or repeated."""
    if isinstance(content, dict):
        key = rng.choice([key for key in content if not key.startswith("format")])
        return content | {key: damaged(content[key], rng)}
    if isinstance(content, list) and content:
        before, (one, *after) = content[: (place := rng.randrange(len(content)))], content[place:]
        middle = rng.choice([[], [one, one], [rng.choice(content)], *[[damaged(one, rng)]] * 4])
        return before + middle + after
    if isinstance(content, str) and "\n" in content:
        lines = damaged([line.split() for line in content.splitlines()], rng)
        return "\n".join(" ".join(map(str, line)) if type(line) is list else "0" for line in lines)
    if isinstance(content, int):
        return rng.choice([content + 1, content - 1, content // 2, 0, 1 << 61, None])
    return rng.choice([str(rng.randint(-9, 9)), rng.choice(KINDS), [], 1.5])


def assert_no_damage_shows_more(path, problem, fewest, rng, tries=6):
    original = json.loads(path.read_text())
    for _ in range(tries):
        content = json.loads(json.dumps(original))
        if content["lower_bound"] <= fewest:
            content["lower_bound"] = fewest + 1
            for evidence in content["evidence"][-1:]:
                evidence["too_few"] = fewest
        path.write_text(json.dumps(damaged(content, rng) if rng.random() < 0.8 else content))
        assert (proved(path, problem) or 0) <= fewest


def assert_holds_here_alone(path, graph, chromatic, bound, rng):
    assert proved(path, Model(graph)) == bound
    thinner, content = Model(thinned(graph, bound, rng)), path.read_text()
    assert proved(path, thinner) is None
    assert_no_damage_shows_more(path, thinner, bound - 1, rng, 3)
    path.write_text(content)
    assert_no_damage_shows_more(path, Model(graph), chromatic, rng, 3)


@pytest.mark.parametrize(
    ("bound", "reasons"),
    [
        (fractional.EQUAL_WEIGHTS.plain, {"fractional", "set cover"}),
        (fractional.BEST_WEIGHTS.plain, {"fractional", "set cover"}),
        (parts.METHOD.plain, {"clique", "mycielski", "sat"}),
    ],
)
def test_the_evidence_of_each_bound(bound, reasons, tmp_path):
    seen, rng, path = set(), random.Random(0), tmp_path / "proof.json"
    result = solve([(0, 1)])
    for graph, chromatic in cases()[1400::4]:
        task = new_task(graph, max_colors=max(2, chromatic - 1))
        task.run.offer(np.arange(graph.vertices, dtype=np.int32))
        for work in bound(task):
            if work == IDLE or task.run.finished:
                break
        if task.run.lower_bound > 1:
            assert task.run.evidence.too_few + 1 == task.run.lower_bound
            assert certified(result, Model(graph), task.run, path).certificate
            assert_holds_here_alone(path, graph, chromatic, task.run.lower_bound, rng)
            seen.add(task.run.reason)
    assert reasons <= seen


def test_every_solve_is_certified(tmp_path):
    seen, rng, path = set(), random.Random(0), tmp_path / "proof.json"
    for graph, chromatic in cases()[::11]:
        result = solve(graph, certificate=path, max_colors=rng.choice([None, chromatic - 1]))
        assert (result.certificate, result.lower_bound) == (str(path), chromatic)
        assert_holds_here_alone(path, graph, chromatic, chromatic, rng)
        seen.add(result.lower_bound_reason)
    assert {"clique", "odd cycle", "backtracking"} <= seen


def test_any_weights_show_only_what_is_true():
    rng, accepted = random.Random(0), 0
    for graph, chromatic in cases()[::3]:
        weights = [rng.randint(1, rng.choice([1, 3])) for _ in range(graph.vertices)]
        apart = nx.complement(nx.from_dict_of_lists(dict(enumerate(neighbor_sets(graph)))))
        heaviest = max(sum(weights[one] for one in some) for some in nx.find_cliques(apart))
        for k, most in ((chromatic - 1, heaviest), (chromatic, heaviest - rng.randint(0, 2))):
            evidence = Evidence("weights", k, range(graph.vertices), (), weights, most)
            with suppress(UnprovedError):
                check_certificate(Model(graph), Certificate(k + 1, [evidence]))
                assert k < chromatic
                accepted += 1
    assert accepted == len(cases()[::3])


def question(options, seed):
    source, arguments, clashes = random_question(options, seed, size=6)
    if "forbidden" in options:
        rng, lists = random.Random(seed), arguments.get("allowed", {}) | arguments.get("fixed", {})
        free = [item for item in clashes if item not in lists and rng.random() < 0.5]
        arguments["forbidden"] = {item: rng.sample(NAMES, rng.randint(1, 4)) for item in free}
    return source, arguments, clashes, build_model(source, Options(), **arguments)


@pytest.mark.parametrize("options", COMBINATIONS, ids="+".join)
def test_constraints(options, tmp_path):
    rng, path = random.Random(0), tmp_path / "proof.json"
    for seed in range(12):
        source, arguments, clashes, problem = question(options, seed)
        fewest = fewest_colors(clashes, arguments) or problem.items + 1
        assert solve(source, certificate=path, max_evaluations=10**7, **arguments).certificate
        assert proved(path, problem) == fewest, seed
        for lifted in {"fixed", "allowed", "forbidden", "balanced"} & set(arguments):
            looser = {name: value for name, value in arguments.items() if name != lifted}
            if (fewest_colors(clashes, looser) or fewest) < fewest:
                assert proved(path, build_model(source, Options(), **looser)) is None, seed
        if fewest <= problem.items:
            assert_no_damage_shows_more(path, problem, fewest, rng)


@pytest.mark.parametrize("options", COMBINATIONS, ids="+".join)
def test_the_formulas_and_counts_first_allow_the_fewest_colours(options):
    for seed in range(100, 125):
        _, arguments, clashes, problem = question(options, seed)
        facts, fewest = Facts(problem), fewest_colors(clashes, arguments)
        order = random.Random(seed).sample(range(problem.items), problem.items)

        def can_hold(kind, k):
            with Minisat22() as solver:
                solver.append_formula(formula_for(facts, Evidence(kind, k, order)))  # noqa: B023
                return solver.solve()

        kind = f"refutation with {'balance' if problem.balanced else 'lists'}"
        assert next((k for k in range(1, len(order) + 1) if can_hold(kind, k)), None) == fewest
        if fewest:
            assert can_hold("refutation", fewest) and can_hold("refutation with lists", fewest)
            assert not problem.balanced or fewest not in unbalanced_counts(facts, fewest + 1)


@pytest.mark.parametrize("network", [nx.complete_graph(21), nx.petersen_graph()])
def test_edges_that_need_one_colour_more(network, tmp_path):
    graph, path = shuffled(network, random.Random(0)), tmp_path / "proof.json"
    result = solve(graph, edges=True, certificate=path)
    assert result.colors == proved(path, Model(graph, "edges")) == network.degree[0] + 1
    assert proved(path, Model(graph)) is None


def test_a_long_odd_cycle_is_traced_for_the_certificate(tmp_path, monkeypatch):
    monkeypatch.setattr("obeecol.solver.hybrid._MOST_TRACED_EDGES", 0)
    graph, path = shuffled(nx.cycle_graph(1001), random.Random(0)), tmp_path / "proof.json"
    assert solve(graph, certificate=path).lower_bound_witness is None
    assert proved(path, Model(graph)) == 3 and "odd cycle" in path.read_text()

"""Bounds that leave a gap, and graphs of kinds that the suite lacks."""

import json
import tracemalloc
from itertools import combinations

import numpy as np
import pytest

from obeecol import Graph, InputError, read_graph, solve
from obeecol.cli import main
from obeecol.core.run import Limits, Run
from obeecol.formats.readers.dimacs import format_dimacs
from obeecol.solver.scheduler import Scheduler, Strategy
from obeecol.solver.task import SLICE

from helpers import assert_legal, benchmark_data, random_graph


def test_a_bound_far_above_the_clique_is_reported_and_certified(tmp_path):
    (path := tmp_path / "graph.col").write_bytes(format_dimacs(random_graph(200, 0.5, 1)))
    certificate, answer = tmp_path / "proof.json", tmp_path / "answer.json"
    result = solve(path, max_evaluations=20_000_000, certificate=certificate)
    assert (result.lower_bound_reason, result.optimal) == ("fractional", False)
    assert result.colors - 3 <= result.lower_bound
    answer.write_text(json.dumps(list(result.coloring.values())))
    assert main(["verify", str(path), str(answer), "--certificate", str(certificate)]) == 0


def test_a_dense_part_bounds_a_large_sparse_graph():
    outer = np.random.default_rng(0).integers(20_000, size=(60_000, 2))
    graph = Graph(20_000, np.concatenate([outer, random_graph(120, 0.7, 1).edges]))
    result = solve(graph, max_evaluations=10_000_000)
    assert result.lower_bound_reason in ("fractional", "set cover")
    assert result.colors - 2 <= result.lower_bound


def test_the_clique_of_a_network_is_found_away_from_its_hubs():
    result = solve(read_graph(benchmark_data("families/musae_git.col.gz")), max_evaluations=10**7)
    assert (result.colors, result.lower_bound) == (24, 24)


def test_symmetry_colours_the_triples_of_13_as_a_large_set_of_steiner_systems():
    triples = list(map(set, combinations(range(13), 3)))
    pairs = combinations(range(len(triples)), 2)
    graph = Graph(len(triples), [(a, b) for a, b in pairs if len(triples[a] & triples[b]) == 2])
    result = solve(graph, max_evaluations=200_000_000)
    assert_legal(graph, result)
    assert (result.colors, result.optimal) == (11, True)


def test_the_work_moves_to_the_search_that_gains():
    run = Run(Limits(max_evaluations=3000))
    run.offer(np.arange(100))

    def steps(gains):
        for step in range(3000):
            run.spend(1)
            if gains and step % 100 == 99:
                run.offer(np.arange(100) % (run.colors - 1))
            yield SLICE

    idle, gaining = (Strategy([steps(gains)], lambda *_: 10) for gains in (False, True))
    Scheduler(run, [idle, gaining]).run()
    assert gaining.total > 5 * idle.total > 0


def test_sizes_are_balanced_on_a_large_graph_with_no_limit_on_colours():
    rng = np.random.default_rng(0)
    graph, sizes = (
        Graph(30_000, rng.integers(30_000, size=(300_000, 2))),
        rng.integers(1, 50, 30_000),
    )
    result = solve(graph, sizes=dict(enumerate(sizes)), balance_sizes=True, max_evaluations=10**6)
    assert result.feasible and result.colors < 20


def test_huge_demands_are_refused_before_they_are_expanded():
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="more than the limit"):
            solve([(0, 1), (1, 2)], demands=10**7)
        assert tracemalloc.get_traced_memory()[1] < 200e6
    finally:
        tracemalloc.stop()

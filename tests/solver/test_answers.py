"""What a result says: yes or no for k, why its bound holds, and what became of its target."""

import json

import networkx as nx
import pytest

from obeecol import InputError, InputWarning, NoColoringError, color, read_graph, solve
from obeecol.check.graph import find_witness_fault
from obeecol.cli import main
from obeecol.formats.readers.dimacs import format_dimacs
from obeecol.study.instances.generators import generate

from helpers import benchmark_data, random_graph, trajectory

HARD = random_graph(150, 0.5, 1)
QUEENS = generate("queen6_6")


@pytest.mark.parametrize(
    ("graph", "colors", "reason"),
    [
        (nx.complete_graph(5), 5, "clique"),
        (nx.petersen_graph(), 3, "odd cycle"),
        (nx.cycle_graph(20_001), 3, "odd cycle"),
        (nx.mycielski_graph(4), 4, "backtracking"),
        (nx.mycielski_graph(8), 8, "mycielski"),
        (random_graph(70, 0.85, 1), 24, "fractional"),
        (generate("queen9_9"), 10, "set cover"),
        (random_graph(130, 0.09, 1), 5, "sat"),
    ],
)
def test_the_result_names_its_proof(graph, colors, reason):
    result = solve(graph, max_evaluations=10**8)
    assert (result.colors, result.optimal) == (colors, True)
    assert result.lower_bound_reason == reason
    assert (result.lower_bound_witness is not None) == (reason in ("clique", "odd cycle"))


@pytest.mark.parametrize(
    ("graph", "k", "feasible", "stopped", "status"),
    [
        (QUEENS, 7, True, "target", 0),
        (QUEENS, 6, False, "infeasible", 3),
        (HARD, 17, None, "evaluations", 4),
    ],
)
def test_yes_no_and_unknown(graph, k, feasible, stopped, status, tmp_path, capsys):
    budget = 20_000 if feasible is None else 10**8
    result = solve(graph, max_colors=k, max_evaluations=budget)
    assert (result.feasible, result.stopped, result.colors <= k) == (
        feasible,
        stopped,
        bool(feasible),
    )
    if not feasible:
        with pytest.raises(NoColoringError, match="there is no" if feasible is False else "ended"):
            color(graph, max_colors=k, max_evaluations=budget)
    path, output = tmp_path / "graph.col", tmp_path / "colors.csv"
    path.write_bytes(format_dimacs(graph))
    flags = ["--max-colors", k, "--max-evaluations", budget, "--json", "-o", output]
    assert main(list(map(str, ["solve", path, *flags]))) == status
    assert json.loads(capsys.readouterr().out)["feasible"] is feasible
    assert output.exists() == bool(feasible)


def test_a_miss_of_max_colors_still_has_a_good_colouring():
    first = solve(HARD, max_evaluations=1).colors
    ordinary = solve(HARD, max_evaluations=20_000).colors
    missed = solve(HARD, max_colors=ordinary - 5, max_evaluations=300_000)
    assert not missed.feasible and missed.colors <= ordinary < first
    with pytest.raises(InputError, match="not both"):
        solve(HARD, max_colors=20, target=19)


def test_a_missed_target_is_mentioned():
    assert "target of 15 missed" in solve(HARD, target=15, max_evaluations=1000).summary()
    with pytest.warns(InputWarning, match="target of 3 cannot be reached") as caught:
        result = solve(HARD, target=3, max_evaluations=1000)
    assert len(caught) == 1 and "below the lower bound" in result.summary()


def test_a_seed_and_a_budget_fix_a_result_that_the_bounds_share_in():
    first, again = (solve(generate("queen10_10"), max_evaluations=2_000_000) for _ in "12")
    assert trajectory(first) == trajectory(again) and first.lower_bound == again.lower_bound


def test_verify_checks_the_witness(tmp_path, capsys):
    graph, answer = tmp_path / "graph.txt", tmp_path / "answer.json"
    graph.write_text("a b\nb c\nc a\nc d\n")
    result = solve(graph).to_dict()
    for changes, status, text in [
        ({}, 0, "lower bound 3 shown by its clique"),
        ({"lower_bound_witness": ["a", "c", "d"]}, 1, "1 of its pairs are not adjacent"),
        ({"lower_bound_witness": ["a", "a", "b"]}, 1, "repeats"),
        ({"lower_bound_witness": ["a", "b"]}, 1, "does not show 3"),
        ({"lower_bound_witness": None, "lower_bound_reason": "sat"}, 0, "not checked"),
        ({"lower_bound_witness": None, "lower_bound": 4}, 1, "only 3 colours"),
    ]:
        answer.write_text(json.dumps(result | changes))
        assert main(["verify", str(graph), str(answer)]) == status
        assert text in capsys.readouterr().out


def test_a_cycle_must_be_odd_and_closed():
    pentagon, square = (read_graph(nx.cycle_graph(size)) for size in (5, 4))
    assert find_witness_fault(pentagon, 3, "odd cycle", [2, 3, 4, 0, 1]) is None
    assert "next" in find_witness_fault(pentagon, 3, "odd cycle", [0, 1, 2])
    assert "does not show" in find_witness_fault(square, 3, "odd cycle", [0, 1, 2, 3])


def test_a_real_timetable():
    graph = read_graph(benchmark_data("applications/car-f-92.stu.gz"), format="groups")
    assert solve(graph, target=27, max_evaluations=20_000_000).colors == 27

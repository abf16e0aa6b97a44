"""Late changes, proximity, demands and capacities, from files and at some size."""

import subprocess
import sys
from collections import Counter

import networkx as nx
import pytest

from obeecol import Graph, InputError, InputWarning, solve
from obeecol.cli import main
from obeecol.formats.color_names import plain

from helpers import ROOT, benchmark_data, random_graph

TRIANGLE = [("a", "b"), ("b", "c"), ("a", "c")]


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, text):
    with open(name, "w") as file:  # noqa: PTH123
        file.write(text)
    return name


def test_named_slots_are_in_the_order_of_their_lists():
    allowed = {"a": ["Tue", "Wed"], "b": ["Mon", "Tue", "Wed"]}
    result = solve([("a", "b")], allowed=allowed, max_colors=3, minimize="proximity")
    assert (result.coloring, result.cost, result.optimal) == ({"a": "Wed", "b": "Mon"}, 8, True)


def test_an_open_order_is_shown():
    with pytest.warns(InputWarning, match="taken as: 'Fri', 1, 2"):
        result = solve([("a", "b")], fixed={"a": "Fri"}, max_colors=3, minimize="proximity")
    assert result.coloring == {"a": "Fri", "b": 2}


@pytest.mark.parametrize(
    "allowed", [{"a": {"Mon", "Fri"}}, {"a": ["Mon", "Fri"], "b": ["Fri", "Mon"]}]
)
def test_a_set_and_lists_that_disagree_give_no_order(allowed):
    with pytest.warns(InputWarning, match="order of the colours open"):
        solve([("a", "b")], allowed=allowed, max_colors=2, minimize="proximity")


def test_a_period_beyond_the_last_is_not_used_in_silence():
    with pytest.warns(InputWarning, match="only the colours 0 to 2, and not 3"):
        result = solve([("a", "b")], fixed={"a": 3}, max_colors=3, minimize="proximity")
    assert (result.feasible, result.culprits) == (False, ("a",))


def test_a_seed_and_a_budget_fix_a_proximity_cost():
    options = {"minimize": "proximity", "max_colors": 14, "max_evaluations": 400_000}
    first, again = (solve(random_graph(80, 0.2, 1), **options) for _ in range(2))
    assert first.coloring == again.coloring and first.cost < 0.6 * first.trace[0].cost


@pytest.mark.parametrize(
    "output", [["old.csv"], ["old.json"], ["old.xlsx"], ["old.xlsx", "--by-class", "columns"]]
)
def test_a_previous_file_with_vertices_that_have_come_and_gone(output):
    write("days.csv", "*,Mon,Tue,Wed\n")
    rules = ["--allowed", "days.csv", "--fixed", write("fixed.csv", "a,Mon\nb,Tue\nc,Mon\n")]
    assert main(["solve", write("g.csv", "gone,a\na,b\nb,c\n"), *rules, "-o", *output]) == 0
    result = solve([*TRIANGLE, ("a", "new")], previous=output[0], allowed="days.csv")
    assert result.changed in (("a",), ("c",)) and result.coloring["b"] == "Tue" and result.optimal
    assert "1 new, 1 gone" in result.summary()


def test_verify_counts_the_changes(capsys):
    rules = ["--previous", write("old.csv", "a,0\nb,1\nc,0\n")]
    graph = write("g.csv", "a,b\nb,c\na,c\n")
    assert main(["solve", graph, *rules, "-o", "new.json"]) == 0
    assert main(["verify", graph, "new.json", *rules]) == 0
    assert "legal: 1 change, with 3 colours" in capsys.readouterr().out
    assert (
        main(["verify", graph, "new.json", "--previous", write("far.csv", "a,7\nb,8\nc,9\n")]) == 1
    )


@pytest.mark.parametrize(
    ("rules", "fault"),
    [
        (["--together", "pairs.csv"], "'a' and 'd' must share a colour"),
        (["--capacity", "seats.csv"], "holds 2, over the capacity of 1"),
        (["--balance-sizes", "--sizes", "sizes.csv"], "its classes hold from 2 to 6"),
        (["--minimize", "proximity", "--max-colors", "2"], "none of the first 2 colours"),
        (["--star", "--minimize", "clashes", "--max-colors", "2"], "has only two colours"),
        (["--demands", "2"], "has no colour"),
    ],
)
def test_verify_checks_each_rule(rules, fault, capsys):
    write("pairs.csv", "a,d\n"), write("seats.csv", "Slot,Seats\n0,1\n5,2\n")
    write("sizes.csv", "a,3\nb,1\nc,3\nd,1\n")
    files = write("g.csv", "a,b\nb,c\nc,d\n"), write("answer.csv", "a,0\nb,5\nc,0\nd,5\n")
    assert main(["verify", *files, *rules]) == 1
    assert fault in capsys.readouterr().out


@pytest.mark.parametrize(
    "text",
    ["Mon am,1\nTue am,2\n", "Period;Seats\nMon am;1\nTue am;2\n", '{"Mon am": 1, "Tue am": 2}'],
)
def test_a_file_of_capacities(text):
    result = solve(Graph(3, []), capacity=write("seats", text))
    assert Counter(result.coloring.values()) == {"Mon am": 1, "Tue am": 2}
    assert solve(Graph(4, []), capacity="seats").feasible is False


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Mon,1\nTue,many\n", "line 2: the capacity of 'Tue' must be a number"),
        ("Mon,1\nMon,2\n", "line 2.* both 1 and 2"),
        ("Mon,hall,1\nMon,gym,2\n", "cannot tell which columns name the colours"),
    ],
)
def test_a_bad_file_of_capacities(text, message):
    with pytest.raises(InputError, match=message):
        solve(Graph(3, []), capacity=write("seats", text))


@pytest.mark.parametrize("first", ["Mon,", "Mon,many"])
def test_no_colour_is_taken_for_a_heading_in_silence(first):
    with pytest.warns(InputWarning, match="'Mon.*' is read as a heading"):
        solve(Graph(1, []), capacity=write("seats", f"{first}\nTue,2\n"))


def test_a_number_above_twelve_is_no_hour():
    assert plain("Day 13 am") != plain("Day 1 am") == plain("day 1:00")


def test_a_span_is_said_to_count_from_zero():
    options = {"gaps": 2, "allowed": dict.fromkeys("abc", range(21, 41))}
    assert "the colours 0 to 19" in solve(TRIANGLE, max_colors=20, **options).obstacle
    assert "lowest colour 21, highest 25" in solve(TRIANGLE, **options).summary()


def test_the_demands_of_geom20():
    path = benchmark_data("bandwidth/GEOM20.col")
    with pytest.warns(InputWarning, match="pass --demands"):
        assert solve(path, gaps=True).colors == 21
    with pytest.warns(InputWarning, match="pass --gaps"):
        solve(path, demands=True)
    flags = [str(path), "--gaps", "--demands", "--max-colors", "149"]
    assert main(["solve", *flags, "--time-limit", "60", "-o", "plan.csv"]) == 0
    assert main(["verify", flags[0], "plan.csv", *flags[1:]]) == 0


def test_culprits_at_any_size():
    graph = nx.complete_graph(70)
    graph.add_edges_from((one, 100 + one) for one in range(70))
    result = solve(graph, allowed=dict.fromkeys(range(70), range(60)))
    assert len(result.culprits) == 61 and "and 11 more all clash" in result.obstacle
    assert len(solve(graph, max_colors=20).culprits) == 21


def test_a_clique_in_a_short_list_where_every_vertex_has_a_list():
    graph = nx.gnp_random_graph(150, 0.2, 1)
    graph.add_edges_from(nx.complete_graph(range(0, 150, 10)).edges)
    allowed = {one: range(30 if one % 10 else 14) for one in graph}
    assert solve(graph, allowed=allowed, max_evaluations=10**7).culprits == tuple(range(0, 150, 10))


def test_no_worse_than_first_fit_decreasing():
    sizes = {item: 1 + item % 7 for item in range(21_000)}
    assert solve(Graph(21_000, []), capacity=10, sizes=sizes, max_evaluations=1).colors == 8400


def test_no_colouring_is_never_optimal():
    with pytest.warns(InputWarning, match="would outlast the time limit"):
        result = solve(nx.star_graph(3000), edges=True, capacity=2, time_limit=0.1)
    assert (result.feasible, result.optimal) == (None, False)


@pytest.mark.parametrize(
    "options",
    [
        {"star": True, "gaps": 2},
        {"star": True, "together": [[0, 50]], "capacity": 9},
        {"gaps": 3, "balanced": True, "capacity": 9},
        {"balanced": True, "balance_sizes": True, "sizes": {one: 1 + one % 4 for one in range(99)}},
        {"star": True, "minimize": "uncolored", "max_colors": 4},
    ],
    ids="+".join,
)
def test_mixed_options_get_a_colouring_without_sat(options, monkeypatch):
    monkeypatch.setattr("obeecol.solver.bounds.sat.MAX_CLAUSES", 0)
    result = solve(random_graph(100, 0.04, 1), max_evaluations=20_000, **options)
    assert result.feasible and result.colors < 50


def test_mypy_finds_a_misspelt_option(tmp_path):
    calls = 'obeecol.color([], time_limit=1, fixed={"a": 1})\nobeecol.color([], time_limt=1)\n'
    command = [sys.executable, "-m", "mypy", "--cache-dir", ROOT / ".mypy_cache" / "tests"]
    command += ["--no-site-packages", "--ignore-missing-imports", "--follow-imports=silent"]
    command += [write("use.py", f"import obeecol\n{calls}")]
    output = subprocess.run(
        command, capture_output=True, text=True, env={"MYPYPATH": ROOT / "src"}
    ).stdout
    assert 'use.py:3: error: Unexpected keyword argument "time_limt"' in output
    assert "use.py:2" not in output


def test_every_parameter_of_the_colony_is_typed():
    from obeecol.api.options import ColonyOptions
    from obeecol.colony.parameters import ColonyParameters

    assert list(ColonyOptions.__annotations__) == list(ColonyParameters.__annotations__)


@pytest.mark.parametrize("text", ["Seats,Period\n7,1\n6,2\n", "Period,Seats,Note\n1,7,new\n2,6,\n"])
def test_capacities_are_found_by_their_heading(text, tmp_path):
    (path := tmp_path / "seats.csv").write_text(text)
    assert solve(nx.empty_graph(2), sizes={0: 7, 1: 6}, capacity=path).coloring == {0: 1, 1: 2}


def test_too_little_room_is_counted():
    result = solve(nx.empty_graph(5), sizes=3, capacity={"hall": 7, "gym": 6})
    assert result.obstacle.endswith("need room for 15, and the colours have 13")

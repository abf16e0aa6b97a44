"""Solve, write and verify, for costs, capacity, gaps, stars and parallel edges."""

import json
from itertools import permutations
from pathlib import Path

import networkx as nx
import openpyxl
import pytest

from obeecol import color_edges, solve
from obeecol.cli import main

WHEEL = "from,to,w\n=a,b,2\nb,c,3\nc,d,1\nd,e,2\ne,=a,2\n" + "".join(
    f"hub,{one},4\n" for one in ["=a", *"bcde"]
)
SEASON = "home,away\n" + "".join(f"{a},{b}\n" for a, b in permutations("ABCDE", 2))
CASES = {
    "--max-colors 3 --minimize clashes --weights w": "1 clash, with 3 colours",
    "--max-colors 2 --minimize clashes --weights 0.5": "3 clashes at a cost of 1.5, with 2 colours",
    "--max-colors 2 --minimize uncolored": "2 vertices left out, with 2 colours",
    "--max-colors 4 --minimize uncolored --edges": "1 edge left out, with 4 colours",
    "--capacity 3 --sizes 2": "6 colours",
    "--gaps": "a span of 8 colours",
    "--star": "5 colours",
    "--edges --parallel": "10 colours",
}
OUTPUTS = [
    "a.json",
    "a.csv",
    "a.xlsx",
    "a.txt --by-class",
    "a.csv --by-class columns",
    "a.xlsx --by-class rows",
]
pytestmark = pytest.mark.filterwarnings("ignore:.*dropped weights")


@pytest.fixture(autouse=True)
def graphs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("wheel.csv").write_text(WHEEL)
    Path("season.csv").write_text(SEASON)


def run(command, capsys):
    return main(command.split()), capsys.readouterr().out


@pytest.mark.parametrize("flags", CASES)
def test_what_is_written_is_verified(flags, capsys):
    graph = "season.csv" if "parallel" in flags else "wheel.csv"
    for output in OUTPUTS:
        pictures = " --draw a.svg --plot b.svg" * (output == "a.json")
        status, printed = run(f"solve {graph} {flags} -o {output}{pictures}", capsys)
        assert (status, printed.splitlines()[0]) == (0, CASES[flags] + " (optimal)")
        status, printed = run(f"verify {graph} {output.split()[0]} {flags}", capsys)
        assert status == 0 and printed.startswith("legal: " + CASES[flags])


@pytest.mark.parametrize(
    ("flags", "colors", "fault"),
    [
        ("--gaps", "0 2 0 2 4 8", "'b' and 'c' are 2 apart, and need a gap of 3"),
        ("--star", "0 1 0 1 2 3", "the path '=a', 'b', 'c', 'd' has only two colours"),
        ("--capacity 1", "0 1 0 1 2 3", "holds 2, over the capacity of 1"),
        ("--max-colors 3 --minimize clashes", "0 1 0 1 2 3", "only 3 are allowed"),
        ("--max-colors 3 --minimize clashes", "0 1 0 1 2 -1", "'hub' has no colour"),
        ("--max-colors 3 --minimize uncolored", "0 1 0 1 0 -1", "share a colour"),
    ],
)
def test_verify_finds_the_fault(flags, colors, fault, capsys):
    Path("colors").write_text(colors)
    status, printed = run(f"verify wheel.csv colors {flags}", capsys)
    assert status == 1 and fault in printed


def test_a_false_cost_is_found(capsys):
    flags = "--max-colors 2 --minimize clashes"
    result = json.loads(run(f"solve wheel.csv {flags} --json", capsys)[1])
    assert len(result["clashes"]) == result["cost"] == result["trace"][-1]["cost"] == 3
    Path("a.json").write_text(json.dumps(result | {"cost": 2, "cost_bound": 2}))
    status, printed = run(f"verify wheel.csv a.json {flags}", capsys)
    assert status == 1 and "wrong cost: it is 3" in printed


def test_a_no_points_to_minimize(capsys):
    status, printed = run("solve wheel.csv --max-colors 3", capsys)
    assert status == 3 and "--minimize clashes" in printed
    status, printed = run("solve wheel.csv --max-colors 2 --minimize clashes --capacity 2", capsys)
    assert status == 3 and "the sizes alone need 3 classes" in printed


def test_a_workbook_by_class_holds_text(capsys):
    Path("days.csv").write_text("vertex,colors\n*,Tue; Mon\n")
    run(
        "solve wheel.csv --allowed days.csv --max-colors 2 --minimize uncolored"
        " -o a.xlsx --by-class columns",
        capsys,
    )
    top, *rows = openpyxl.load_workbook("a.xlsx").active.rows
    assert [cell.value for cell in top] == ["color", "Tue", "Mon", "(left out)"]
    assert [cell.data_type for row in rows for cell in row if cell.value == "=a"] == ["s"]


def test_parallel_edges_take_their_rules_in_turn_and_have_a_certificate(capsys):
    Path("fixed.csv").write_text("source,target,color\nA,B,first\nB,A,last\n")
    flags = "--edges --parallel --fixed fixed.csv"
    rows = json.loads(run(f"solve season.csv {flags} --json --max-colors 12", capsys)[1])[
        "coloring"
    ]
    assert ["A", "B", "first"] in rows and ["B", "A", "last"] in rows and len(rows) == 20
    run("solve season.csv --edges --parallel --certificate proof.json", capsys)
    assert (
        "at least 10"
        in run("verify season.csv --edges --parallel --certificate proof.json", capsys)[1]
    )
    assert "no certificate" in run("solve wheel.csv --gaps --certificate other.json", capsys)[1]


def test_a_multigraph_keeps_its_keys():
    graph = nx.MultiDiGraph([("b", "a", "x", {}), ("a", "b", "y", {}), ("b", "a", 7, {})])
    colors = color_edges(graph, fixed={("a", "b", "y"): "red"})
    assert set(colors) == set(graph.edges) and colors["a", "b", "y"] == "red"
    assert list(color_edges(nx.MultiGraph([(0, 1)]))) == [(0, 1)]  # As in earlier releases.
    assert list(color_edges(nx.MultiGraph([(0, 1)]), parallel=True)) == [(0, 1, 0)]


@pytest.mark.parametrize(
    "options",
    [
        {"star": True},
        {"gaps": 3},
        {"capacity": 2},
        *({"max_colors": 2, "minimize": one} for one in ("clashes", "uncolored")),
    ],
)
def test_no_vertices_and_the_tightest_limits(options):
    assert solve([], **options).optimal
    assert solve(nx.empty_graph(3), **options).optimal
    result = solve(nx.gnp_random_graph(400, 0.1, 1), max_evaluations=1, **options)
    assert result.feasible and len(result.coloring) + len(result.uncolored or ()) == 400

import csv
import json
import os
import pty
import signal
import subprocess

import numpy as np
import pytest

from obeecol import solve
from obeecol.cli import main
from obeecol.core import files
from obeecol.formats.readers.dimacs import format_dimacs

from helpers import OBEECOL, random_graph, run_command, trajectory

TRIANGLE_WITH_TAIL = "p edge 4 4\ne 1 2\ne 2 3\ne 1 3\ne 3 4\n"


@pytest.fixture(autouse=True)
def graph_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "graph.col").write_text(TRIANGLE_WITH_TAIL)


def test_json_is_all_that_goes_to_standard_output():
    done = run_command("solve", "-", "--json", input=TRIANGLE_WITH_TAIL + "e 4 4\n")
    result = json.loads(done.stdout)
    expected = {"vertices": 4, "edges": 4, "colors": 3, "lower_bound": 3, "optimal": True}
    assert expected.items() <= result.items() and {"evaluations", "seconds"} <= result.keys()
    assert list(result["coloring"]) == ["1", "2", "3", "4"]
    assert done.stderr.count("warning: standard input: dropped 1 self-loop") == 1


def test_colony_flags_choose_the_colony(capsys):
    flags = "--variant 3 --part-limit 2 --part-sol 2 5 --seed 7 --max-evaluations 300 --json"
    assert main(["solve", "graph.col", *flags.split()]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["algorithm"], result["seed"], result["evaluations"]) == ("obeecol", 7, 300)


def test_the_colony_is_the_papers_preset(tmp_path, capsys):
    graph, budget = random_graph(60, 0.5, 1), {"seed": 3, "max_evaluations": 3000}
    paper = solve(graph, algorithm="obeecol", pop_size=30, **budget)
    assert trajectory(solve(graph, preset="paper", pop_size=30, **budget)) == trajectory(paper)
    with pytest.raises(ValueError, match="CHANGELOG"):
        solve(graph, preset="strengthened")

    (tmp_path / "graph.col").write_bytes(format_dimacs(graph))
    flags = "--preset Paper --pop-size 30 --seed 3 --max-evaluations 3000 --json"
    assert main(["solve", "graph.col", *flags.split()]) == 0
    assert list(json.loads(capsys.readouterr().out)["coloring"].values()) == [
        *paper.coloring.values()
    ]
    assert main(["solve", "graph.col", "--preset", "paper", "--algorithm", "head"]) == 2


@pytest.mark.parametrize("output", ["out.csv", "out.tsv", "new/out.json"])
def test_what_solve_writes_verify_reads(tmp_path, capsys, output):
    edges = [
        ("from", "to"),
        ("=SUM(A1)", "a, b"),
        ("a, b", "$x^2$"),
        ("$x^2$", '<"é">'),
        ("-5", "@me"),
    ]
    with (tmp_path / "names.csv").open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream).writerows(edges)
    assert main(["solve", "names.csv", "-o", output, "--plot", "p.pdf", "--draw", "d.png"]) == 0
    assert main(["verify", "names.csv", output]) == 0
    assert "legal: 2 colours, 6 vertices" in capsys.readouterr().out
    assert "\n=" not in (tmp_path / output).read_text(encoding="utf-8")
    assert (tmp_path / "p.pdf").read_bytes().startswith(b"%PDF")
    assert (tmp_path / "d.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("coloring", "status", "message"),
    [
        ("1 0\n2 1\n3 2\n4 0\n", 0, "legal: 3 colours"),
        ("Vertex;Colour\n1;red\n2;green\n3;blue\n4;Red\n", 0, "legal: 3 colours"),
        ("c by another solver\ns col 4\nl 1 1\nl 2 2\nl 3 3\nl 4 4\n", 0, "legal: 4 colours"),
        ("# in vertex order\n5 6 7 5\n", 0, "legal: 3 colours"),
        ("1\n2\n3\n1\n", 0, "legal: 3 colours"),
        ("color,note,vertex\n0,a,1\n1,b,2\n2,,3\n0,c,4\n,,\n", 0, "legal: 3 colours"),
        ("vertex\n1\n2\n3\n4\n", 2, "must be numbers, not 'vertex'"),
        ("// by another solver\n[0, 1, 2, 0]", 0, "legal: 3 colours"),
        ('{"1": 0, "2": 1, "3": 2, "4": 2.0}', 1, "3 and 4 share a colour"),
        ("1 0\n2 1\n3 2\n", 1, "vertex 4 has no colour"),
        ("1 0\n2 1\n3 2\n4 -1\n", 1, "vertex 4 has no colour"),
        (
            "0 0\n1 1\n2 2\n3 0\n",
            2,
            "line 1: the graph has no vertex '0'; its vertices count from 1",
        ),
        ("1 0\n2 1\n3 2\n4 0\n4 2\n", 2, "line 5: vertex '4' is given a second colour"),
        ("[0, 1]", 2, "2 colours for 4 vertices"),
        ('{"1": 0,\n', 2, "bad JSON"),
    ],
)
def test_verify_checks_any_solvers_answer(tmp_path, capsys, coloring, status, message):
    (tmp_path / "answer").write_text(coloring)
    assert main(["verify", "graph.col", "answer"]) == status
    assert message in "".join(capsys.readouterr())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("slove graph.col", "did you mean 'solve'"),
        ("solve graph.col --algorithm dsatr", "did you mean 'dsatur'"),
        ("solve graph.col --time-limt 3", "did you mean '--time-limit'"),
        ("solve graph.col --repair kep", "did you mean 'keep'"),
        ("solve graph.col --seed x", "--seed"),
        ("solve graph.col --time-limit -1", "time_limit must be"),
        ("solve missing.col", "missing.col: No such file"),
        ("solve .", "Is a directory"),
        ("solve graph.col -o graph.col", "would overwrite the graph"),
        ("solve graph.col -o graph.col/x.csv", "cannot write"),
        ("solve graph.col --plot x.doc", "end the name in"),
        ("solve big.col --algorithm obeecol", "big.col, line 1: 20,000 vertices are too many"),
        ("verify graph.col", "add a COLORING"),
        ("verify .", "holds no runs"),
        ("fetch DSJC250.7", "did you mean"),
    ],
)
def test_a_mistake_gets_one_line(tmp_path, capsys, arguments, message):
    (tmp_path / "big.col").write_text("p edge 20000 1\ne 1 2\n")
    assert main(arguments.split()) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1) and message in err
    assert (tmp_path / "graph.col").read_text() == TRIANGLE_WITH_TAIL


def test_a_full_disk_loses_neither_the_old_file_nor_the_result(tmp_path, capsys, monkeypatch):
    def full(_descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "out.csv").write_text("old")
    monkeypatch.setattr(files.os, "fsync", full)
    assert main(["solve", "graph.col", "-o", "out.csv"]) == 2
    out, err = capsys.readouterr()
    assert out.startswith("3 colours") and "out.csv: No space left" in err
    assert (tmp_path / "out.csv").read_text() == "old"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["graph.col", "out.csv"]


@pytest.mark.parametrize(
    ("sent", "flags"),
    [(signal.SIGINT, ["--max-colors", "17"]), (signal.SIGTERM, ["--certificate", "proof.json"])],
)
def test_progress_on_a_terminal_and_a_signal_that_saves_the_colouring(sent, flags):
    np.savetxt("hard.txt", random_graph(150, 0.5, 1).edges, fmt="%d")
    terminal, line = pty.openpty()
    command = [*OBEECOL, "solve", "hard.txt", "--json", "--time-limit", "600", "-o", "o.csv"]
    with subprocess.Popen(
        command + flags,
        stdout=subprocess.PIPE,
        stderr=line,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(line)
        shown = b""
        while b"colours, found at" not in shown:
            shown += os.read(terminal, 1000)
        process.send_signal(sent)
        result = json.loads(process.communicate(timeout=60)[0])
    os.close(terminal)
    assert (process.returncode, result["stopped"], len(result["coloring"])) == (
        130,
        "interrupt",
        150,
    )
    assert main(["verify", "hard.txt", "o.csv"]) == 0


def test_an_old_output_keeps_its_permissions_or_is_said_to_stay(tmp_path, capsys):
    (output := tmp_path / "out.csv").write_text("old")
    output.chmod(0o600)
    assert main(["solve", "graph.col", "--max-colors", "2", "-o", "out.csv"]) == 3
    assert output.read_text() == "old" and "still has its old content" in capsys.readouterr().err
    assert main(["solve", "graph.col", "-o", "out.csv"]) == 0
    assert output.read_text() != "old" and output.stat().st_mode & 0o777 == 0o600


def test_standard_input_is_not_written_over(tmp_path):
    with (tmp_path / "graph.col").open() as graph:
        command = [*OBEECOL, "solve", "-", "-o", "graph.col"]
        assert subprocess.run(command, stdin=graph, capture_output=True).returncode == 2
    assert (tmp_path / "graph.col").read_text() == TRIANGLE_WITH_TAIL


def test_a_colour_is_drawn_in_the_hue_that_it_names(tmp_path):
    (tmp_path / "fixed.csv").write_text("vertex,colour\n1,red\n2,#123456\n")
    assert main(["solve", "graph.col", "--fixed", "fixed.csv", "--draw", "graph.svg"]) == 0
    picture = (tmp_path / "graph.svg").read_text()
    assert "fill: #ff0000" in picture and "fill: #123456" in picture


@pytest.mark.parametrize("name", ["o.csv", "o.txt", "o.json", "o.xlsx"])
@pytest.mark.parametrize("layout", [[], ["--by-class"], ["--by-class", "columns"]])
def test_a_line_break_in_a_name_survives_every_output(tmp_path, capsys, name, layout):
    (tmp_path / "g.csv").write_text('source,target\n"Art\nHistory",Law\nLaw,"Zoo\n#2"\n')
    assert set(solve("g.csv").coloring) == {"Art\nHistory", "Law", "Zoo\n#2"}
    if not (layout and name == "o.json"):
        assert main(["solve", "g.csv", "-o", name, *layout]) == 0
        assert main(["verify", "g.csv", name]) == 0, capsys.readouterr()


@pytest.mark.parametrize("guests", ["guest,diet\nAda,\nBo,vegan\nCy,\n", '["Cy"]', "Bo\nCy\n"])
def test_vertices_in_no_edge(tmp_path, capsys, guests):
    (tmp_path / "feuds.csv").write_text("source,target\nAda,Bo\n")
    (tmp_path / "guests").write_text(guests)
    (tmp_path / "fixed.csv").write_text("guest,colour\nCy,top\n")
    command = ["solve", "feuds.csv", "--fixed", "fixed.csv", "--json"]
    assert main(command) == 2 and "--vertices" in capsys.readouterr().err
    assert main([*command, "--vertices", "guests"]) == 0
    coloring = json.loads(capsys.readouterr().out)["coloring"]
    assert list(coloring) == ["Ada", "Bo", "Cy"] and coloring["Cy"] == "top"
    assert solve([("Ada", "Bo")], vertices=["Bo", "Cy"], capacity=1).colors == 3

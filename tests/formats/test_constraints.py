"""Files of constraints, and the command line."""

import gzip
import json
from pathlib import Path

import pandas as pd
import pytest

from obeecol import InputError, InputWarning, color
from obeecol.api.model_building import build_model
from obeecol.cli import main
from obeecol.formats.parsed import Options

EXAMS = [("Art", "Law"), ("Law", "Fine Art"), ("Fine Art", "Art")]
FIXED = {"Art": ["Mon 9:00"], "Fine Art": ["Tue"]}
ALLOWED = {"Art": ["Mon 9:00", "Tue"], "Fine Art": ["Tue"]}
NUMBERS = {1: [1, 2], 3: [2]}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("graph.csv").write_text("from,to\nArt,Law\nLaw,Fine Art\nFine Art,Art\n=Go,Art\n")


def lists_in(option, content, graph=EXAMS):
    Path("file").write_bytes(content.encode() if isinstance(content, str) else content)
    problem = build_model(graph, Options(), **{option: "file"})
    found = {}
    for owner, place in zip(problem.lists.owners, problem.lists.colors, strict=True):
        found.setdefault(problem.labels[owner], []).append(problem.lists.palette[place])
    return found


@pytest.mark.parametrize(
    "content",
    [
        "Art,Mon 9:00\nFine Art,Tue\n",
        "Exam;Slot\r\nArt;Mon 9:00\r\nLaw;\r\nFine Art;Tue",
        "Spring term\n# Agreed.\n\nvertex\tcolour\nArt\tMon 9:00\nFine Art\tTue\n".encode("utf-16"),
        gzip.compress(b'Art "Mon 9:00"\n"Fine Art" Tue\n', mtime=0),
        ",slot,room,exam\n0,Mon 9:00,B1,Art\n1,Tue,B1,Fine Art\n",
        '{"Art": "Mon 9:00", "Law": null, "Fine Art": "Tue"}',
        '[{"color": "Mon 9:00", "node": "Art"}, {"color": "Tue", "node": "Fine Art"}]',
    ],
    ids=range(7),
)
def test_fixed_colours(content):
    assert lists_in("fixed", content) == FIXED


@pytest.mark.parametrize(
    "content",
    [
        "Art,Mon 9:00,Tue\nFine Art,Tue,\n",
        "exam,slots\nArt,Mon 9:00,Tue\nFine Art,Tue\n",
        "exam,slot\nArt,Mon 9:00\nFine Art,Tue\nArt,Tue\n",
        "exam,slots\nArt,Mon 9:00; Tue\nFine Art,Tue\n",
        "Art: Mon 9:00, Tue\nFine Art: Tue\n",
        pd.Series(ALLOWED, name="allowed").rename_axis("exam").to_csv(),
        json.dumps(ALLOWED),
    ],
    ids=range(7),
)
def test_allowed_colours(content):
    assert lists_in("allowed", content) == ALLOWED


@pytest.mark.parametrize(
    "content",
    ["1 1 2\n3 2\n", "c lists\nf 1 1 2\nf 3 2\n", 'a,b\n1,"1, 2"\n3,2.0\n', "1,1 2\n3,02"],
)
def test_numbered_lists(content):
    assert lists_in("allowed", content, [(1, 2), (2, 3), (3, 1)]) == NUMBERS


def test_a_workbook():
    pd.DataFrame({"Exam": list(FIXED), "Slot": ["Mon 9:00", "Tue"]}).to_excel("book.xlsx")
    assert lists_in("fixed", Path("book.xlsx").read_bytes()) == FIXED


@pytest.mark.parametrize(
    ("option", "content", "message"),
    [
        ("fixed", "Arts,Mon\nLaw,Tue\n", "line 1: the graph has no vertex 'Arts'"),
        ("fixed", "Law,1\nArts,2\n", "line 2: the graph has no vertex 'Arts'"),
        ("fixed", "Arts,1\nLaw,2\n", "line 1: the graph has no vertex 'Arts'"),
        ("allowed", "Arts,Mon,Tue,Wed\nLaw,Tue\n", "line 1: the graph has no vertex 'Arts'"),
        ("fixed", "Art,Mon\nArt,Tue\n", "line 2: 'Art' is given a second colour"),
        ("fixed", '{"Art": 1, "Art": 2}', "the key 'Art' twice"),
        ("fixed", "Art,Mon,9\nLaw,Mon,11\n", "--slot-columns A B"),
        ("fixed", "exam,slot,room\nArt,Mon,B1\nLaw,Tue,B2\n", "--slot-columns A"),
        ("allowed", "exam,unavailable\nArt,Mon\n", "pass --forbidden"),
        ("allowed", "exam,slot,available\nArt,Mon,yes\nArt,Tue,no\n", "--slot-columns"),
        ("fixed", "Art,9:30\nLaw,9.30\n", "may be one"),
        ("allowed", "Art Mon 9:00 Tue 9:00\n", "has a space"),
        ("allowed", "Art,red blue\nLaw,blue green\n", "one colour or several"),
        ("fixed", "Art,#REF!\n", "spreadsheet's error"),
        ("fixed", '{"Art": 1', "bad JSON"),
        ("fixed", "# Nothing.\n", "holds no"),
    ],
)
def test_a_slip_is_not_passed_over(option, content, message):
    with pytest.raises(InputError, match=message):
        lists_in(option, content)


@pytest.mark.parametrize("other", ["mon 9", "Mon\N{NO-BREAK SPACE}9", "Mon  9."])
def test_two_spellings_are_one_colour(other):
    Path("file").write_text(f"Art,Mon 9\nLaw,{other}\n", encoding="utf-8")
    with pytest.warns(InputWarning, match="taken for"), pytest.raises(InputError, match="both"):
        color(EXAMS, fixed="file")


@pytest.mark.parametrize("output", ["out.csv", "out.json"])
@pytest.mark.parametrize(
    ("arguments", "rows"),
    [
        ("graph.csv --balanced --fixed rows", "Art,=Mon; 9\nLaw,$1$\n"),
        ("graph.csv --distance 2 --allowed rows", "Art,5,6\n"),
        ("graph.csv --edges --fixed rows --max-colors 3", "Law,Art,Final\n"),
        ("matrix.csv --matrix-columns --fixed rows", "y,first\n"),
    ],
)
def test_what_solve_writes_verify_reads(arguments, rows, output, capsys):
    Path("matrix.csv").write_text("x,y,z\n1,1,0\n0,1,1\n")
    Path("rows").write_text(rows)
    source, *flags = arguments.split()
    picture = ["--draw", "picture.svg"] * (output == "out.csv")
    assert main(["solve", source, *flags, "-o", output, *picture]) == 0
    assert main(["verify", source, output, *flags]) == 0
    assert "legal" in capsys.readouterr().out and Path("picture.svg").exists() == bool(picture)
    Path("rows").write_text(
        rows.partition("\n")[0].rpartition(",")[0].removesuffix(",5") + ",other"
    )
    assert main(["verify", source, output, *flags]) == 1
    assert "must have 'other'" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("flags", "answer", "message"),
    [
        ("--distance 2", "Art,0\nLaw,1\nFine Art,2\n=Go,1", "within 2 steps"),
        ("--max-colors 3", "Art,0\nLaw,1\nFine Art,2\n=Go,3", "only 3"),
        ("--edges", "Art,Law,0\nLaw,Fine Art,1\nArt,Fine Art,2\nArt,=Go,2", "meet"),
        ("--edges", "Art,Law,0\nLaw,Fine Art,1\nArt,Fine Art,2", "has no colour"),
    ],
)
def test_verify_finds_each_fault(flags, answer, message, capsys):
    Path("answer").write_text(answer)
    assert main(["verify", "graph.csv", "answer", *flags.split()]) == 1
    assert message in capsys.readouterr().out


def test_verify_checks_balance_and_only_the_bound_of_the_same_problem(capsys):
    Path("star").write_text("p edge 4 3\ne 1 2\ne 1 3\ne 1 4\n")
    assert main(["solve", "star", "-o", "plain.json"]) == 0
    assert main(["verify", "star", "plain.json", "--balanced"]) == 1
    assert main(["solve", "star", "--distance", "2", "-o", "far.json"]) == 0
    assert main(["verify", "star", "far.json"]) == 0
    assert "for other constraints" in capsys.readouterr().out
    assert main(["verify", "star", "far.json", "--edges"]) == 2


def test_no_colouring_is_written_when_there_is_none(capsys):
    Path("rows").write_text("Art,Mon\nLaw,Mon\n")
    command = ["solve", "graph.csv", "--fixed", "rows", "--draw", "picture.png", "-o"]
    assert main([*command, "out.csv"]) == 3
    assert "'Art' and 'Law' clash" in capsys.readouterr().out
    assert not Path("out.csv").exists() and not Path("picture.png").exists()
    assert main([*command, "rows"]) == 2 and "would overwrite" in capsys.readouterr().err


@pytest.mark.parametrize(
    "content",
    [
        ",party,size\n0,2,7\n1,0,5\n2,1,1\xa0000\n",
        "n,vertex\n7,2\n5,0\n1000,1\n",
        "room,id,size\nB1,2,7\nB2,0,5\nB3,1,1000\nTotal,,1012\n",
        '[{"size": 7, "id": 2}, {"size": 5, "id": 0}, {"size": 1000, "id": 1}]',
    ],
)
def test_numbered_items_are_told_from_an_index_and_from_their_numbers(content):
    Path("file").write_text(content, encoding="utf-8")
    problem = build_model([(0, 1), (1, 2)], Options(), capacity=1000, sizes=Path("file"))
    assert problem.sizes.units.tolist() == [5, 1000, 7]

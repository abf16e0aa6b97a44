"""Colours that a vertex may not take, and slots as people write them."""

import random
from datetime import date, datetime
from itertools import product
from pathlib import Path

import networkx as nx
import pytest

from obeecol import InputError, InputWarning, color, solve
from obeecol.cli import main

EXAMS = [("Art", "Law"), ("Law", "Zoo"), ("Zoo", "Art")]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("graph.csv").write_text("from,to\nArt,Law\nLaw,Zoo\nZoo,Art\n")


def written(content):
    Path("file.csv").write_bytes(content.encode() if isinstance(content, str) else content)
    return "file.csv"


@pytest.mark.parametrize("seed", range(25))
def test_the_fewest_colours_agree_with_trying_them_all(seed):
    rng, network = random.Random(seed), nx.gnp_random_graph(5, 0.5, seed=seed)
    ruled_out = {vertex: rng.sample("abc", rng.randint(0, 3)) for vertex in network}
    result = solve(network, forbidden=ruled_out)

    def is_legal(colors):
        is_proper = all(colors[a] != colors[b] for a, b in network.edges)
        return is_proper and all(colors[vertex] not in ruled_out[vertex] for vertex in network)

    fewest = min(len(set(one)) for one in product("abc1234", repeat=5) if is_legal(one))
    colors = color(network, forbidden=ruled_out)
    assert is_legal(colors)
    assert (len(set(colors.values())), result.optimal) == (fewest, True)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("exam,slots\nArt,1-3\nLaw,1\nZoo,3\n", "2 1 3"),
        ("exam,days\nArt,Mon/Tue\nLaw,Mon\nZoo,Wed\n", "Tue Mon Wed"),
        ("exam,days\nArt,any\nLaw,Mon\nZoo,Mon;Tue\n*,Mon;Tue;Wed\n", "Wed Mon Tue"),
        ("exam,Mon,Tue,Wed\nArt,x,x,\nLaw,x,,\nZoo,x,x,x\n", "Tue Mon Wed"),
        ("exam,Mon,Tue,Wed\nArt,1,1,0\nLaw,1,0,0\nZoo,1,1,1\n", "Tue Mon Wed"),
        (
            "exam,date,time\nArt,Mon,9:00\nLaw,Mon,14:00\nZoo,Tue,9:00\n",
            "Mon 9:00 Mon 14:00 Tue 9:00",
        ),
    ],
)
@pytest.mark.filterwarnings("ignore")
def test_slots_are_read_as_meant(text, expected):
    colors = color(EXAMS, allowed=written(text))
    found = " ".join(str(colors[exam]) for exam in ("Art", "Law", "Zoo"))
    assert found == expected


def test_a_heading_that_says_the_opposite_is_not_obeyed_backwards():
    path = written("exam,Unavailable\nArt,Mon\nLaw,Tue\n")
    with pytest.raises(InputError, match="--forbidden"):
        color(EXAMS, allowed=path)
    colors = color(EXAMS, forbidden=path)
    assert colors["Art"] != "Mon"
    assert colors["Law"] != "Tue"


def test_a_placeholder_is_no_slot():
    with pytest.warns(InputWarning, match="'Art' names no colour"):
        colors = color(EXAMS, fixed=written("exam,slot\nArt,TBD\nLaw,TBD\nZoo,Mon\n"))
    assert "TBD" not in colors.values()


def test_one_time_in_two_spellings_is_one_slot(capsys):
    path = written("exam,slot\nArt,9:00\nLaw,09:00\n")
    assert main(["solve", "graph.csv", "--fixed", path]) != 0
    assert "9:00" in "".join(capsys.readouterr())


def test_a_legacy_code_page_is_named_or_stated():
    path = written("exam,slot\nArt,Среда\n".encode("cp1251"))
    with pytest.warns(InputWarning, match="--encoding"):
        color(EXAMS, fixed=path)
    assert main(["solve", "graph.csv", "--fixed", path, "--encoding", "cp1251", "-o", "o.csv"]) == 0
    assert "Art,Среда" in Path("o.csv").read_text(encoding="utf-8-sig")


PERIODS = ["2027-05-20,09:00", "2027-05-20,14:00", "2027-05-21,09:00", "2027-05-21,14:00"]
LISTINGS = {
    "--allowed": "Exam,Date,Time\n" + "".join(f"*,{period}\n" for period in PERIODS),
    "--capacity": "Date,Time,Seats\n" + "".join(f"{period},9\n" for period in PERIODS),
}


@pytest.mark.parametrize("flag", LISTINGS)
@pytest.mark.parametrize(
    "day", ["2027-05-20", "20/05/2027", "5/20/2027", "20.5.2027", "20 May 2027"]
)
def test_a_date_stands_for_all_its_periods(flag, day, capsys):
    Path("periods.csv").write_text(LISTINGS[flag])
    rules = [
        flag,
        "periods.csv",
        "--forbidden",
        written(f"Exam,Unavailable\nArt,{day}\nLaw,{day}\n"),
    ]
    assert main(["solve", "graph.csv", *rules, "-o", "out.csv"]) == 0
    slots = dict(row.split(",") for row in Path("out.csv").read_text().splitlines())
    assert {slots["Art"], slots["Law"]} == {"2027-05-21 09:00", "2027-05-21 14:00"}
    Path("bad.csv").write_text("Art,2027-05-20 14:00\nLaw,2027-05-21 09:00\nZoo,2027-05-20 09:00\n")
    assert main(["verify", "graph.csv", "bad.csv", *rules]) == 1
    assert (
        main(
            [
                "solve",
                "graph.csv",
                flag,
                "periods.csv",
                "--fixed",
                written(f"Art,{day}\nLaw,{day}\nZoo,{day}\n"),
            ]
        )
        == 3
    )


def test_a_day_stands_for_its_periods_in_python_too():
    periods = [datetime(2027, 5, day, hour) for day in (20, 21) for hour in (9, 14)]
    colors = color(
        EXAMS, capacity=dict.fromkeys(periods, 9), forbidden={"Art": [date(2027, 5, 20)]}
    )
    assert colors["Art"].day == 21
    colors = color(
        EXAMS,
        fixed={"Art": "Mon 9:00"},
        forbidden={"Zoo": ["Mon"]},
        vertices=["Gym"],
        allowed={"Gym": ["Mon", "Tue"]},
    )
    assert colors["Gym"] in ("Mon 9:00", "Tue")


@pytest.mark.parametrize(
    "listing",
    [
        {"capacity": {"Mon": 9, "Tue": 9}},
        {"allowed": {exam: ["Mon", "Tue"] for exam in ("Art", "Law", "Zoo")}},
    ],
)
def test_once_the_colours_are_listed_there_are_no_others(listing):
    assert solve(EXAMS, max_colors=3, **listing).feasible is False
    assert solve(EXAMS, previous={"Art": "Wed"}, **listing).feasible is False
    for rule in ({"forbidden": {"Art": ["Tues"]}}, {"fixed": {"Art": "Tues"}}):
        with pytest.raises(InputError, match=r"'Tues'.*did you mean 'Tue'"):
            solve(EXAMS, **rule, **listing)


def test_a_capacity_of_zero_closes_a_colour_even_to_a_size_of_zero():
    assert color({"a": []}, capacity={"Mon": 0, "Tue": 1}, sizes=0) == {"a": "Tue"}
    assert solve({"a": []}, capacity={"Mon": 0}, sizes=0).feasible is False

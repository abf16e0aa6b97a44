"""A study's runs packed, merged, judged again and repeated."""

import csv
import json
import lzma
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from obeecol.cli import main
from obeecol.study.archive.pieces import Archive
from obeecol.study.records.record import read_run, write_record

from studies import lay_out, make_runs, with_published_values

pytestmark = pytest.mark.xdist_group("archive")

CONFIG = """
instances: [queen6_6, own.csv]
studies: [benchmark]
seeds: 10
benchmark: {max_evaluations: 20000, also: {no filling: {colony: {filling: neither}}}}
"""
RESULTS, RUNS = Path("results"), Path("docs/reference/runs")


def archive(action, *more):
    return main(["archive", action, *more, "--configfile", "mine.yaml"])


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    study = with_published_values(lay_out(tmp_path_factory.mktemp("finished"), CONFIG))
    (study / "own.csv").write_text("from,to\na,b\nb,c\nc,d\nd,e\ne,a\n")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(study)
        make_runs()
    return study


@pytest.fixture(autouse=True)
def study(finished, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(finished, tmp_path / "study"))
    monkeypatch.delenv("OBEECOL_INSTANCES", raising=False)


def queen_runs():
    return sorted((RESULTS / "runs").glob("queen6_6*/*/seed-*.json"))


def test_a_run_comes_back_whole_and_is_packed_once(capsys):
    assert archive("add") == archive("add") == 0
    assert "Added 0 " in capsys.readouterr().out and len(list(RUNS.iterdir())) == 1
    stored = list(Archive(RUNS).runs.values())
    assert queen_runs() and all(read_run(path) in stored for path in queen_runs())


def test_pieces_from_two_machines_merge_by_copying(capsys):
    elsewhere = shutil.copytree(Path(), Path("..", "elsewhere")).resolve()
    for path in queen_runs()[::2]:
        path.unlink()
    assert archive("add") == 0 and archive("rejudge") == 2
    assert "lacks the runs of" in capsys.readouterr().err
    assert archive("missing") == 0
    targets = capsys.readouterr().out.split()
    assert targets and all(one.startswith("results/batches/queen6_6") for one in targets)

    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(elsewhere)
        assert archive("add") == 0
    shutil.copytree(elsewhere / RUNS, RUNS, dirs_exist_ok=True)
    capsys.readouterr()
    assert archive("missing") == 0 and capsys.readouterr().out == ""


def test_an_unfinished_study_is_judged_on_the_runs_that_it_has_and_says_so():
    for path in queen_runs():
        if path.name == "seed-8.json":
            path.unlink()
    assert archive("add") == archive("rejudge") == archive("check") == 0
    assert "This study is not finished" in Path("docs/results.md").read_text(encoding="utf-8")
    queen = next(csv.DictReader(Path("docs/reference/table2.csv").read_text().splitlines()))
    assert (queen["runs"], queen["verdict"]) == ("7", "undecided")


def test_judging_again_needs_no_results_and_shows_what_a_threshold_moves(capsys):
    archive("add")
    shutil.rmtree(RESULTS)
    assert (archive("check"), archive("rejudge"), archive("check")) == (1, 0, 0)
    table = Path("docs/reference/table2.csv")
    assert ",replicates" in table.read_text()
    assert "not finished" not in Path("docs/results.md").read_text(encoding="utf-8")

    claims = Path("config/published/claims.yaml")
    claims.write_text(claims.read_text().replace("rate_margin: 0.3", "rate_margin: 0.01"))
    capsys.readouterr()
    assert archive("check") == 1 and str(table) in capsys.readouterr().out
    assert archive("rejudge") == 0 and ",replicates" not in table.read_text()


def test_replay_repeats_runs_and_names_the_graphs_that_it_lacks(capsys):
    archive("add")
    assert archive("replay", "--runs", "20", "--seed", "1") == 0
    output = capsys.readouterr().out
    assert output.count("same: queen6_6") == 20 and "OBEECOL_INSTANCES: own." in output
    assert archive("replay", "--runs", "1000") == 1


def with_a_later_step(path):
    run = read_run(path)
    last = run.trace[-1]._replace(evaluation=run.trace[-1].evaluation + 1)
    write_record(path, replace(run, trace=[*run.trace[:-1], last]))


def test_replay_fails_on_a_trace_that_the_code_does_not_give(capsys):
    for path in queen_runs():
        with_a_later_step(path)
    archive("add")
    assert archive("replay", "--runs", "2") == 1
    assert capsys.readouterr().out.count("its trace differs") == 2


def test_two_versions_of_one_run_are_refused(capsys):
    archive("add")
    with_a_later_step(queen_runs()[0])
    assert archive("add") == 2 and "two runs of seed 1 on queen6_6" in capsys.readouterr().err


def edited(packed):
    first, *rest = lzma.decompress(packed).splitlines()
    return lzma.compress(b"\n".join([json.dumps(json.loads(first) | {"runs": 1}).encode(), *rest]))


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda packed: packed[:-40], "not a piece"),
        (lambda _: b"version https://git-lfs.example/spec/v1\n", "not a piece"),
        (edited, "changed or renamed"),
    ],
)
def test_a_damaged_piece_is_named(capsys, damage, message):
    archive("add")
    (piece,) = RUNS.iterdir()
    piece.write_bytes(damage(piece.read_bytes()))
    assert archive("check") == 2 and f"{piece}: {message}" in capsys.readouterr().err

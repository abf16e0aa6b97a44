import csv
import json
import shutil
from pathlib import Path

import pytest

from obeecol import InputError
from obeecol.cli import main
from obeecol.study.records.record import read_run, write_record

# Written by the pipeline in format version 1. Every later release must read it as it is.
STORED = Path(__file__).with_name("format_1")


@pytest.fixture
def record_path(tmp_path):
    shutil.copytree(STORED, tmp_path / "results")
    return next((tmp_path / "results" / "runs").rglob("*.json"))


def test_a_version_1_record_opens_whole(record_path, tmp_path):
    record = read_run(record_path)
    assert (record.seed, record.colors, len(record.coloring)) == (1, 7, 36)
    assert record.trace[-1].colors == 7
    write_record(tmp_path / "copy.json", record)
    assert json.loads((tmp_path / "copy.json").read_text()) == json.loads(record_path.read_text())
    assert main(["verify", str(tmp_path / "results")]) == 0


@pytest.mark.parametrize(
    ("tamper", "message"),
    [
        (lambda run: run["coloring"].__setitem__(0, run["coloring"][1]), "share a colour"),
        (lambda run: run["coloring"].pop(), "35 vertices"),
        (lambda run: run["coloring"].__setitem__(0, 0.5), "not whole numbers"),
        (lambda run: run.update(colors=6), "not what it reports"),
        (lambda run: run["trace"][-1].update(evaluation=1), "changed since it was written"),
        (lambda run: run["graph"].update(edges_sha256="0"), "not the graph that it ran on"),
        (lambda run: run["graph"].update(file="gone"), "No such file"),
        (lambda run: run.pop("trace"), "not a run record"),
        (lambda run: run.update(format_version=99), "newer obeecol"),
    ],
)
def test_verify_fails_on_a_tampered_run(record_path, tmp_path, capsys, tamper, message):
    run = json.loads(record_path.read_text())
    tamper(run)
    record_path.write_text(json.dumps(run))
    assert main(["verify", str(tmp_path / "results")]) == 1
    error = capsys.readouterr().err
    assert message in error and str(record_path) in error


def test_a_version_2_failure_opens_whole(tmp_path, capsys):
    (path,) = STORED.with_name("format_2").rglob("*.json")
    failure = read_run(path)
    assert (failure.outcome, failure.cause) == ("crashed", "it exited with status 1")
    write_record(tmp_path / "copy.json", failure)
    assert json.loads((tmp_path / "copy.json").read_text()) == json.loads(path.read_text())
    assert main(["verify", str(STORED.with_name("format_2"))]) == 0
    assert "1 recorded without a colouring" in capsys.readouterr().out


@pytest.mark.parametrize(("version", "outcome"), [(1, "ok"), (2, "crashed")])
def test_a_stored_record_is_collected_without_its_config(version, outcome, tmp_path):
    assert main(["collect", str(STORED.with_name(f"format_{version}")), "--to", str(tmp_path)]) == 0
    (run,) = csv.DictReader((tmp_path / "runs.csv").read_text().splitlines())
    assert run["outcome"] == outcome and run["setting"] in (tmp_path / "stored.csv").read_text()


def test_half_a_record_is_never_a_result(record_path):
    record_path.write_bytes(record_path.read_bytes()[:200])
    with pytest.raises(InputError, match="not a run record"):
        read_run(record_path)

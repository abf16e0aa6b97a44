"""Whether an output is current follows from the files alone."""

import os
import shutil

import pytest

from obeecol.cli import main

from helpers import ROOT
from studies import lay_out, planned, rows, snakemake, stored_runs

pytestmark = pytest.mark.xdist_group("staleness")

TABLE1, TABLE2 = "results/tables/table1.csv", "results/tables/table2.csv"
FIGURE = "figures/starts.png"
TARGETS = TABLE1, TABLE2, FIGURE
CONFIG = """
instances: [queen5_5, own.csv]
studies: [benchmark, ablation]
ablation: {max_evaluations: 300}
"""


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    study = lay_out(tmp_path_factory.mktemp("finished"), CONFIG)
    (study / "own.csv").write_text("from,to\na,b\nb,c\nc,a\n")
    snakemake(study, *TARGETS)
    return study


@pytest.fixture
def study(finished, tmp_path):
    """As an archive would leave it: no .snakemake/, and times that say nothing."""
    copy = shutil.copytree(finished, tmp_path / "copy", ignore=shutil.ignore_patterns(".snakemake"))
    for path in copy.rglob("*"):
        os.utime(path, (1e9, 1e9))
    return copy


def edit(path, old, new):
    assert old in path.read_text()
    times = path.stat().st_atime, path.stat().st_mtime
    path.write_text(path.read_text().replace(old, new))
    os.utime(path, times)


def everything(study):
    paths = (path for path in study.rglob("*") if ".snakemake" not in path.parts)
    return {path: (path.stat().st_mtime_ns, path.read_bytes()) for path in paths if path.is_file()}


def test_new_times_alone_change_nothing(study):
    for path in [*(study / "results" / "batches").rglob("*"), study / "results" / "plan.json"]:
        os.utime(path)
    assert planned(study, *TARGETS) == set()


def test_more_seeds_reach_the_table_and_the_rest_is_called_old(study):
    before = stored_runs(study)
    output = snakemake(study, TABLE1, "--config", "seeds=4")
    after = stored_runs(study)
    assert {row["runs"] for row in rows(study, "table1")} == {"4"}
    assert before.items() < after.items()
    assert {path.name for path in after.keys() - before.keys()} == {"seed-4.json"}
    assert "not up to date: results/tables/table2.csv" in output

    snakemake(study, TABLE1)  # Going back needs no new run, but a new table.
    assert {row["runs"] for row in rows(study, "table1")} == {"3"}
    assert stored_runs(study) == after


def test_a_changed_graph_reaches_the_table(study):
    edit(study / "own.csv", "c,a", "c,d")
    snakemake(study, TABLE2)
    assert rows(study, "table2")[1]["best_k"] == "2"


def test_a_changed_published_value_reaches_the_table(study):
    edit(study / "config" / "published" / "table1.csv", "5972925", "1234567")
    next((study / "results" / "graphs").glob("le450*.gz")).unlink()  # A job upstream runs too.
    snakemake(study, TABLE1)
    assert rows(study, "table1")[0]["paper_aes"] == "1234567"


@pytest.mark.parametrize(
    ("path", "old", "new"),
    [
        ("config/published/claims.yaml", "rate_margin: 0.3", "rate_margin: 0.2"),
        ("workflow/scripts/report.py", "import sys", "import os, sys"),
        (TABLE2, "queen5_5", "queen6_6"),
    ],
)
def test_an_edit_in_the_study_outdates_the_table(study, path, old, new):
    edit(study / path, old, new)
    assert TABLE2 in planned(study, TABLE2)


@pytest.mark.parametrize(
    ("module", "reruns"),
    [
        ("study/report/figures/style.py", False),
        ("study/archive/pieces.py", False),
        ("colony/gpx.py", True),
    ],
)
def test_edited_code_outdates_what_it_affects(study, tmp_path, module, reruns):
    package = shutil.copytree(ROOT / "src" / "obeecol", tmp_path / "site" / "obeecol")
    with (package / module).open("a") as source:
        source.write("EDITED = True\n")
    outputs = planned(study, *TARGETS, env={"PYTHONPATH": str(package.parent)})
    assert set(TARGETS) <= outputs
    assert any("batches/" in path for path in outputs) == reruns


def test_a_deleted_run_is_repeated_for_a_table_but_not_by_a_dry_run(study):
    run = next((study / "results" / "runs").glob("queen5_5*/*/seed-2.json"))
    graph = next((study / "results" / "graphs").glob("own*.gz"))
    run.unlink()
    graph.unlink()
    before, others = everything(study), stored_runs(study)
    assert TABLE1 not in planned(study, *TARGETS)
    assert everything(study) == before
    snakemake(study, TABLE2)
    assert run.exists() and graph.exists() and others.items() < stored_runs(study).items()


def test_a_run_in_another_runs_place_is_refused(study):
    run = next((study / "results" / "runs").glob("queen5_5*/*/seed-2.json"))
    shutil.copy(run.with_name("seed-1.json"), run)
    assert "seed-2.json: holds another run" in snakemake(study, TABLE2, check=False)


def test_deleting_all_output_leaves_runs_that_can_be_checked(study):
    before = stored_runs(study)
    snakemake(study, "--delete-all-output")
    assert not (study / TABLE1).exists() and stored_runs(study) == before
    assert main(["verify", str(study / "results")]) == 0

"""No table is stale, even without Snakemake's records, and Snakemake says why a job runs."""

import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest

from obeecol.cli import main
from obeecol.study import hashes
from obeecol.study.jobs import products
from obeecol.study.planning.plan import Plan

from helpers import ROOT
from studies import (
    ENVIRONMENT,
    SNAKEMAKE,
    lay_out,
    planned,
    rows,
    snakemake,
    stored_runs,
    with_published_values,
)

pytestmark = pytest.mark.xdist_group("staleness")

TABLE1, TABLE2 = "results/tables/table1.csv", "results/tables/table2.csv"
CONFIG = """
instances: [queen5_5, own.csv]
studies: [benchmark, ablation]
ablation: {max_evaluations: 300, also: null}
"""


def new_study(folder):
    (lay_out(folder, CONFIG) / "own.csv").write_text("from,to\na,b\nb,c\nc,a\n")
    return with_published_values(folder)


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    snakemake(study := new_study(tmp_path_factory.mktemp("finished")), TABLE1, TABLE2)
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


def test_more_seeds_reach_the_table_and_the_rest_is_called_old(study):
    before = stored_runs(study)
    output = snakemake(study, TABLE1, "--config", "seeds=4")
    after = stored_runs(study)
    assert {row["runs"] for row in rows(study, "table1")} == {"4"}
    assert before.items() < after.items()
    assert {path.name for path in after.keys() - before.keys()} == {"seed-4.json"}
    assert "not up to date: results/tables/table2.csv" in output
    assert "Missing output files: results/batches/" in output and "Forced" not in output

    shutil.rmtree(study / ".snakemake")
    snakemake(study, TABLE1)  # Going back needs no new run, but the earlier table.
    assert {row["runs"] for row in rows(study, "table1")} == {"3"}
    assert stored_runs(study) == after


def test_a_changed_graph_and_a_changed_published_value_reach_their_tables(study):
    edit(study / "own.csv", "c,a", "c,d")
    edit(study / "config" / "published" / "table1.csv", "5972925", "1234567")
    next((study / "results" / "graphs").glob("le450*.gz")).unlink()  # A job upstream runs too.
    snakemake(study, TABLE1, TABLE2)
    assert rows(study, "table1")[0]["paper_aes"] == "1234567"
    assert rows(study, "table2")[1]["best_k"] == "2"


def test_an_edited_table_is_made_again_and_nothing_else_is_done(study):
    edit(study / TABLE2, "queen5_5", "queen6_6")
    assert {Path(one).with_suffix(".csv") for one in planned(study, TABLE1, TABLE2)} == {
        Path(TABLE2)
    }


@pytest.mark.parametrize(
    "path",
    ["config/published/claims.yaml", "workflow/scripts/mine.py", "package/report/style.py"],
)
def test_an_edit_changes_the_recipe(path, study, monkeypatch):
    monkeypatch.chdir(study)
    monkeypatch.setattr(products, "PACKAGE", study / "package")
    (study / "package" / "report").mkdir(parents=True)
    (study / "workflow" / "scripts").mkdir(parents=True)
    before = products.recipe(plan := Plan({}, []))
    with Path(path).open("a") as stream:
        stream.write("# Edited.\n")
    assert products.recipe(plan) != before


def test_an_edited_solver_makes_new_runs(study, tmp_path):
    package = shutil.copytree(hashes.PACKAGE, tmp_path / "src" / "obeecol")
    for name in ("Snakefile", "workflow", "config", "docs"):
        (tmp_path / name).symlink_to(ROOT / name)
    with (package / "colony" / "gpx.py").open("a") as source:
        source.write("EDITED = True\n")
    outputs = planned(study, TABLE2, env={"PYTHONPATH": str(package.parent)})
    assert TABLE2 in outputs and any("batches/" in path for path in outputs)


def test_a_deleted_run_is_repeated_for_a_table_but_not_by_a_dry_run(study):
    run = next((study / "results" / "runs").glob("queen5_5*/*/seed-2.json"))
    graph = next((study / "results" / "graphs").glob("queen5_5*.gz"))
    run.unlink()
    graph.unlink()
    before, others = everything(study), stored_runs(study)
    assert TABLE1 not in planned(study, TABLE1, TABLE2)
    assert everything(study) == before
    snakemake(study, TABLE2)
    assert run.exists() and graph.exists() and others.items() < stored_runs(study).items()


def test_forcing_the_search_makes_its_runs_again(study):
    before = stored_runs(study)
    snakemake(study, TABLE2, "--forcerun", "search")
    again = {path.parts[-3][:3] for path, at in stored_runs(study).items() if at != before[path]}
    assert again == {"que", "own"}


def test_a_run_in_another_runs_place_is_refused(study):
    run = next((study / "results" / "runs").glob("queen5_5*/*/seed-2.json"))
    shutil.copy(run.with_name("seed-1.json"), run)
    assert "seed-2.json: holds another run" in snakemake(study, TABLE2, check=False)


def test_deleting_all_output_leaves_runs_that_can_be_checked(study):
    before = stored_runs(study)
    snakemake(study, "--delete-all-output")
    assert not (study / TABLE1).exists() and stored_runs(study) == before
    assert main(["verify", str(study / "results")]) == 0


def test_a_killed_run_resumes_on_one_core_to_the_same_tables(finished, tmp_path):
    study = new_study(tmp_path)
    options = {"cwd": study, "env": ENVIRONMENT, "stderr": subprocess.DEVNULL}
    command = [*SNAKEMAKE, "--cores", "2", "--", TABLE1, TABLE2]
    with subprocess.Popen(command, start_new_session=True, **options) as run:
        while len(stored_runs(study)) < 10:
            assert run.poll() is None
            time.sleep(0.02)
        os.killpg(run.pid, signal.SIGKILL)
    survivors = stored_runs(study)
    assert main(["verify", str(study / "results")]) == 0

    snakemake(study, TABLE1, TABLE2, "--nolock", cores=1)  # The killed run left its lock.
    assert survivors.items() < stored_runs(study).items()
    for table in (study / "results" / "tables").glob("table*"):
        assert table.read_bytes() == (finished / table.relative_to(study)).read_bytes()


def test_ctrl_c_says_how_to_go_on_and_does_not_wait_for_the_rate_limit(tmp_path):
    study = new_study(tmp_path)
    options = {"cwd": study, "env": ENVIRONMENT, "stderr": subprocess.PIPE, "text": True}
    options["preexec_fn"] = lambda: signal.signal(signal.SIGINT, signal.default_int_handler)
    command = [*SNAKEMAKE, "--cores", "1", "--max-jobs-per-timespan", "1000/1h", "--", TABLE1]
    with subprocess.Popen(command, start_new_session=True, **options) as run:
        while not stored_runs(study):
            assert run.poll() is None
            time.sleep(0.02)
        os.killpg(run.pid, signal.SIGINT)
        try:
            assert "give the same command again" in run.communicate(timeout=120)[1]
        finally:
            run.kill()


def test_a_study_in_storage_needs_no_shared_input_or_output(finished, tmp_path):
    pytest.importorskip("snakemake_storage_plugin_fs")
    if not shutil.which("rsync"):
        pytest.skip("the storage plugin needs rsync")
    study, storage = new_study(tmp_path / "study"), tmp_path / "storage"
    flags = ["--default-storage-provider", "fs", "--default-storage-prefix", str(storage)]
    flags += ["--shared-fs-usage", "persistence", "software-deployment", "sources", "source-cache"]
    snakemake(study, "--until", "search", *flags)
    shutil.rmtree(study / ".snakemake")  # As if the next jobs ran on another machine.
    snakemake(study, TABLE2, *flags)
    assert (storage / TABLE2).read_bytes() == (finished / TABLE2).read_bytes()
    assert not stored_runs(study)


def test_the_rules_use_nothing_private_of_snakemakes():
    text = "".join(path.read_text() for path in (ROOT / "workflow" / "rules").iterdir())
    assert "workflow.dag." not in text and "workflow._" not in text and "conda:" not in text

"""A study that an earlier release laid out keeps its own workflow, which must keep running."""

import io
import subprocess
import tarfile

import pytest

from obeecol.study.archive.pieces import Archive
from obeecol.study.archive.replay import replay

from helpers import ROOT
from studies import rows, snakemake


def extract(release, folder, *parts):
    archive = subprocess.run(["git", "archive", release, *parts], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"needs the commit {release}, which a shallow clone lacks")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extraction_filter = getattr(tarfile, "data_filter", None)  # New in Python 3.11.4.
        files.extractall(folder)


def test_the_released_archive_opens_and_its_runs_replay(tmp_path):
    extract("a19b3d6", tmp_path, "docs/reference/runs")
    archive = Archive(tmp_path / "docs" / "reference" / "runs")
    outcomes = [same for same, _ in replay(archive, [], 25, 0.5, 1) if same is not None]
    assert len(archive.runs) >= 7144 and outcomes == [True] * 25


@pytest.mark.parametrize("release", ["032c827", "d24a3da", "a19b3d6"])
def test_the_released_workflow_runs_on_this_package(tmp_path, release):
    extract(release, tmp_path, "Snakefile", "config", "workflow", "profiles", "environment.yml")
    (tmp_path / "mine.yaml").write_text(
        "instances: [queen5_5]\nper_graph: {queen5_5: {pop_size: 50}}\n"
    )
    # With --until the whole study is planned, though only these are made.
    snakemake(tmp_path, "--until", "results/tables/table2.csv", "results/tables/settings.csv")
    assert "pop_size 50" in [row["tuned_values"] for row in rows(tmp_path, "settings")]
    assert [(row["instance"], row["best_k"]) for row in rows(tmp_path, "table2")] == [
        ("queen5_5", "5")
    ]

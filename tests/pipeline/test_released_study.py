"""A study that an earlier release laid out keeps its own workflow, which must keep running."""

import io
import subprocess
import tarfile

import pytest

from helpers import ROOT
from studies import rows, snakemake

RELEASE = "032c827"


def test_the_released_workflow_runs_on_this_package(tmp_path):
    parts = ["Snakefile", "config", "workflow", "profiles", "environment.yml"]
    archive = subprocess.run(["git", "archive", RELEASE, *parts], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"needs the commit {RELEASE}, which a shallow clone lacks")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(tmp_path, filter="data")
    (tmp_path / "mine.yaml").write_text("instances: [queen5_5]\n")
    snakemake(tmp_path, "--dry-run")
    snakemake(tmp_path, "results/tables/table2.csv")
    assert [(row["instance"], row["best_k"]) for row in rows(tmp_path, "table2")] == [
        ("queen5_5", "5")
    ]

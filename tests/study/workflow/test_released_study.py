"""A study that an earlier release laid out keeps its own workflow, which must keep running."""

import io
import subprocess
import tarfile

import pytest

from helpers import ROOT
from studies import rows, snakemake


@pytest.mark.parametrize("release", ["032c827", "d24a3da"])
def test_the_released_workflow_runs_on_this_package(tmp_path, release):
    parts = ["Snakefile", "config", "workflow", "profiles", "environment.yml"]
    archive = subprocess.run(["git", "archive", release, *parts], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"needs the commit {release}, which a shallow clone lacks")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(tmp_path, filter="data")
    (tmp_path / "mine.yaml").write_text(
        "instances: [queen5_5]\nper_graph: {queen5_5: {pop_size: 50}}\n"
    )
    snakemake(tmp_path, "--dry-run")
    snakemake(tmp_path, "results/tables/table2.csv", "results/tables/settings.csv")
    assert "pop_size 50" in [row["tuned_values"] for row in rows(tmp_path, "settings")]
    assert [(row["instance"], row["best_k"]) for row in rows(tmp_path, "table2")] == [
        ("queen5_5", "5")
    ]

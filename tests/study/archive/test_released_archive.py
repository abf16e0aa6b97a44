"""What an earlier release stored must open whole."""

import io
import subprocess
import tarfile

import pytest

from obeecol.cli import main
from obeecol.study.archive.pieces import Archive
from obeecol.study.archive.replay import replay

from helpers import ROOT
from studies import rows


def extract(release, folder, *parts):
    archive = subprocess.run(["git", "archive", release, *parts], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"needs the commit {release}, which a shallow clone lacks")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extraction_filter = getattr(tarfile, "data_filter", None)  # New in Python 3.11.4.
        files.extractall(folder)


def test_the_first_released_archive_opens_whole_and_gives_tables(tmp_path):
    extract("a19b3d6", tmp_path, "docs/reference/runs")
    archive = Archive(tmp_path / "docs" / "reference" / "runs")
    assert len(archive.runs) >= 7144 and archive.findings
    assert main(["collect", str(tmp_path), "--to", str(tmp_path / "results" / "tables")]) == 0
    runs = rows(tmp_path, "runs")
    assert len(runs) == len(archive.runs) == sum(int(x["runs"]) for x in rows(tmp_path, "stored"))
    assert {("largest", "0.2")} <= {(run["copied_class"], run["crowding"]) for run in runs}
    assert all(same is not False for same, _ in replay(archive, [], 25, 0.5, 1))

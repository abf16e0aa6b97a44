"""Studies on disk, and the real workflow run in them."""

import csv
import os
import re
import subprocess
import sys

from obeecol.cli import main

SNAKEMAKE = [sys.executable, "-m", "snakemake", "--configfile", "config/smoke.yaml", "mine.yaml"]
ENVIRONMENT = {key: value for key, value in os.environ.items() if key != "OBEECOL_INSTANCES"}


def lay_out(folder, config):
    assert main(["init", str(folder)]) == 0
    (folder / "mine.yaml").write_text(config)
    return folder


def snakemake(study, *arguments, cores=2, check=True, env=None):
    command = [*SNAKEMAKE, "--cores", str(cores), "--nocolor", *arguments]
    environment = ENVIRONMENT | (env or {})
    done = subprocess.run(command, cwd=study, env=environment, capture_output=True, text=True)
    output = done.stdout + done.stderr
    assert (done.returncode == 0) == check, output[-3000:]
    return output


def planned(study, *arguments, **options):
    """The outputs that a run would make."""
    lines = re.findall(r"^ +output: (.*)", snakemake(study, "-n", *arguments, **options), re.M)
    return {path for line in lines for path in line.split(", ")}


def rows(study, table):
    with (study / "results" / "tables" / f"{table}.csv").open(encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


def stored_runs(study):
    return {path: path.stat().st_mtime_ns for path in (study / "results" / "runs").rglob("*.json")}

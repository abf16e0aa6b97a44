"""Studies on disk, and the real workflow run in them."""

import csv
import os
import re
import subprocess
import sys
from pathlib import Path

from obeecol.cli import main
from obeecol.study.analysis.study import Study
from obeecol.study.inputs.config import load_config
from obeecol.study.jobs.batches import batches_for
from obeecol.study.jobs.execute import Runs, make_batch, make_findings, write_graph
from obeecol.study.jobs.products import archive_folder
from obeecol.study.planning.from_config import make_plan

from helpers import ROOT

# Garbage collection is a third of the time that Snakemake takes to start and to exit.
_MAIN = "import atexit, gc; gc.disable(); atexit.register(gc.freeze); import snakemake.__main__"
SNAKEMAKE = [sys.executable, "-c", _MAIN, "--configfile", "config/smoke.yaml", "mine.yaml"]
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


def plan_here(**overrides):
    """That of the study in the working directory."""
    files = [Path("config/config.yaml"), Path("mine.yaml")]
    return make_plan(load_config(Path("workflow/schemas/config.schema.yaml"), files, overrides))


def make_runs(**overrides):
    """What the rules up to `search` do, without starting Snakemake."""
    plan, results = plan_here(**overrides), Path("results")
    runs = Runs(results, archive_folder(plan))
    for instance in plan.all_instances:
        write_graph(results, instance)
    for job in plan.optimizations:
        make_findings(runs, job)
    for batch in batches_for(plan, plan.series):
        make_batch(runs, batch)
    study = Study(results, Path("config/published"))
    study.plan = plan
    return study


def reference_plan(**overrides):
    files = [ROOT / "config" / name for name in ("config.yaml", "reference.yaml")]
    schema = ROOT / "workflow" / "schemas" / "config.schema.yaml"
    return make_plan(load_config(schema, files, {"download": True} | overrides), ROOT / "none")

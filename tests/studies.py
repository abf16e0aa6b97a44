"""Studies on disk, and the real workflow run in them."""

import csv
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from obeecol.cli import main
from obeecol.study.analysis.runs import read_runs
from obeecol.study.inputs.config import load_config
from obeecol.study.jobs.batches import Batches
from obeecol.study.jobs.collect import from_batches, write_tidy_tables
from obeecol.study.jobs.execute import make_batch, write_graph
from obeecol.study.jobs.products import products
from obeecol.study.planning.experiments import make_plan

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


def make_runs(**overrides):
    """What the rules up to `collect` do for the study in the working directory."""
    plan = make_plan(load_config([Path("config/config.yaml"), Path("mine.yaml")], overrides))
    for instance in plan.graphs.values():
        write_graph(Path("results"), instance)
    batches = Batches(plan).by_name.values()
    for batch in batches:
        make_batch(Path(batch.path), batch)
    return tidy(from_batches(plan, plan.series, [batch.path for batch in batches]), Path("results"))


def default_products():
    return products(make_plan(load_config([], {"download": True}))).values()


def tidy(found, folder):
    write_tidy_tables(found, folder / "runs.csv", folder / "traces.csv")
    return read_runs([folder / "runs.csv"], [folder / "traces.csv"])


def reference_plan(**overrides):
    config = load_config([ROOT / "config" / "reference.yaml"], {"download": True} | overrides)
    return make_plan(config)


def with_published_values(study):
    """Give the study its own copy, to edit."""
    shutil.copytree(ROOT / "config" / "published", study / "config" / "published")
    return study

# Checks the config, and turns it into the plan that the rules follow.

import os
import sys
from pathlib import Path

from obeecol.cli import guarded
from obeecol.experiment.batches import batches_of, forget_incomplete
from obeecol.experiment.config import load_config
from obeecol.experiment.fingerprint import folder_fingerprint
from obeecol.experiment.outputs import FIGURE_KINDS, FIGURES, REFERENCE_FIGURES, TABLE_KINDS, TABLES
from obeecol.experiment.studies import make_plan

# Relative, so that moving a study changes no job.
ROOT = Path(os.path.relpath(workflow.basedir))
SCRIPTS = ROOT / "workflow" / "scripts"
PUBLISHED = sorted((ROOT / "config" / "published").glob("*.csv"))
ENVIRONMENT = str(ROOT.resolve() / "environment.yml")
PYTHON = sys.executable


def read_plan():
    global PLAN
    # Not `configfile:`, whose reader takes only UTF-8 and lets a repeated key pass.
    files = [ROOT / "config" / "config.yaml", *workflow.overwrite_configfiles]
    schema = ROOT / "workflow" / "schemas" / "config.schema.yaml"
    PLAN = make_plan(load_config(schema, files, workflow.config_settings.config))


if status := guarded(read_plan):
    sys.exit(status)

GRAPHS = {series.instance.key: series.instance for series in PLAN.series}
BATCHES_OF = batches_of(PLAN.series)
BATCHES = {batch.name: batch for batches in BATCHES_OF.values() for batch in batches}
forget_incomplete(BATCHES.values(), Path("results"))


def receipts(chosen):
    names = {batch.name for series in chosen for batch in BATCHES_OF[series.folder]}
    return [f"results/batches/{name}.txt" for name in sorted(names)]


def graph_megabytes(key):
    path = Path(GRAPHS[key].path or "")
    return path.stat().st_size * (4 if path.suffix == ".gz" else 1) >> 20 if path.is_file() else 0

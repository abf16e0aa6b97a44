# Checks the config, and turns it into the plan that the rules follow.

import re
import sys
import time
from pathlib import Path

from obeecol.core.guard import guarded
from obeecol.study.archive.pieces import DEFAULT_PUBLISHING, PUBLISHED_SUFFIXES
from obeecol.study.inputs.config import load_config
from obeecol.study.jobs.batches import Batches, has_lost_a_run
from obeecol.study.jobs.products import context, products, recipe
from obeecol.study.jobs.progress import Work, cancel_timers
from obeecol.study.planning.experiments import make_plan
from obeecol.study.receipts import is_current, outdated_outputs
from obeecol.study.scaffold import SCRIPTS, template_folder


def read_plan():
    global PLAN, PRODUCTS
    # Not `configfile:` and `validate`: the one takes only UTF-8 and lets a repeated key pass, and
    # the other answers a misspelt key with a page of the schema.
    own = [Path(STUDY_CONFIG)] if "STUDY_CONFIG" in globals() else []
    PLAN = make_plan(load_config(own, config, workflow.overwrite_configfiles))
    PRODUCTS = products(PLAN)


if status := guarded(read_plan):
    sys.exit(status)
BATCHES, RECIPE, STUDIES = Batches(PLAN), recipe(PLAN), PLAN.config["studies"]
if workflow.is_main_process:
    WORK = Work(PLAN, BATCHES.by_name.values())
    print(
        *PLAN.notices,
        WORK.announcement(workflow.resource_settings.cores),
        sep="\n",
        file=sys.stderr,
    )

# A plain string, since `ancient(rules.plan.output)` would mark that file for every rule.
PLAN_FILE = "results/plan.json"


wildcard_constraints:
    graph=r"[\w.-]+",
    setting=r"[\w.-]+",
    seeds=r"\d+-\d+",
    experiment="|".join(map(re.escape, STUDIES)),
    table="|".join(re.escape(name) for kind, name in PRODUCTS if kind == "table"),
    figure="|".join(re.escape(name) for kind, name in PRODUCTS if kind == "figure"),


def batch(wildcards):
    return BATCHES.by_name["{graph}/{setting}/seeds-{seeds}".format(**wildcards)]


def batches_of(*experiments):
    return [batch.path for batch in BATCHES.serving(PLAN.select(*experiments))]


def megabytes(instance):
    path = Path(instance.path or "")
    return path.stat().st_size * (4 if path.suffix == ".gz" else 1) >> 20 if path.is_file() else 0


def again_if_forced(wildcards, output):
    """A search keeps the runs that it finds, unless the user forces the job."""
    asked = workflow.dag_settings
    forced = {*map(str, asked.forcerun), *(asked.targets if asked.forcetargets else ())}
    return ["--again"] if asked.forceall or forced & {"search", output[0]} else []


def from_script(kind):
    """The inputs of a table or a figure: the tidy tables of its script's experiments."""

    def inputs(wildcards):
        product = PRODUCTS[kind, wildcards[kind]]
        runs, traces = (expand(path, experiment=product.experiments) for path in TIDY)
        return {"runs": runs, "traces": traces, "clock": unless_current(product.outputs)}

    return inputs


# The one workaround. Without its records in .snakemake/, Snakemake does not see that the config or
# the code behind an output has changed. So a job whose outputs are out of date gets this file as an
# input, made newer than they are.
CLOCK = Path(".snakemake/outdated")


def clock(is_outdated):
    """`is_outdated` is None for outputs in remote storage, which cannot be compared."""
    if is_outdated or not CLOCK.exists():
        CLOCK.write_text(str(time.time_ns()))
    return local(str(CLOCK)) if is_outdated is not False else ancient(local(str(CLOCK)))


def unless_current(outputs):
    are_here = outputs and Path(outputs[0]).exists()
    return clock(not all(is_current(path, RECIPE) for path in outputs) if are_here else None)


def plan_and_clock(wildcards):
    """Snakemake never looks at the clock of a job whose `ancient` input is being made anew."""
    is_outdated = has_lost_a_run(batch(wildcards))
    return {"plan": PLAN_FILE if is_outdated else ancient(PLAN_FILE), "clock": clock(is_outdated)}

# Checks the config, and turns it into the plan that the rules follow.

import os
import sys
from pathlib import Path

from obeecol.study.workflow import FIGURES, TABLES, Ledger
from obeecol.study.workflow import guarded, load_config, make_plan, wanted

# Relative, so that moving a study changes no job.
ROOT = Path(os.path.relpath(workflow.basedir))
SCRIPTS = ROOT / "workflow" / "scripts"
ENVIRONMENT = str(ROOT.resolve() / "environment.yml")
PYTHON = sys.executable


def read_plan():
    global PLAN
    # Not `configfile:`, whose reader takes only UTF-8 and lets a repeated key pass.
    files = [ROOT / "config" / "config.yaml", *workflow.overwrite_configfiles]
    schema = ROOT / "workflow" / "schemas" / "config.schema.yaml"
    PLAN = make_plan(load_config(schema, files, workflow.config_settings.config), root=ROOT)


if status := guarded(read_plan):
    sys.exit(status)

LEDGER = Ledger(PLAN, ROOT)


def needs(inputs, output, is_current):
    """A job's inputs. The job runs if its stamp is out of date, whatever the files' times say.

    Snakemake's own triggers need .snakemake/, and miss a deleted file behind a finished target.
    This does what --forcerun does, without making the output a target. Snakemake overlooks a forced
    job behind one that runs, unless that is a direct input and not ancient. So `inputs` must have
    every job upstream.
    """
    if is_current:
        return [ancient(path) for path in inputs]
    workflow.dag.forcefiles.add(output)
    return inputs


def plan_needs(wildcards):
    return needs([], "results/plan.json", LEDGER.plan_is_current)


def graph_needs(wildcards):
    return needs([], graph_receipt(wildcards.graph), LEDGER.graph_is_current(wildcards.graph))


def optimization_needs(wildcards):
    name = wildcards.optimization
    graphs = [graph_receipt(one.key) for one in LEDGER.optimizations[name].instances]
    return needs(graphs, optimization_receipt(name), LEDGER.optimization_is_current(name))


def search_needs(wildcards):
    batch = LEDGER.batches[wildcards.batch]
    tunings = [optimization_receipt(one.tuned_by) for one in batch.members if one.tuned_by]
    return needs(
        [graph_receipt(batch.series.instance.key), *tunings],
        f"results/batches/{wildcards.batch}.txt",
        LEDGER.batch_is_current(wildcards.batch),
    )


def product_needs(kind):
    def inputs(wildcards):
        product = LEDGER.products[kind, wildcards.get(kind, "")]
        chosen = PLAN.select(*product.studies)
        runs, used = LEDGER.receipts(chosen), {series.instance.key for series in chosen}
        for job in PLAN.optimizations_of(*product.studies):
            runs.append(optimization_receipt(job.name))
            used |= {instance.key for instance in job.instances}
        graphs = map(graph_receipt, LEDGER.graphs if kind in ("html", "docs") else sorted(used))
        is_current = LEDGER.product_is_current(kind, product.name)
        return needs(
            ["results/plan.json", *runs, *graphs, *product.parts], product.stamp, is_current
        )

    return inputs


def outputs_of(kind):
    return [*LEDGER.products[kind, ""].outputs, LEDGER.products[kind, ""].stamp]


def graph_receipt(key):
    return f"results/stamps/graph/{key}.txt"


def optimization_receipt(name):
    return f"results/stamps/optimized/{name}.txt"


def graph_megabytes(key):
    path = Path(LEDGER.graphs[key].path or "")
    return path.stat().st_size * (4 if path.suffix == ".gz" else 1) >> 20 if path.is_file() else 0


def closing_notices():
    notices = [PLAN.stand_in_notice, *PLAN.left_out_notices]
    if old := Ledger(PLAN, ROOT).leftovers():
        more = f" and {len(old) - 6} more" * (len(old) > 6)
        notices.append(
            f"Left from an earlier config, and not up to date: {', '.join(old[:6])}{more}."
        )
    return filter(None, notices)

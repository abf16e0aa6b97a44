"""Collect the runs of some experiments into the two tidy tables."""

import sys

from obeecol.core.guard import guarded
from obeecol.study.jobs.collect import from_batches, write_tidy_tables
from obeecol.study.planning.plan import Plan
from obeecol.study.receipts import write_receipts

plan = Plan.read(snakemake.input.plan)
found = from_batches(plan, plan.select(*snakemake.params.experiments), snakemake.input.batches)
if status := guarded(lambda: write_tidy_tables(found, *snakemake.output)):
    sys.exit(status)
write_receipts(snakemake.output, snakemake.params.recipe)

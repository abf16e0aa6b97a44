"""Each graph's best colouring, under its own labels."""

import json
from pathlib import Path

from obeecol.core.files import write_atomically
from obeecol.formats.writing import coloring_table
from obeecol.study.jobs.collect import from_batches
from obeecol.study.planning.plan import Plan
from obeecol.study.receipts import write_receipts

plan = Plan.read(snakemake.input.plan)
runs = from_batches(plan, plan.select(*snakemake.params.experiments), snakemake.input.batches)
best = {}
for series, run, _ in runs:
    known = best.setdefault(series.instance.key, run)
    if getattr(run, "colors", float("inf")) < getattr(known, "colors", float("inf")):
        best[series.instance.key] = run
for facts, output in zip(map(Path, snakemake.input.graphs), snakemake.output, strict=True):
    # Where every run failed the table has no rows, and so passes for no colouring.
    coloring = getattr(best[facts.stem], "coloring", [])
    labels = json.loads(facts.read_bytes())["labels"] if coloring else []
    write_atomically(output, coloring_table(zip(labels, coloring, strict=True)))
write_receipts(snakemake.output, snakemake.params.recipe)

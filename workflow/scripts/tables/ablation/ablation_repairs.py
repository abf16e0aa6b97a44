"""The variants under both ways to repair a child."""

import pandas as pd

from obeecol.study.analysis.ablation import by_repair, variant_row
from obeecol.study.analysis.runs import each
from obeecol.study.report import paper_tables as shared
from obeecol.study.report.job import Job
from obeecol.study.report.table import number, word

job = Job(snakemake)
frame = pd.DataFrame(variant_row(series) for runs in by_repair(job.runs) for series in each(runs))
columns = [*shared.graph_column(job.runs), word("repair", "repair"), *shared.VARIANT_COLUMNS]
columns += [
    number("runs", "runs"),
    number("budget", "max_evaluations"),
    *shared.success_columns(frame),
]
caption = f"{shared.REPAIR_TERMS} These are the variants under both."
job.save_table("Ablation under both repairs", caption, frame, columns, terms=shared.MEASURES)

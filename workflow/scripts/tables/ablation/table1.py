"""Table 1: the eight variants, beside the paper's values."""

import pandas as pd

from obeecol.study.analysis.ablation import variant_row
from obeecol.study.analysis.runs import common, each, of_main_colony, sweeping
from obeecol.study.report import paper_tables as shared
from obeecol.study.report.job import Job
from obeecol.study.report.table import number

job = Job(snakemake)
runs = sweeping(of_main_colony(job.runs), "variant")
frame = pd.DataFrame(
    variant_row(series) | job.paper.row("table1", common(series), "variant")
    for series in each(runs)
)
mean, best, rate, effort = shared.success_columns(frame)
columns = [
    *shared.graph_column(runs),
    *shared.VARIANT_COLUMNS,
    number("runs", "runs"),
    *(mean, shared.marked(frame, "paper mean k", "paper_mean_k", ".1f")),
    *(best, shared.marked(frame, "paper best k", "paper_best_k")),
    *(rate, number("paper SR", "paper_sr", ".0%")),
    *(effort, number("paper AES", "paper_aes")),
]
caption = (
    f"The variants of the {shared.colony_name(runs)} ({shared.describe_runs(runs)}). Each side's"
    " SR and AES refer to its own best k."
)
job.save_table("Table 1", caption, frame, columns, terms=shared.MEASURES)

"""The random, RLF and mixed starts, beside the paper's values."""

from statistics import fmean

import pandas as pd

from obeecol.study.analysis.runs import common, each
from obeecol.study.analysis.success import summary
from obeecol.study.report.job import Job
from obeecol.study.report.paper_tables import describe_runs, graph_column
from obeecol.study.report.table import number, word

job, rows = Job(snakemake), []
runs = job.runs[job.runs["swept"] == "start"]
for series in each(runs):
    run, first = common(series), fmean(history.first_colors for history in series["history"])
    row = {"start": run["start"], "instance": run["graph"], "first_k": first}
    row["reading"] = run["colony"]
    rows.append(row | summary(series["history"]) | job.paper.row("starts", run, "start"))
columns = [
    *graph_column(runs),
    word("reading", "reading"),
    word("start", "start"),
    number("runs", "runs"),
    number("mean first k", "first_k", ".1f"),
    number("paper first k", "paper_first_k"),
    number("mean final k", "mean_k", ".1f"),
    number("best final k", "best_k"),
    number("paper final k", "paper_final_k"),
]
caption = (
    f"On {describe_runs(runs)}. k is a number of colours, and the first k is the best of the first"
    " bees."
)
job.save_table("Three ways to start", caption, pd.DataFrame(rows), columns)

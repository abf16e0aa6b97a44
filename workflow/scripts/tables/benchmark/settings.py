"""Table 2's graphs under each reading of the paper."""

import pandas as pd

from obeecol.study.analysis.runs import common, each
from obeecol.study.analysis.success import summary
from obeecol.study.report.job import Job
from obeecol.study.report.table import Column, number, word

job, rows, shown = Job(snakemake), [], {}
for series in each(job.runs):
    run, colors = common(series), series["colors"]
    row = {
        "instance": run["graph"],
        "setting": run["setting"].replace("obeecol", run["colony"].split(" + ")[0], 1),
    }
    row |= {
        "paper_k": job.paper.row("table2", run)["paper_k"],
        "max_evaluations": run["max_evaluations"],
    }
    rows.append(row | summary(series["history"]))
    line = shown.setdefault(run["graph"], dict(row))
    mark = " *" if run["max_evaluations"] < line["max_evaluations"] else ""
    line["at", row["setting"]] = (
        f"{colors.min()} ({(colors == colors.min()).sum()}/{len(colors)}){mark}"
    )
frame = pd.DataFrame(rows)
columns = [word("graph", "instance"), number("paper k", "paper_k")]
columns += [Column(x, lambda row, x=x: row.get(("at", x), "")) for x in frame["setting"].unique()]
caption = (
    "The fewest colours, and how many runs found them, at the budgets of Table 2; * marks a"
    " smaller one, which the CSV gives."
)
job.save_table("Every colony on every graph", caption, frame, columns, list(shown.values()))

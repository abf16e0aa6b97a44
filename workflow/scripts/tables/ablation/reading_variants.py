"""Table 1 under each reading of the paper."""

import pandas as pd

from obeecol.study.analysis.runs import common, each
from obeecol.study.report.job import Job
from obeecol.study.report.paper_tables import graph_column
from obeecol.study.report.table import Column, number, word

job, rows, shown = Job(snakemake), [], []
runs = job.runs[job.runs["swept"] == "variant"]
fewest = runs.groupby("graph")["colors"].min()
for case in each(runs, "graph", "colony", "max_evaluations"):
    run = common(case)
    heading = {
        "reading": run["colony"],
        "max_evaluations": run["max_evaluations"],
        "instance": run["graph"],
    }
    shown.append(dict(heading))
    for variant, colors in case.groupby("variant")["colors"]:
        measured = {"runs": len(colors), "mean_k": colors.mean(), "best_k": colors.min()}
        rows.append(heading | {"variant": variant} | measured)
        hits = (colors == fewest[run["graph"]]).sum()
        shown[-1][variant] = f"{colors.mean():.1f}" + (f" ({hits}/{len(colors)})" if hits else "")
columns = [
    *graph_column(runs),
    word("reading", "reading", True),
    number("evaluations", "max_evaluations"),
]
columns += [Column(str(at), lambda row, at=at: row.get(at, "")) for at in range(1, 9)]
reached = " and ".join(f"{colors} on {graph}" for graph, colors in fewest.items())
caption = f"Mean colours of each variant, and in brackets the runs that reach {reached}."
job.save_table("Table 1 under other readings", caption, pd.DataFrame(rows), columns, shown)

"""A row for each setting: on how many graphs it is best, and on how many it has a proof."""

import pandas as pd

from obeecol.study.analysis.comparison import fewest_colors
from obeecol.study.analysis.runs import common, describe_size, each
from obeecol.study.report.job import Job
from obeecol.study.report.table import Column, number, word

job, rows = Job(snakemake), []
runs, section = job.runs, job.context["section"]
is_proved = runs["colors"] == runs["lower_bound"]
counted = {
    "at_best_k": runs["colors"] == fewest_colors(runs),
    "at_best_known": runs["colors"] <= runs["best_known"],
    "proved": is_proved,
    **({"certified": is_proved & runs["check_seconds"].notna()} if section.get("certify") else {}),
}
for own in each(runs.assign(**counted), "setting"):
    run = common(own)
    row = {key: run[key] for key in ("algorithm", "setting", "told_k")}
    row |= {
        "graphs": own["graph"].nunique(),
        "benchmark_graphs": own.dropna(subset="best_known")["graph"].nunique(),
    }
    row |= own.groupby("graph")[list(counted)].mean().sum().to_dict()
    row |= {"runs": len(own), "failed": (own["outcome"] != "ok").sum()}
    row |= {
        "mean_cpu_seconds": own["cpu_seconds"].mean(),
        "longest_cpu_seconds": own["cpu_seconds"].max(),
    }
    rows.append(row | {"longest_check_seconds": own["check_seconds"][own["proved"]].max()})
columns = [
    word("setting", "setting"),
    number("graphs", "graphs"),
    number("level with the best here", "at_best_k", ".4g"),
    Column(
        "at the best known",
        lambda row: (
            f"{row['at_best_known']:.4g} of {row['benchmark_graphs']}"
            if row["benchmark_graphs"]
            else ""
        ),
    ),
    number("proved optimal", "proved", ".4g"),
    *([number("certified", "certified", ".4g")] if "certified" in counted else []),
    number("longest check, s", "longest_check_seconds", ".1f"),
    Column("failed runs", lambda row: f"{row['failed']} of {row['runs']}"),
    number("mean seconds", "mean_cpu_seconds", ".2f"),
    number("longest seconds", "longest_cpu_seconds", ".2f"),
]
caption = (
    f"Numbers of graphs, as a mean over seeds ({describe_size(runs)}). The seconds are those of the"
    " search alone for an algorithm of the obeecol package, and of the whole process for any other."
    " Only the former can give a proof."
)
if section.get("stop_at_target", True):
    caption += " They stop at a graph's target, which may be before a proof."
if "certified" in counted:
    caption += " A proof is certified if its certificate passed its check in a minute."
job.save_table("In brief", caption, pd.DataFrame(rows), columns)

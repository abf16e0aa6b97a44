"""A row for each graph and setting: its colours, their spread, and a test against the best."""

import math

import pandas as pd

from obeecol.study.analysis.runs import common, describe_size, each, swept_values
from obeecol.study.analysis.statistics import rank_test
from obeecol.study.report.job import Job
from obeecol.study.report.table import Column, number, word

job, rows = Job(snakemake), []
runs = job.runs.assign(charged=[history.colors for history in job.runs["history"]])
for on_graph in each(runs, "graph"):
    all_series = each(on_graph)
    best = min(all_series, key=lambda series: series["charged"].mean())
    for series in all_series:
        run, colors = common(series), series["charged"]
        # The best is chosen after the fact, so the correction is for every pair.
        p = (
            math.nan
            if series is best
            else rank_test([*colors], [*best["charged"]]) * math.comb(len(all_series), 2)
        )
        row = {
            "instance": run["graph"],
            **{
                key: run[key] for key in ("vertices", "edges", "best_known", "algorithm", "setting")
            },
        }
        row |= {
            "runs": len(series),
            "failed": (series["outcome"] != "ok").sum(),
            "mean_k": colors.mean(),
            "sd_k": colors.std(),
            "best_k": series["colors"].min(),
            "worst_k": colors.max(),
            "sr": (series["colors"] == on_graph["colors"].min()).mean(),
            "p": min(p, 1),
            "lower_bound": series["lower_bound"].max(),
            "proved": (series["colors"] == series["lower_bound"]).mean(),
        }
        rows.append(
            row | {key: value for key, value in swept_values(run).items() if key not in row}
        )
frame = pd.DataFrame(rows)
least = frame.groupby("instance")["mean_k"].min()
columns = [
    word("graph", "instance"),
    *(number(key.replace("_", " "), key) for key in ("vertices", "edges", "best_known")),
    word("setting", "setting"),
    Column("failed", lambda row: f"{row['failed']} of {row['runs']}" if row["failed"] else ""),
    number(
        "mean k", "mean_k", ".1f", lambda row: math.nan if row["failed"] else least[row["instance"]]
    ),
    number("SD", "sd_k", ".1f"),
    number("best k", "best_k"),
    number("worst k", "worst_k"),
    number("SR", "sr", ".0%"),
    number("p", "p", ".2g"),
]
caption = (
    f"Numbers of colours k ({describe_size(runs)}), with their standard deviation SD. SR is the"
    " share of runs that reach the fewest colours found on their graph."
)
if frame["p"].notna().any():
    caption += (
        " p is from a permutation test on the ranks of k, against the setting with the lowest"
        " mean, and has Bonferroni's correction for all pairs on that graph."
    )
if frame["failed"].any():
    caption += " A failed run is charged a colour for each vertex."
if frame["best_known"].notna().any():
    caption += " The best known values are published."
job.save_table("Colours", " ".join([caption, *job.context["left_out"]]), frame, columns)

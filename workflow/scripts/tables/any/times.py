"""The median effort to each graph's target."""

import math
from statistics import geometric_mean

from obeecol.study.analysis import comparison
from obeecol.study.analysis.runs import describe_size
from obeecol.study.report.job import Job
from obeecol.study.report.table import Column, formatted, number, word

job = Job(snakemake)
effort = comparison.effort_of(job.runs)
runs = job.runs.assign(target=job.runs["target"].fillna(comparison.fewest_colors(job.runs)))
runs["effort"] = comparison.effort_to(runs, runs["target"], effort)
by_series = runs.rename(columns={"graph": "instance"}).groupby(
    ["instance", "target", "setting"], sort=False, dropna=False
)
median = "median_seconds" if effort == "cpu_seconds" else "median_evaluations"
frame = (
    by_series["effort"]
    .agg(**{median: "median"}, runs="size", hits=lambda x: (x < math.inf).sum())
    .reset_index()
)
shown = {}
for row in frame.to_dict("records"):
    text = formatted(row[median], ".3f" if effort == "cpu_seconds" else ",.0f")
    hits = f" ({row['hits']}/{row['runs']})" if 0 < row["hits"] < row["runs"] else ""
    shown.setdefault(row["instance"], dict(row))["of", row["setting"]] = text + hits
columns = [word("graph", "instance"), number("target", "target")]
columns += [
    Column(x, lambda row, x=x: row.get(("of", x), "left out")) for x in runs["setting"].unique()
]
caption = (
    f"Median {comparison.EFFORT_NAMES[effort]} to the graph's target, or else to the fewest"
    f" colours found ({describe_size(runs)}). A miss counts as slowest, so ∞ means that half or"
    " more missed. Brackets give the hits, where only some runs did."
)
if runs["log"].notna().any():
    caption += " An external solver is timed to its exit, unless it reports its improvements."
# A solver that is told k stops at the target too, so its time compares with the first setting's.
medians = frame.pivot(index="instance", columns="setting", values=median).clip(
    lower=comparison.SHORTEST_TIME
)
first = runs["setting"].iloc[0]
for told in runs["setting"][(runs["told_k"] == "yes") & (runs["setting"] != first)].unique():
    if ratios := [a / b for a, b in medians[[told, first]].to_numpy() if math.isfinite(a + b)]:
        caption += (
            f" Where both have a median ({len(ratios)} of the graphs), {told} takes"
            f" {geometric_mean(ratios):.1f} times as long as {first} (geometric mean)."
        )
job.save_table("Time to target", caption, frame, columns, list(shown.values()))

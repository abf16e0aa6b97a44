"""What each operator contributes, from the pairs of variants that differ in it alone."""

import pandas as pd

from obeecol.study.analysis.ablation import by_repair, variant_pairs
from obeecol.study.analysis.runs import common
from obeecol.study.analysis.statistics import ALPHA, effect, holm
from obeecol.study.analysis.success import outcomes
from obeecol.study.report.job import Job
from obeecol.study.report.paper_tables import graph_column
from obeecol.study.report.table import Column, number, with_interval, word

OPERATORS = {
    "smart_swap": "SmartSwap",
    "optimized_gpx": "optimized GPX",
    "temperature": "temperature",
}

job, rows = Job(snakemake), []
for runs in by_repair(job.runs):
    run = common(runs)
    for operator, name in OPERATORS.items():
        for pair in (pair for pair in variant_pairs(operator) if {*runs["variant"]} >= {*pair}):
            on, off = (runs[runs["variant"] == variant] for variant in pair)
            found = effect(outcomes(on["history"]), outcomes(off["history"]))
            saved = off["colors"].mean() - on["colors"].mean()
            rows.append(
                (
                    run["graph"],
                    run["repair"],
                    name,
                    *pair,
                    saved,
                    found.a12,
                    *found.interval,
                    found.p,
                )
            )
keys = ["instance", "repair", "operator", "variant_on", "variant_off", "colors_saved"]
frame = pd.DataFrame(rows, columns=[*keys, "a12", "a12_low", "a12_high", "p"])
columns = [
    *graph_column(job.runs),
    word("repair", "repair"),
    word("operator", "operator"),
    Column("variants", lambda row: f"{row['variant_on']} and {row['variant_off']}"),
    number("colours saved", "colors_saved", ".1f"),
    with_interval("chance of winning", "a12", ".2f"),
    number("p", "p", ".2g"),
    number("corrected p", "p_holm", ".2g")._replace(is_best=lambda row: row["p_holm"] < ALPHA),
]
caption = (
    "Variants that differ in one operator. A run with the operator wins against one without if it"
    " has fewer colours, or the same sooner, so speed counts here, though not in the verdicts. A"
    " chance of 0.5 means no effect. The p-values are from a permutation test, and corrected over"
    " the whole table; significant ones are bold."
)
job.save_table("Effect of each operator", caption, frame.assign(p_holm=holm(frame["p"])), columns)

"""Table 2: each graph under one setting for all, beside the paper's values."""

import math

import pandas as pd

from obeecol.study.analysis.runs import common, each, of_main_colony
from obeecol.study.analysis.success import success, summary
from obeecol.study.analysis.verdicts.cases import groups_of
from obeecol.study.analysis.verdicts.claims import Claim
from obeecol.study.analysis.verdicts.judge import judge
from obeecol.study.report.job import Job
from obeecol.study.report.paper_tables import MEASURES, colony_name, row_name
from obeecol.study.report.table import number, with_interval, word

AT_PAPER_K = {
    **{
        f"{key}{end}": f"{key}_at_paper_k{end}"
        for key in ("sr", "aes")
        for end in ("", "_low", "_high")
    },
    "ert": "ert_at_paper_k",
}


def verdict(series, graph):
    """On this graph's row alone, by the rules of every other verdict."""
    claim = Claim(
        graph, "Table 2", "", "benchmark", [{"rule": "reaches_table2", "graphs": [graph]}]
    )
    return judge(groups_of(series), job.paper, job.paper.claims[0], claim).verdict


job, rows = Job(snakemake), []
for series in each(of_main_colony(job.runs)):
    run = common(series)
    paper = job.paper.row("table2", run)
    measured = success(series["history"], paper["paper_k"]) if paper["paper_k"] > 0 else {}
    row = {
        "instance": row_name(run),
        "stand_in": "yes" if run["stands_in_for"] else "no",
        **{key: run[key] for key in ("vertices", "edges", "max_evaluations")},
        **summary(series["history"]),
        "best_known": run["best_known"],
        **{key: paper[key] for key in ("paper_k", "paper_sr", "paper_aes")},
        "reaches_paper_k": ("yes" if measured["sr"] else "no") if measured else "",
        **{name: measured.get(key, math.nan) for key, name in AT_PAPER_K.items()},
        "verdict": verdict(series, run["graph"]) if measured else "",
    }
    rows.append(row)
columns = [
    word("graph", "instance"),
    number("runs", "runs"),
    number("budget", "max_evaluations"),
    number("best k", "best_k", best=lambda row: row["best_known"]),
    number("paper k", "paper_k", best=lambda row: row["best_known"]),
    with_interval("SR", "sr_at_paper_k", ".0%"),
    number("paper SR", "paper_sr", ".0%"),
    number("AES", "aes_at_paper_k"),
    number("paper AES", "paper_aes"),
    word("verdict", "verdict"),
]
caption = (
    f"The {colony_name(job.runs)}, with one setting for all graphs. A run stops at its budget of"
    " evaluations, or at the best known k, which is bold. SR and AES refer to the paper's k."
)
left_out = [notice for notice in job.context["left_out"] if "obeecol on" in notice]
job.save_table(
    "Table 2", " ".join([caption, *left_out]), pd.DataFrame(rows), columns, terms=MEASURES
)

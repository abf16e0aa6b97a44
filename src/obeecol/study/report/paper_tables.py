"""What several of the paper's tables share. A column is measured or published, never both."""

import math

import pandas as pd

from obeecol.study.analysis.runs import common, describe_size, each, of_main_colony
from obeecol.study.report.job import Job
from obeecol.study.report.table import Column, Row, number, with_interval, word

MEASURES = (
    "k is a number of colours. SR (success rate) is the share of runs that reach the best k, and"
    " AES their average number of evaluations to it. Brackets hold 95% intervals."
)
REPAIR_TERMS = (
    "The paper does not say whether a child keeps its inherited classes as they are (repair: keep)"
    " or is decoded afresh (redecode)."
)
VARIANT_COLUMNS = [
    Column("variant", lambda row: str(row["variant"])),
    word("SmartSwap", "smart_swap"),
    word("crossover", "crossover"),
    word("temperature", "temperature"),
]


def describe_runs(runs: pd.DataFrame) -> str:
    return ", ".join([*runs["graph"].unique(), describe_size(runs)])


def colony_name(runs: pd.DataFrame) -> str:
    return next(iter(of_main_colony(runs)["colony"]), "colony")


def graph_column(runs: pd.DataFrame) -> list[Column]:
    """A column for the graph, if there is more than one."""
    return [word("graph", "instance")] if runs["graph"].nunique() > 1 else []


def marked(frame: pd.DataFrame, header: str, key: str, spec: str = ",.0f") -> Column:
    """A column in which the least value of each graph is bold."""
    return number(
        header, key, spec, lambda row: frame[key][frame["instance"] == row["instance"]].min()
    )


def success_columns(frame: pd.DataFrame) -> list[Column]:
    colors = [marked(frame, "mean k", "mean_k", ".1f"), marked(frame, "best k", "best_k")]
    return [*colors, with_interval("SR", "sr", ".0%"), with_interval("AES", "aes")]


def save_beside_rivals(job: Job, table: str, title: str) -> None:
    """Table 3 or 4: our fewest colours beside those that the paper prints for each algorithm."""
    published, count = job.paper.table(table), job.paper.claims[0].paper_runs
    keys = {algorithm: f"paper_{algorithm}" for algorithm in published.columns}
    rows, best_known = [], {}
    for series in each(of_main_colony(job.runs)):
        run = common(series)
        name = run["stands_in_for"] or run["graph"]
        if name in published.index or name not in job.paper.table("table2").index:
            ours = {"instance": row_name(run), "best_k": series["colors"][:count].min()}
            rows.append(ours | job.paper.row(table, run))
            best_known[row_name(run)] = run["best_known"]

    def best(row: Row) -> float:
        """A published value under the best known is a misprint."""
        printed = [row[key] for key in keys.values() if not math.isnan(row[key])]
        return min([row["best_k"], *(k for k in printed if k >= best_known[row["instance"]])])

    columns = [word("graph", "instance"), number("ours", "best_k", best=best)]
    columns += [
        number(f"{name} (paper)" if name == "O-BEE-COL" else name, key, best=best)
        for name, key in keys.items()
    ]
    caption = (
        f"Fewest colours found. Ours are from the first {count} runs of Table 2, as many as the"
        " paper made. The rest are as the paper prints them. Bold marks the best of a row."
    )
    frame = pd.DataFrame(rows, columns=["instance", "best_k", *keys.values()])
    job.save_table(title, caption, frame, columns)


def row_name(run: Row) -> str:
    """The graph, and the setting too if the section sweeps a parameter."""
    return run["graph"] + run["setting"].removeprefix("obeecol")

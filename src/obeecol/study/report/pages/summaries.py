"""The parts of a page that sum up the verdicts, the failures, and where the numbers came from."""

import math
from collections import Counter

import pandas as pd

from obeecol.study.analysis.verdicts.decide import FAILS, REPLICATES, UNDECIDED
from obeecol.study.report.table import Table, number, word

_OPENINGS = {REPLICATES: "Held", FAILS: "Did not hold in our colony", UNDECIDED: "Undecided"}
_ALIKE = 10  # Efforts within this factor of each other count as alike.
_MOST_FAILURES = 20


def verdicts(claims: pd.DataFrame) -> list[tuple[str, str]]:
    """For each verdict, an opening and the gist of its claims."""
    totals = Counter(claims["gist"])

    def gists(chosen: pd.DataFrame) -> str:
        return "; ".join(
            f"{gist} ({count} of its {totals[gist]} claims)" if count < totals[gist] else gist
            for gist, count in Counter(chosen["gist"]).items()
        )

    return [
        (f"{opening} ({len(chosen)} of {len(claims)} claims):", f"{gists(chosen) or 'none'}.")
        for verdict, opening in _OPENINGS.items()
        for chosen in [claims[claims["verdict"] == verdict]]
    ]


def goodness_of_fit(table2: pd.DataFrame) -> str:
    """How like the authors' colony ours is, in a few sentences."""
    if (table := table2[table2["paper_k"].notna()]).empty:
        return ""

    def named(chosen: pd.Series) -> str:
        return f"{chosen.sum()} ({', '.join(table['instance'][chosen])})" if chosen.any() else "0"

    ratio = table["ert_at_paper_k"] / table["paper_aes"]
    return (
        f"Our colony reaches the paper's colours on {(ratio < math.inf).sum()} of {len(table)}"
        f" graphs, and its success rate is significantly below the paper's on"
        f" {named(table['verdict'] == FAILS)}. Its effort, all evaluations spent for each success,"
        f" is within ten times the paper's AES on {ratio.between(1 / _ALIKE, _ALIKE).sum()} graphs."
        f" It is lower than that on {named(ratio < 1 / _ALIKE)}, and higher on"
        f" {named(ratio > _ALIKE)}."
    )


def failures(runs: pd.DataFrame) -> Table:
    failed = runs[runs["outcome"] != "ok"]
    caption = f"{len(failed):,} runs gave no legal colouring in time. Paths start in results/."
    if len(failed) > _MOST_FAILURES:
        caption += f" These are the first {_MOST_FAILURES}; tables/runs.csv has all."
    columns = [word(key, key) for key in ("setting", "graph", "outcome")]
    columns += [number("seed", "seed"), *(word(key, key, True) for key in ("cause", "log"))]
    return Table.of("Failed runs", caption, failed.head(_MOST_FAILURES).to_dict("records"), columns)


def environment(runs: pd.DataFrame) -> dict[str, str]:
    """A stored run that several rows rest on counts once."""
    seconds = runs.groupby("origin")["cpu_seconds"].max()
    return {
        "Runs": f"{len(seconds):,}, taking {seconds.sum():,.0f} CPU seconds",
        "Seeds": f"from {runs['seed'].min()} up",
        "CPU": ", ".join(sorted({*runs["cpu"]})),
        "Source hashes": ", ".join(sorted({*(runs["algorithm"] + " " + runs["code"])})),
    }


def graphs(runs: pd.DataFrame) -> Table:
    columns = [
        word("graph", "graph"),
        word("source", "source"),
        word("in place of", "stands_in_for"),
    ]
    columns += [number(key, key) for key in ("vertices", "edges")]
    columns += [word("SHA-256 of the edges", "edges_sha256")]
    rows = runs.drop_duplicates("graph").to_dict("records")
    return Table.of("Graphs", "Every graph that a run used.", rows, columns)

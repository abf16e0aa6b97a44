"""The parts of a page that sum up the verdicts, the failures, and where the numbers came from."""

import math
from collections import Counter

import pandas as pd

from obeecol.study.analysis.verdicts.decide import DEPENDS, FAILS, REPLICATES, UNDECIDED
from obeecol.study.report.table import Row, Table, number, word

_VERBS = {  # For one claim, and for any other number.
    REPLICATES: ("replicates", "replicate"),
    DEPENDS: ("depends on an open choice", "depend on an open choice"),
    FAILS: ("does not replicate", "do not replicate"),
    UNDECIDED: ("is undecided", "are undecided"),
}
_ALIKE = 10  # Efforts within this factor of each other count as alike.
_MOST_FAILURES = 20


def findings(claims: pd.DataFrame) -> list[tuple[str, str]]:
    """Five sentences, each as its opening and its rest: one for each verdict, and the real test."""
    totals, sentences = Counter(claims["gist"]), []
    for verdict, verbs in _VERBS.items():
        chosen = claims[claims["verdict"] == verdict]
        gists = "; ".join(
            f"{gist} ({count} of its {totals[gist]} claims)" if count < totals[gist] else gist
            for gist, count in Counter(chosen["gist"]).items()
        )
        opening = f"{len(chosen)} of the paper's {len(claims)} claims {verbs[len(chosen) != 1]}"
        sentences.append((opening, f": {gists}." if gists else "."))
    unseen = claims["verdict"][claims["in_view"] == "no"]
    counts = ", ".join(
        f"{count} {verbs[count != 1]}"
        for verdict, verbs in _VERBS.items()
        if (count := int((unseen == verdict).sum()))
    )
    rest = f" whose numbers were not in view when we made our choices: {counts or 'none'}."
    return [*sentences, (f"The real test is the {len(unseen)} claims", rest)]


def heading_of(claim: Row) -> str:
    """The verdict of a row of claims.csv, with the choices that it depends on."""
    return f"{claim['verdict'].capitalize()} {claim['depends_on'].replace(';', ' or')}".strip()


def other_readings(claim: Row) -> str:
    """Names the readings under which a claim is decided, unless they only repeat its verdict."""
    if claim["verdict"] == REPLICATES:
        return f"Overturned by: {claim['overturned_by']}." if claim["overturned_by"] else ""
    named = claim["depends_on"].split("; ")
    holding = "; ".join(name for name in claim["holds_with"].split("; ") if name not in named)
    lists = {"Holds with": holding, "Fails with": claim["overturned_by"]}
    return " ".join(f"{words}: {names}." for words, names in lists.items() if names)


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

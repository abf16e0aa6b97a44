"""How like the authors' colony ours is, in a table and in a sentence; and a fit's search."""

import math
from typing import Any

import pandas as pd

from obeecol.study.analysis.goodness_of_fit import fact_rows
from obeecol.study.analysis.study import Study
from obeecol.study.analysis.verdicts.decide import FAILS
from obeecol.study.fitting.facts import EFFORT, RATE
from obeecol.study.report.tables.table import Column, Row, Table, formatted, number, word

_ALIKE = 10  # Efforts within this factor of each other count as alike.


def fit(study: Study) -> Table:
    def value(header: str, key: str) -> Column:
        def text(row: Row) -> str:
            if row[key] == math.inf:
                return f"over {row[f'{key}_spent']:,.0f}"
            is_effort, is_rate = (row["fact"].startswith(kind) for kind in (EFFORT, RATE))
            return formatted(row[key], ",.0f" if is_effort else ".0%" if is_rate else ".1f")

        return Column(header, text)

    columns = [word("fact", "fact"), value("paper", "paper"), value(study.reading_name(), "ours")]
    caption = (
        "Each of the paper's numbers beside ours. Effort is all evaluations spent, over the runs"
        " that reached the paper's colours; 'over' means that none did."
    )
    return Table("Facts", caption, fact_rows(study, [*study.published_facts.values()]), columns)


def fit_search(study: Study) -> Table:
    """The finalists are shown, and the CSV has every trial."""
    rows, shown, choices = [], list[Row](), []
    for job in study.plan.optimizations_of("fit"):
        findings, choices = study.findings(job), list(job.spec["space"])
        for trial in findings["trials"]:
            reading, name = trial["parameters"], ""
            if trial["stage"] == "final":
                place = len(shown)
                is_chosen = reading in findings["chosen"]
                name = "best" if not place else f"close fit {place}" if is_chosen else "further off"
            heading = {"reading": name, "stage": trial["stage"], "distance": trial["distance"]}
            values = {key: "none" if one is None else one for key, one in reading.items()}
            rows.append(heading | values | trial["ours"])
            shown += [rows[-1]] * bool(name)
    columns = [word("reading", "reading"), number("distance", "distance", ".1f")]
    caption = (
        f"The finalists of {len(rows) - len(shown)} trials. The distance adds one for each colour,"
        " and for each factor of ten in effort, by which a fitted fact is missed. The other"
        " columns are the colony's parameters."
    )
    frame = pd.DataFrame(rows, columns=None if rows else ["reading", "stage", "distance"])
    columns += [word(name, name) for name in choices]
    return Table("The fit", caption, frame, columns, shown)


def goodness_of_fit(table: pd.DataFrame) -> str:
    """In a few sentences, from the rows of Table 2."""
    if table.empty or table["paper_k"].isna().all():
        return ""
    table = table[table["paper_k"].notna()]

    def named(chosen: Any) -> str:
        return f"{chosen.sum()}" + f" ({', '.join(table['instance'][chosen])})" * bool(chosen.any())

    ratio = table["ert_at_paper_k"] / table["paper_aes"]
    return (
        f"Our colony reaches the paper's colours on {(ratio < math.inf).sum()} of {len(table)}"
        f" graphs, and its success rate is significantly below the paper's on"
        f" {named(table['verdict'] == FAILS)}. Its effort, all evaluations spent for each success,"
        f" is within ten times the paper's AES on {ratio.between(1 / _ALIKE, _ALIKE).sum()} graphs."
        f" It is lower than that on {named(ratio < 1 / _ALIKE)}, and higher on"
        f" {named(ratio > _ALIKE)}."
    )

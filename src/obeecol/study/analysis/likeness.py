"""Our value for each of the paper's facts, from runs that the fit never saw."""

import math
from collections.abc import Sequence
from typing import Any

import pandas as pd

from obeecol.colony.presets import STRENGTHENED
from obeecol.study.analysis.study import Study, is_graph
from obeecol.study.analysis.success import cut_short
from obeecol.study.fitting.facts import EFFORT, Fact, spending
from obeecol.study.records.record import Record

FITTED, HELD_OUT = "fitted", "held out"
ALIKE = 10  # Efforts within this factor of each other count as alike.


def runs_for(study: Study, fact: Fact, reading: Sequence[str] = ()) -> list[Record]:
    """The longest that bear on the fact; none if it was not run on the paper's very graph."""
    studies = ("readings",) if fact.setting else ("benchmark", "settings")
    chosen = study.plan.select(*studies, reading=list(reading), **fact.setting)
    found = [
        (series.label.get("budget", series.settings["max_evaluations"]), series)
        for series in chosen
        if is_graph(series.instance, fact.graph)
    ]
    if not found:
        return []
    budget, series = max(found, key=lambda one: one[0])
    return [cut_short(run, budget) for run in study.runs(series)]


def fact_rows(study: Study, facts: Sequence[Fact]) -> pd.DataFrame:
    rows = []
    for fact in facts:
        role = FITTED if fact.name in study.fitted_facts else HELD_OUT
        row: dict[str, Any] = {"fact": fact.name, "role": role, "paper": fact.paper}
        for key, reading in [("ours", []), (STRENGTHENED, [STRENGTHENED])]:
            runs = runs_for(study, fact, reading)
            row[key] = fact.measure(runs) if runs else math.nan
            spent = spending(runs, fact.colors or 0)[0]
            row[f"{key}_spent"] = spent if runs else math.nan
        rows.append(row)
    return pd.DataFrame(rows)


def is_effort_on_a_graph(name: str) -> bool:
    return name.startswith(f"{EFFORT} on ")


def is_alike(ours: Any, paper: Any) -> Any:
    return (ours <= ALIKE * paper) & (paper <= ALIKE * ours)

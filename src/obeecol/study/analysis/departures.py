"""Where a study's runs differ from the reference run's by more than chance."""

from collections.abc import Iterator
from statistics import fmean

import pandas as pd

from obeecol.study.analysis.statistics import ALPHA, holm, rank_test
from obeecol.study.analysis.study import Study
from obeecol.study.analysis.verdicts.cases import describe
from obeecol.study.planning.plan import Series

_COLUMNS = ["experiment", "max_evaluations", "seed", "colors", "evaluation"]


def traces(study: Study) -> pd.DataFrame:
    """Each fall in colours, in each run of the main colony on one of the paper's graphs."""
    rows = [
        (name, series.settings["max_evaluations"], run.seed, step.colors, step.evaluation)
        for name, series in _experiments(study)
        for run in study.runs(series)
        for step in run.trace
    ]
    return pd.DataFrame(rows, columns=_COLUMNS)


def departures(ours: pd.DataFrame, reference: pd.DataFrame) -> tuple[int, list[str]]:
    """How many experiments both have, and a sentence on each in which they differ.

    Both are cut to the smaller budget, and runs rank by their colours, then by how soon.
    """
    p_values, sentences = [], []
    for name, own in ours.groupby("experiment", sort=False):
        theirs = reference[reference["experiment"] == name]
        if len(theirs):
            budget = min(one["max_evaluations"].iloc[0] for one in (own, theirs))
            ends = [_ends(one, budget) for one in (own, theirs)]
            p_values.append(rank_test(*ends))
            here, there = (
                f"{fmean(k for k, _ in one):.1f} colours after {fmean(at for _, at in one):,.0f}"
                for one in ends
            )
            sentences.append(f"{name}: on average {here} evaluations, against {there}.")
    corrected = holm(p_values) if p_values else []
    return len(p_values), [one for one, p in zip(sentences, corrected, strict=True) if p < ALPHA]


def _ends(steps: pd.DataFrame, budget: int) -> list[tuple[int, int]]:
    last = steps[steps["evaluation"] <= budget].groupby("seed").last()
    return list(zip(last["colors"], last["evaluation"], strict=True))


def _experiments(study: Study) -> Iterator[tuple[str, Series]]:
    for series in study.plan.select("benchmark", "ablation", "starts", "curves"):
        label = dict(series.label)
        is_main = not label.pop("reading", []) and (
            "repair" not in label or label.pop("repair") == study.main_repair
        )
        if is_main and series.instance.is_benchmark:
            name = ", ".join(filter(None, [series.instance.name, describe(label)]))
            yield name + study.tuning_note(series), series

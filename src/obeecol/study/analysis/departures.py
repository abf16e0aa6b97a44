"""Where a study's runs differ from the reference run's by more than chance."""

from statistics import fmean

import pandas as pd

from obeecol.study.analysis.runs import common, each, of_main_colony, swept_values
from obeecol.study.analysis.statistics import ALPHA, holm, rank_test
from obeecol.study.analysis.verdicts.cases import describe

_COLUMNS = ["experiment", "max_evaluations", "seed", "colors", "evaluation"]


def main_traces(runs: pd.DataFrame) -> pd.DataFrame:
    """Each fall in colours, in the main colony's longest runs on the paper's graphs."""
    runs = of_main_colony(runs[runs["experiment"].isin(["benchmark", "ablation", "tuning"])])
    longest = runs.groupby(["experiment", "graph", "swept"])["max_evaluations"].transform("max")
    rows = []
    for series in each(runs[runs["best_known"].notna() & (runs["max_evaluations"] == longest)]):
        run = common(series)
        name = ", ".join(filter(None, [run["graph"], describe(swept_values(run))]))
        for seed, history in zip(series["seed"], series["history"], strict=True):
            rows += [(name, run["max_evaluations"], seed, *step[:2]) for step in history.trace]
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

"""Settings compared on the same graphs. A failed run counts as a miss."""

import math

import numpy as np
import pandas as pd

from obeecol.core.arrays import Array
from obeecol.study.analysis.runs import each

SHORTEST_TIME = 1e-3  # Ratios of shorter times would measure only the set-up.
EFFORT_NAMES = {"cpu_seconds": "CPU seconds", "evaluation": "evaluations"}


def effort_of(runs: pd.DataFrame) -> str:
    """What these runs are measured in: CPU seconds, unless evaluations alone limit them all."""
    return "cpu_seconds" if runs["time_limit"].notna().any() else "evaluation"


def fewest_colors(runs: pd.DataFrame) -> pd.Series:
    """For each run, the fewest colours that any run found on its graph. NaN if all failed."""
    return runs.groupby("graph")["colors"].transform("min")


def effort_to(runs: pd.DataFrame, colors: pd.Series, effort: str) -> pd.Series:
    """What each run spent until it had its number of `colors`. A miss takes for ever."""
    hits = (run.first_at(k) for run, k in zip(runs["history"], colors, strict=True))
    return pd.Series([getattr(hit, effort) if hit else math.inf for hit in hits], runs.index, float)


def by_problem(runs: pd.DataFrame, efforts: pd.Series) -> pd.DataFrame:
    """A column for each setting, and a row for each graph and seed that all its settings ran.

    A setting that was left out on a graph misses there.
    """
    counts = runs.groupby(["graph", "seed"])["setting"].transform("size")
    shared = runs.assign(effort=efforts)[counts == counts.groupby(runs["graph"]).transform("max")]
    table = shared.pivot(index=["graph", "seed"], columns="setting", values="effort")
    return table.reindex(columns=runs["setting"].unique()).fillna(math.inf)


def performance_ratios(efforts: pd.DataFrame) -> dict[str, Array]:
    """Dolan and Moré's ratios: each effort over the least one in its row."""
    efforts = efforts.clip(lower=SHORTEST_TIME)
    ratios = efforts.div(efforts.min(axis=1).replace(math.inf, 1), axis=0)
    return {setting: np.sort(ratios[setting]) for setting in ratios}


def mean_colors(runs: pd.DataFrame) -> pd.DataFrame:
    """A column for each setting, and a row for each graph on which every setting ran."""
    means = {
        (series["graph"].iloc[0], series["setting"].iloc[0]): np.mean(
            [x.colors for x in series["history"]]
        )
        for series in each(runs)
    }
    return pd.Series(means).unstack().reindex(columns=runs["setting"].unique()).dropna()

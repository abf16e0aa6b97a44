"""Algorithms compared across graphs by their ranks, after Demšar (2006)."""

import math
from itertools import combinations
from typing import NamedTuple

import numpy as np
import pandas as pd
import scipy

from obeecol.study.analysis.statistics import ALPHA, holm


class Ranking(NamedTuple):
    graphs: int
    mean_ranks: dict[str, float]
    """From the best, which is the lowest."""
    friedman_p: float
    """NaN if there are under three algorithms or two graphs."""
    pairs: pd.DataFrame

    @property
    def friedman_text(self) -> str:
        if math.isnan(self.friedman_p):
            return "Friedman's test needs three settings and two graphs"
        return f"Friedman's test gives p = {self.friedman_p:.2g}"

    def groups(self) -> list[list[str]]:
        """The longest runs of the ranking within which no two algorithms differ significantly."""
        apart = {frozenset(row[:2]) for row in self.pairs[self.pairs["differ"] == "yes"].to_numpy()}
        order = list(self.mean_ranks)
        found: list[list[str]] = []
        for start in range(len(order)):
            runs = (order[start:end] for end in range(len(order), start, -1))
            run = next(
                one for one in runs if apart.isdisjoint(map(frozenset, combinations(one, 2)))
            )
            found += [run] * (len(run) > 1 and not (found and run[-1] == found[-1][-1]))
        return found


def ranking(colors: pd.DataFrame) -> Ranking:
    """Friedman's test, then Wilcoxon's signed-rank test on each pair with Holm's correction."""
    ranks = colors.astype(float).rank(axis=1).mean().sort_values(kind="stable")
    friedman = math.nan
    if colors.shape[1] > 2 and len(colors) > 1:
        is_all_tied = (colors.nunique(axis=1) == 1).all()
        friedman = (
            1.0 if is_all_tied else scipy.stats.friedmanchisquare(*colors.T.to_numpy()).pvalue
        )
    rows = []
    for first, second in combinations(ranks.index, 2):
        ours, theirs = colors[first].to_numpy(float), colors[second].to_numpy(float)
        # As shares, since a colour is worth more on a graph that needs few.
        gains = np.round((theirs - ours) / (theirs + ours).clip(1e-9), 12)
        p = scipy.stats.wilcoxon(gains[gains != 0]).pvalue if np.count_nonzero(gains) > 1 else 1.0
        rows.append((first, second, (gains > 0).sum(), (gains == 0).sum(), (gains < 0).sum(), p))
    pairs = pd.DataFrame(rows, columns=["first", "second", "wins", "ties", "losses", "p"])
    pairs["p_holm"] = holm(pairs["p"].tolist()) if rows else []
    differ = (pairs["p_holm"] < ALPHA) & (not friedman >= ALPHA)
    # The smallest p there is: that of a setting which wins on every graph.
    are_too_few = len(pairs) * 2.0 ** (1 - len(colors)) >= ALPHA
    pairs["differ"] = np.where(
        differ, "yes", "too few graphs to tell" if are_too_few else "not shown"
    )
    return Ranking(len(colors), ranks.to_dict(), friedman, pairs)

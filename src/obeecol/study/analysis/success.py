"""SR, AES and expected cost, for any number of colours."""

import math
from collections.abc import Collection
from statistics import fmean

from obeecol.study.analysis.runs import History
from obeecol.study.analysis.statistics import bootstrap_mean, wilson


def success(runs: Collection[History], colors: int) -> dict[str, float]:
    """SR and AES with their intervals, and ERT: all evaluations spent for each success."""
    hits = [run.first_at(colors) for run in runs]
    costs = [hit.evaluation for hit in hits if hit]
    missed = sum(run.evaluations for run, hit in zip(runs, hits, strict=True) if not hit)
    sr, aes = wilson(len(costs), len(runs)), bootstrap_mean(costs)
    return {
        "sr": len(costs) / len(runs),
        "sr_low": sr.low,
        "sr_high": sr.high,
        "aes": fmean(costs) if costs else math.nan,
        "aes_low": aes.low,
        "aes_high": aes.high,
        "ert": (sum(costs) + missed) / len(costs) if costs else math.inf,
    }


def summary(runs: Collection[History]) -> dict[str, float]:
    """Mean and best colours, and `success` at the best."""
    best = min(run.colors for run in runs)
    mean = fmean(run.colors for run in runs)
    return {"runs": len(runs), "mean_k": mean, "best_k": best, **success(runs, best)}


def outcomes(runs: Collection[History]) -> list[tuple[int, int]]:
    """What runs are ranked by: their colours, then how soon they had them."""
    return [(run.colors, run.trace[-1].evaluation) for run in runs]

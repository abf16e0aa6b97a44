"""Colours against effort, over seeds."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from obeecol.core.arrays import Array
from obeecol.study.analysis.runs import History


class Curve(NamedTuple):
    mean: Array
    error: Array
    """The standard error of the mean."""


def convergence(runs: Sequence[History], effort: str, points: Array) -> Curve:
    """The colours that runs had at each of `points`. `effort` names a field of their traces.

    A run that stopped early keeps its last value. Until all have a colouring, there is no mean.
    """
    rows = []
    for run in runs:
        colors = np.array([np.nan, *(step.colors for step in run.trace)])
        moments = [getattr(step, effort) for step in run.trace]
        rows.append(colors[np.searchsorted(moments, points, side="right")])
    error = np.std(rows, axis=0) / np.sqrt(max(1, len(rows) - 1))
    return Curve(np.mean(rows, axis=0), error)

"""What the figures that compare an experiment's settings share."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

from obeecol.core.arrays import Array
from obeecol.study.analysis.runs import each
from obeecol.study.report.figures.style import grid_of_axes, look, plain
from obeecol.study.report.job import Job

_MOST_COLUMNS, _MOST_PANELS = 3, 12


def panel_for_each_graph(
    job: Job, **options: Any
) -> tuple[Figure, list[tuple[Axes, pd.DataFrame]]]:
    """For the first twelve graphs. If the config has `plotted`, only for those and a user's own."""
    runs, plotted = job.runs, job.context["section"].get("plotted")
    is_own = runs["best_known"].isna() & (runs["stands_in_for"] == "")
    is_shown = (
        is_own | runs["graph"].isin(plotted or []) | runs["stands_in_for"].isin(plotted or [])
    )
    graphs = (
        each(runs if plotted is None else runs[is_shown], "graph")[:_MOST_PANELS]
        or each(runs, "graph")[:1]
    )
    columns = min(len(graphs), _MOST_COLUMNS)
    figure, panels = grid_of_axes(-(-len(graphs) // columns), columns, 2.5, **options)
    for unused in panels.flat[len(graphs) :]:
        unused.set_axis_off()
    return figure, list(zip(panels.flat, graphs, strict=False))


def legend_label(setting: str) -> str:
    return f" {plain(setting)}"  # A legend would skip a name that starts with "_".


def plot_shares(axes: Axes, sorted_values: Mapping[str, Array], start: float) -> None:
    """For each setting, the share of its values that are at most x."""
    largest = max(values[np.isfinite(values)].max(initial=0) for values in sorted_values.values())
    points = np.geomspace(start, end := max(1.5 * largest, 10 * start), 420)
    for place, (setting, values) in enumerate(sorted_values.items()):
        shares = np.searchsorted(values, points, side="right") / len(values)
        marks = (105 * place // len(sorted_values) + 5, 105)
        axes.step(
            points,
            shares,
            where="post",
            label=legend_label(setting),
            markevery=marks,
            **look(place),
        )
    axes.set(xscale="log", xlim=(start, end), ylim=(-0.04, 1.04))
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 3) if end < 300 * start else (1,)))
    axes.xaxis.set_major_formatter("{x:g}")
    axes.xaxis.set_minor_formatter(NullFormatter())

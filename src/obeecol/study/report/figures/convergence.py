"""Curves of colours against effort."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from obeecol.colony.parameters import VARIANTS
from obeecol.study.analysis.comparison import EFFORT_NAMES
from obeecol.study.analysis.convergence import convergence
from obeecol.study.analysis.runs import common, count_range, each
from obeecol.study.report.figures.style import grid_of_axes, legend_below, look, plain
from obeecol.study.report.job import Job
from obeecol.study.report.paper_tables import colony_name

_POINTS = 240
_FIRST_EVALUATION = 100  # Before this a colony has little more than its first bees.


class Line(NamedTuple):
    label: str
    runs: pd.DataFrame
    look: int


def plot_convergence(
    axes: Axes, lines: Sequence[Line], effort: str = "evaluation", start: float = _FIRST_EVALUATION
) -> None:
    """The mean over seeds, in a band of one standard error."""
    for place, line in enumerate(lines):
        if effort == "generation":
            first, last = 1.0, max(2, line.runs["generations"].max())
        else:
            limit = "max_evaluations" if effort == "evaluation" else "time_limit"
            last = line.runs[[limit, effort.replace("evaluation", limit)]].max(axis=None)
            first = min(start, last / 2)
        points = np.geomspace(first, last, _POINTS)
        curve, style = convergence(list(line.runs["history"]), effort, points), look(line.look)
        # Staggered markers keep curves apart where they coincide.
        marks = (40 * place // len(lines) + 4, 40)
        axes.plot(points, curve.mean, label=line.label, markevery=marks, **style)
        band = curve.mean - curve.error, curve.mean + curve.error
        axes.fill_between(points, *band, color=style["color"], alpha=0.15, linewidth=0)
    axes.set(xscale="log", xlabel=EFFORT_NAMES.get(effort, "generations"))
    axes.yaxis.set_major_locator(MaxNLocator(10, integer=True, min_n_ticks=1))
    axes.margins(x=0.01)


def variant_lines(runs: pd.DataFrame) -> list[Line]:
    lines = []
    for series in each(runs):
        swap, optimized, temperature = VARIANTS[variant := int(common(series)["variant"])]
        parts = [
            "SmartSwap" if swap else "",
            "opt. GPX" if optimized else "GPX",
            "temperature" if temperature else "",
        ]
        lines.append(Line(f"{variant}: {', '.join(filter(None, parts))}", series, variant - 1))
    return lines


def save_pairs(job: Job, operator: str, pairs: list[tuple[int, int]], choice: str = "") -> None:
    """Figures 2 to 4: a panel for each pair of variants, and a row of those for each graph. The
    colony with the open `choice`, if it ran, gets a further row."""
    runs = job.runs[job.runs["swept"] == "variant"]
    main = colony_name(runs)
    runs = runs[runs["colony"].isin([main, f"{main} + {choice}"])]
    longest = runs.groupby(["graph", "colony", "variant"])["max_evaluations"].transform("max")
    runs = runs[(runs["max_evaluations"] == longest) & runs["variant"].isin(np.ravel(pairs))]
    rows = each(runs, "graph", "colony")
    figure, panels = grid_of_axes(len(rows), len(pairs), 2.3, sharey="row")
    for row, colony in zip(panels, rows, strict=False):
        for axes, pair in zip(row, pairs, strict=True):
            plot_convergence(axes, lines := variant_lines(colony[colony["variant"].isin(pair)]))
            for place, line in enumerate(lines):
                mean = job.paper.row("table1", common(line.runs), "variant")["paper_mean_k"]
                if pd.notna(mean):  # Side by side, since two means may be equal.
                    style = {"c": look(line.look)["color"], "transform": axes.get_yaxis_transform()}
                    axes.plot(1.03 + 0.05 * place, mean, "<", mfc="none", clip_on=False, **style)
                    axes.update_datalim([(1, mean)], updatex=False)
            change = common(colony)["colony"].removeprefix(main).replace(" + ", ",\n")
            axes.set_title(f"variants {pair[0]} and {pair[1]}{change}")
        label_colors(row[0], colony)
    legend_below(figure)
    caption = f"Variants that differ only in {operator}. Triangles mark the paper's final means."
    job.save_figure(figure, f"{caption} {describe_curves(runs)}")


def label_colors(axes: Axes, runs: pd.DataFrame) -> None:
    """Name the graph on the axis of colours, and start its ticks at the best known number."""
    run = common(runs)
    axes.set_ylabel(f"colours on {plain(run['graph'])}")
    if (best := run["best_known"]) > 0:
        top = max(axes.get_ylim()[1], best + 1)
        axes.set_yticks(np.arange(best, top, np.ceil((top - best) / 8)))
        axes.set_ylim(min(best, runs["colors"].min()) - 0.04 * (top - best), top)


def describe_curves(runs: pd.DataFrame) -> str:
    seeds = count_range(map(len, each(runs))) or "no"
    text = f"A curve is the mean of {seeds} seeds, in a band of one standard error."
    has_best = runs["best_known"].notna().any()
    return f"{text} The lowest tick is the best known number of colours." if has_best else text

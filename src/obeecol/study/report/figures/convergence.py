"""Curves of colours against effort."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from obeecol.colony.parameters import VARIANTS
from obeecol.study.analysis.comparison import EFFORT_NAMES
from obeecol.study.analysis.convergence import convergence
from obeecol.study.analysis.runs import common, count_range, each, of_main_colony
from obeecol.study.report.figures.style import grid_of_axes, look, plain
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
            "swap" if swap else "",
            "opt. GPX" if optimized else "GPX",
            "temp." if temperature else "",
        ]
        lines.append(Line(f"{variant}: {', '.join(filter(None, parts))}", series, variant - 1))
    return lines


def plot_pairs(job: Job, operator: str, pairs: list[tuple[int, int]]) -> Figure:
    """Figures 2 to 4: a panel for each pair of variants, and a row of those for each graph."""
    runs = of_main_colony(job.runs[job.runs["swept"] == "variant"])
    graphs = each(runs, "graph")
    figure, panels = grid_of_axes(len(graphs), len(pairs), 2.6, sharey="row")
    mark = {"marker": "<", "ms": 6, "mfc": "none", "mew": 1.1, "ls": "", "clip_on": False}
    for row, on_graph in zip(panels, graphs, strict=False):
        for axes, pair in zip(row, pairs, strict=True):
            plot_convergence(axes, lines := variant_lines(on_graph[on_graph["variant"].isin(pair)]))
            for line in lines:
                mean = job.paper.row("table1", common(line.runs), "variant")["paper_mean_k"]
                if pd.notna(mean):
                    style = {
                        "color": look(line.look)["color"],
                        "transform": axes.get_yaxis_transform(),
                    }
                    axes.plot(1.02, mean, label=f"{line.look + 1}: paper's end", **style, **mark)
                    axes.update_datalim([(1, mean)], updatex=False)
            axes.set_title(f"variants {pair[0]} and {pair[1]}")
            legend_below(axes, 1)
    return with_title(figure, panels[:, 0], runs, f"{operator}, with and without,")


def legend_below(axes: Axes, columns: int) -> None:
    if axes.get_legend_handles_labels()[0]:
        axes.legend(
            loc="upper center", bbox_to_anchor=(0.5, -0.23), ncols=columns, columnspacing=0.8
        )


def with_title(figure: Figure, left: Sequence[Axes], runs: pd.DataFrame, subject: str) -> Figure:
    """`left` are the first panels of the rows. Each graph has as many rows as any other."""
    graphs = list(map(plain, runs["graph"].unique()))
    for place, axes in enumerate(left):
        graph = graphs[place * len(graphs) // len(left)] if graphs[1:] else ""
        axes.set_ylabel(f"colours on {graph}" if graph else "colours")
    seeds = count_range(map(len, each(runs)))
    title = f"{subject} on {', '.join(graphs)} ({colony_name(runs)})"
    title += f": mean of {seeds} seeds and standard error"
    figure.suptitle(title if graphs else f"{subject} was not run", wrap=True)
    return figure

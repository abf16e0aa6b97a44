"""The tuning grid as heat maps."""

from statistics import fmean

import numpy as np
from matplotlib.figure import Figure

from obeecol.analysis.study import Study
from obeecol.report.convergence_figures import value_label
from obeecol.report.style import grid_of_axes, plain

_MOST_COLUMNS = 3


def tuning_grid(study: Study) -> Figure:
    grid = study.plan.config["tuning"]["grid"]
    sizes, limits, shares = grid["pop_size"], grid["part_limit"], grid["perc_emp"]

    def mean_colors(size: int, limit: int, share: float) -> float:
        runs = study.runs_of("grid", pop_size=size, part_limit=limit, perc_emp=share)
        return fmean(run.colors for run in runs)

    means = np.array([[[mean_colors(s, p, e) for s in sizes] for p in limits] for e in shares])
    columns = min(len(shares), _MOST_COLUMNS)
    figure, panels = grid_of_axes(-(-len(shares) // columns), columns, 2.1)
    for axes, share, values in zip(panels.flat, shares, means, strict=False):
        darkest = max(means.max(), means.min() + 1)  # Or noise would look like a difference.
        image = axes.imshow(values, cmap="cividis_r", vmin=means.min(), vmax=darkest, aspect="auto")
        for (row, column), value in np.ndenumerate(values):
            ink = "white" if image.norm(value) > 0.5 else "black"
            axes.text(column, row, f"{value:.1f}", ha="center", va="center", color=ink, size=7)
        axes.set_xticks(range(len(sizes)), sizes)
        axes.set_yticks(range(len(limits)), limits)
        axes.set(title=f"percEmp {value_label('perc_emp', share)}")
        axes.set(xlabel="popSize", ylabel="partLimit")
        axes.grid(False)
    for unused in panels.flat[len(shares) :]:
        unused.set_axis_off()
    figure.suptitle(f"Mean colours on {plain(study.graph_of('grid').name)}; lighter is better")
    return figure

"""The share of all graphs, seeds and targets that each setting has reached."""

import numpy as np
import pandas as pd

from obeecol.study.analysis import comparison
from obeecol.study.report.figures.settings import plot_shares
from obeecol.study.report.figures.style import grid_of_axes, legend_below
from obeecol.study.report.job import Job

job = Job(snakemake)
runs, effort = job.runs, comparison.effort_of(job.runs)
targets = (comparison.fewest_colors(runs) + slack for slack in range(5))
pooled = pd.concat(
    comparison.by_problem(runs, comparison.effort_to(runs, colors, effort)) for colors in targets
)
figure, ((axes,),) = grid_of_axes(1, 1, 3.0)
start = comparison.SHORTEST_TIME if effort == "cpu_seconds" else 1
plot_shares(axes, {setting: np.sort(pooled[setting]) for setting in pooled}, start)
axes.set(xlabel=comparison.EFFORT_NAMES[effort], ylabel="share of targets reached")
legend_below(figure)
caption = (
    "Empirical distribution of the time to a target, pooled over graphs, seeds and five"
    " targets: the fewest colours that any run found, and up to four more."
)
job.save_figure(figure, caption)

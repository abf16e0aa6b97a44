"""Dolan and Moré's performance profile."""

from obeecol.study.analysis import comparison
from obeecol.study.report.figures.settings import plot_shares
from obeecol.study.report.figures.style import grid_of_axes, legend_below
from obeecol.study.report.job import Job

job = Job(snakemake)
runs, effort = job.runs, comparison.effort_of(job.runs)
efforts = comparison.effort_to(runs, comparison.fewest_colors(runs), effort)
figure, ((axes,),) = grid_of_axes(1, 1, 3.0)
plot_shares(axes, comparison.performance_ratios(comparison.by_problem(runs, efforts)), 1)
axes.set_xlabel(f"{comparison.EFFORT_NAMES[effort]}, as a multiple of the fastest setting's")
axes.set_ylabel("share of runs at the best k")
legend_below(figure)
caption = (
    "Performance profile: higher is better. Each graph and seed is a problem, solved on"
    " reaching the fewest colours that any run found. A failed or left-out run solves none."
    " Times under a millisecond count as one."
)
job.save_figure(figure, caption)

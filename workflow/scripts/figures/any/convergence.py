"""Colours against effort, with a curve for each setting."""

from obeecol.study.analysis.comparison import SHORTEST_TIME, effort_of
from obeecol.study.report.figures.convergence import Line, label_colors, plot_convergence
from obeecol.study.report.figures.settings import legend_label, panel_for_each_graph
from obeecol.study.report.figures.style import legend_below
from obeecol.study.report.job import Job

job = Job(snakemake)
effort, settings = effort_of(job.runs), list(job.runs["setting"].unique())
figure, panels = panel_for_each_graph(job)
for axes, runs in panels:
    finished = runs[runs["outcome"] == "ok"].groupby("setting", sort=False)
    lines = [Line(legend_label(name), series, settings.index(name)) for name, series in finished]
    plot_convergence(axes, lines, effort, SHORTEST_TIME if effort == "cpu_seconds" else 1)
    label_colors(axes, runs)
legend_below(figure)
caption = (
    "The fewest colours so far: the mean over the runs that did not fail, in a band of one standard"
    " error. A curve starts when each of its runs has a colouring."
)
job.save_figure(figure, caption)

"""The random, RLF and mixed starts."""

from obeecol.study.analysis.runs import each, of_main_colony
from obeecol.study.report.figures.convergence import Line, plot_convergence, with_title
from obeecol.study.report.figures.style import grid_of_axes
from obeecol.study.report.job import Job

job = Job(snakemake)
runs = of_main_colony(job.runs[job.runs["swept"] == "start"])
figure, panels = grid_of_axes(runs["graph"].nunique(), 1, 2.5)
figure.set_figwidth(5.2)
for axes, on_graph in zip(panels.flat, each(runs, "graph"), strict=False):
    starts = enumerate(reversed(each(on_graph)))
    plot_convergence(axes, [Line(series["start"].iloc[0], series, at) for at, series in starts])
    axes.legend(title="start")
job.save_figure(
    with_title(figure, panels[:, 0], runs, "Three ways to start"), "Random, RLF and mixed starts."
)

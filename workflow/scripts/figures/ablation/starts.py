"""The random, RLF and mixed starts, with a panel for each kind of scouts."""

from obeecol.study.analysis.runs import common, each, swept_values
from obeecol.study.analysis.verdicts.cases import describe
from obeecol.study.report.figures import convergence
from obeecol.study.report.figures.style import grid_of_axes, legend_below, plain
from obeecol.study.report.job import Job

job = Job(snakemake)
runs = job.runs[job.runs["swept"] == "start"]
graphs = each(runs, "graph")
figure, panels = grid_of_axes(len(graphs), max(1, runs["colony"].nunique()), 2.6, sharey="row")
for row, on_graph in zip(panels, graphs, strict=False):
    for axes, colony in zip(row, each(on_graph, "colony"), strict=False):
        starts = enumerate(reversed(each(colony)))
        lines = [convergence.Line(describe(swept_values(common(x))), x, at) for at, x in starts]
        convergence.plot_convergence(axes, lines)
        axes.set_title(plain(common(colony)["colony"]))
    convergence.label_colors(row[0], on_graph)
legend_below(figure)
job.save_figure(figure, f"Three ways to start. {convergence.describe_curves(runs)}")

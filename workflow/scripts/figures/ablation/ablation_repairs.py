"""The variants under both ways to repair a child."""

from obeecol.study.analysis.ablation import by_repair
from obeecol.study.analysis.runs import common
from obeecol.study.report.figures.convergence import plot_convergence, variant_lines, with_title
from obeecol.study.report.figures.style import grid_of_axes
from obeecol.study.report.job import Job
from obeecol.study.report.paper_tables import REPAIR_TERMS

job = Job(snakemake)
cases, graphs = by_repair(job.runs), list(job.runs["graph"].unique())
figure, panels = grid_of_axes(len(graphs), 2, 3.1, sharey="row")
for runs in cases:
    run = common(runs)
    axes = panels[graphs.index(run["graph"]), int(run["repair"] == "redecode")]
    plot_convergence(axes, variant_lines(runs))
    axes.set_title(f"repair: {run['repair']}")
entries = max(
    (axes.get_legend_handles_labels() for axes in panels.flat), key=lambda own: len(own[0])
)
figure.legend(*entries, loc="outside lower center", ncols=4, fontsize=6.5)
with_title(figure, panels[:, 0], job.runs[job.runs["swept"] == "variant"], "The variants")
job.save_figure(figure, f"{REPAIR_TERMS} These are the variants under both.")

"""The variants under both ways to repair a child."""

import pandas as pd

from obeecol.study.analysis.ablation import by_repair
from obeecol.study.analysis.runs import common, each
from obeecol.study.report.figures import convergence
from obeecol.study.report.figures.style import grid_of_axes, legend_below
from obeecol.study.report.job import Job
from obeecol.study.report.paper_tables import REPAIR_TERMS

job = Job(snakemake)
cases, graphs = by_repair(job.runs), list(job.runs["graph"].unique())
figure, panels = grid_of_axes(len(graphs), 2, 3.1, sharey="row")
for runs in cases:
    run = common(runs)
    axes = panels[graphs.index(run["graph"]), int(run["repair"] == "redecode")]
    convergence.plot_convergence(axes, convergence.variant_lines(runs))
    axes.set_title(f"repair: {run['repair']}")
for axes, on_graph in zip(panels[:, 0], each(job.runs, "graph"), strict=True):
    convergence.label_colors(axes, on_graph)
legend_below(figure)
curves = convergence.describe_curves(pd.concat([job.runs[:0], *cases]))
job.save_figure(figure, f"{REPAIR_TERMS} These are the variants under both. {curves}")

"""The share of each setting's runs that have found their graph's fewest colours."""

import numpy as np

from obeecol.study.analysis.comparison import EFFORT_NAMES, effort_of, effort_to, fewest_colors
from obeecol.study.report.figures.settings import panel_for_each_graph, plot_shares
from obeecol.study.report.figures.style import legend_below, plain
from obeecol.study.report.job import Job

job = Job(snakemake)
effort, settings = effort_of(job.runs), job.runs["setting"].unique()
figure, panels = panel_for_each_graph(job, sharey=True)
for axes, runs in panels:
    efforts, fewest = effort_to(runs, fewest_colors(runs), effort), runs["colors"].min()
    own = {name: np.sort([*efforts[runs["setting"] == name]] or [np.inf]) for name in settings}
    plot_shares(axes, own, max(efforts.min() / 2, 1e-6) if fewest > 0 else 1)
    found = f"{fewest:.0f} colours" if fewest > 0 else "no colouring"
    axes.set_title(f"{plain(runs['graph'].iloc[0])}, {found}", wrap=True)
    axes.set_xlabel(EFFORT_NAMES[effort])
figure.supylabel("share of runs at the target", size=8)
legend_below(figure)
caption = "Time to the fewest colours that any run found. A curve under 1 has runs that missed."
job.save_figure(figure, caption)

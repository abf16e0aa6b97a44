"""Figure 2: the pairs of variants that differ only in SmartSwap."""

from obeecol.study.report.figures.convergence import plot_pairs
from obeecol.study.report.job import Job

job = Job(snakemake)
figure = plot_pairs(job, "SmartSwap", [(1, 5), (3, 7), (2, 6)])
caption = "Variants that differ only in SmartSwap. Triangles mark the paper's final means."
job.save_figure(figure, caption)

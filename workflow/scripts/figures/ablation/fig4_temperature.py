"""Figure 4: the pairs of variants that differ only in temperature."""

from obeecol.study.report.figures.convergence import plot_pairs
from obeecol.study.report.job import Job

job = Job(snakemake)
figure = plot_pairs(job, "Temperature", [(1, 3), (5, 7), (2, 4)])
caption = "Variants that differ only in temperature. Triangles mark the paper's final means."
job.save_figure(figure, caption)

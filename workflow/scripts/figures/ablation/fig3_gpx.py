"""Figure 3: the pairs of variants that differ only in their crossover."""

from obeecol.study.report.figures.convergence import plot_pairs
from obeecol.study.report.job import Job

job = Job(snakemake)
figure = plot_pairs(job, "Optimized GPX", [(1, 2), (7, 8), (3, 4), (5, 6)])
caption = "Variants that differ only in their crossover. Triangles mark the paper's final means."
job.save_figure(figure, caption)

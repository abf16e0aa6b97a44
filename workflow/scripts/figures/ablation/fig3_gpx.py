"""Figure 3: the pairs of variants that differ only in their crossover."""

from obeecol.study.report.figures.convergence import save_pairs
from obeecol.study.report.job import Job

save_pairs(Job(snakemake), "their crossover", [(1, 2), (7, 8), (3, 4), (5, 6)])

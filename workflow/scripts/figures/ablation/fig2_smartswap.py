"""Figure 2: the pairs of variants that differ only in SmartSwap."""

from obeecol.study.report.figures.convergence import save_pairs
from obeecol.study.report.job import Job

save_pairs(Job(snakemake), "SmartSwap", [(1, 5), (3, 7), (2, 6)])

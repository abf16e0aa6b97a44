"""Figure 4: the pairs of variants that differ only in temperature."""

from obeecol.study.report.figures.convergence import save_pairs
from obeecol.study.report.job import Job

save_pairs(
    Job(snakemake), "temperature", [(1, 3), (5, 7), (2, 4)], "temperature off at its highest"
)

"""Table 3: our fewest colours beside those of the paper's rivals."""

from obeecol.study.report.job import Job
from obeecol.study.report.paper_tables import save_beside_rivals

save_beside_rivals(Job(snakemake), "table3", "Table 3")

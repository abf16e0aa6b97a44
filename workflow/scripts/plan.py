"""Store the plan, which tells the tables and figures what runs to read."""

from obeecol.study.workflow import write_atomically

write_atomically(snakemake.output[0], snakemake.params.plan)  # noqa: F821

"""Store the plan, which tells the tables and figures what runs to read."""

from obeecol.files import write_atomically

write_atomically(snakemake.output[0], snakemake.params.plan)  # noqa: F821

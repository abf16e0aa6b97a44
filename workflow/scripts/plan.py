"""Store the plan, which tells each later job what its runs are."""

from obeecol.core.files import write_atomically
from obeecol.study.receipts import write_receipts

write_atomically(snakemake.output[0], snakemake.params.plan)
write_receipts(snakemake.output, snakemake.params.recipe)

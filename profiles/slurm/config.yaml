# snakemake --profile profiles/slurm
# Each rule declares its own memory and run time.
executor: slurm
jobs: 100
latency-wait: 60
# default-resources:
#   slurm_account: my_account
#   slurm_partition: my_partition

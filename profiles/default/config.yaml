# Snakemake reads this by itself.
rerun-incomplete: true # A job that was killed picks up at its first missing run.
show-failed-logs: true
scheduler: greedy # The jobs are all alike, so the solver would only cost time.
rerun-triggers: mtime # Only the stamps decide: the inputs of a current job are marked ancient.

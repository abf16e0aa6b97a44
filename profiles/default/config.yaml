# Snakemake reads this by itself.
rerun-incomplete: true # A job that was killed picks up at its first missing run.
show-failed-logs: true
scheduler: greedy # The jobs are all alike, so the solver would only cost time.
rerun-triggers: mtime # The stamps decide what is current, and all inputs are marked ancient.

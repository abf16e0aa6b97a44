# On top of reference.yaml: enough runs for the claims that it leaves undecided. With 300 seeds, the
# interval of a lead is narrower than the margin. Meant for a cluster, one of `studies` at a time.
seeds: 300
benchmark:
  seeds: 100
  longer: {DSJC250.9: 25_000_000, flat300_28_0: 12_000_000}
  more_seeds: {DSJC125.5: 1000}
tuning:
  focus: null
  grid:
    pop_size: [200, 500, 1000, 1500, 2000]
    part_limit: [5, 10, 15, 18]
    perc_emp: [0.1, 0.2, 0.5, 0.7, 0.9]
time_to_target: {runs: 10_000}

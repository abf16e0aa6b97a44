# On top of reference.yaml: the paper's budgets, and enough runs for the claims that the reference
# leaves undecided. With 300 seeds, the interval of a lead is narrower than the margin.
# Meant for a cluster, one of `studies` at a time.
seeds: 300
publish: {page: docs/decisive/README.md, folder: docs/decisive}
tune: {graphs: all, trials: 100, seeds: 10, max_evaluations: 5_000_000}
benchmark:
  seeds: 100
  longer:
    DSJC250.9: 25_000_000
    le450_15a: 18_000_000
    le450_15b: 7_000_000
    le450_15c: 6_000_000
    le450_15d: 19_000_000
    flat300_28_0: 12_000_000
  more_seeds: {DSJC125.5: 1000}
  no_close_fits_on: []
ablation:
  seeds: 100
  max_evaluations: 37_000_000
  shorter: {starts: 6_000_000}
tuning:
  grid:
    pop_size: [200, 500, 1000, 1500, 2000]
    part_limit: [5, 10, 15, 18]
    perc_emp: [0.1, 0.2, 0.5, 0.7, 0.9]
time_to_target:
  runs: 10_000
  max_evaluations: 5_000_000
  graphs: [{graph: school1, target: 14}, {graph: DSJC250.1, target: 9, tuned: true}]

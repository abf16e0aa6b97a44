# Budgets above every AES that the paper reports, and its whole tuning grid. Meant for a cluster.
tune: {graphs: all, trials: 100, seeds: 10, max_evaluations: 5_000_000}
benchmark:
  max_evaluations: 50_000_000
  longer: {le450_15c: 50_000_000, le450_15d: 50_000_000}
ablation:
  max_evaluations: 50_000_000
  shorter: {starts: 50_000_000, other_repair: 50_000_000}
tuning:
  max_evaluations: 2_000_000
  grid:
    pop_size: [200, 500, 1000, 1500, 2000]
    part_limit: [5, 10, 15, 18]
    perc_emp: [0.1, 0.2, 0.5, 0.7, 0.9]
time_to_target:
  runs: 200
  max_evaluations: 5_000_000
  graphs:
    - {graph: school1, target: 14}
    - {graph: DSJC250.1, target: 9, tuned: true}
    - {graph: flat300_26_0, target: 26}
comparison: {cpu_seconds: 10}

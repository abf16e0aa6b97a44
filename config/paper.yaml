# Budgets above every AES that the paper reports, and its whole tuning grid. Meant for a cluster.
benchmark:
  max_evaluations: 50_000_000
  longer: {le450_15c: 50_000_000, le450_15d: 50_000_000}
ablation: {max_evaluations: 50_000_000}
readings: {variants: [1, 2, 3, 4, 5, 6, 7, 8], max_evaluations: 50_000_000, seeds: null}
tuning:
  max_evaluations: 2_000_000
  grid:
    pop_size: [200, 500, 1000, 1500, 2000]
    part_limit: [5, 10, 15, 18]
    perc_emp: [0.1, 0.2, 0.5, 0.7, 0.9]
time_to_target:
  max_evaluations: 5_000_000
  graphs:
    - {graph: school1, target: 14}
    - {graph: DSJC250.1, target: 9}
    - {graph: DSJC250.1, target: 9, reading: [noisy RLF]}
    - {graph: flat300_26_0, target: 26}
comparison: {cpu_seconds: 10}

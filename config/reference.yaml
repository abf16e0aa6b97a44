# The run that docs/results.md reports, on the real graphs.
stand_ins: false
benchmark:
  max_evaluations: 2_000_000
  longer: {le450_15c: 2_000_000, le450_15d: 2_000_000}
ablation: {max_evaluations: 2_000_000}
tuning: {max_evaluations: 100_000}
comparison: {cpu_seconds: 0.5}
time_to_target:
  graphs:
    - {graph: school1, target: 14}
    - {graph: DSJC250.1, target: 9}
    - {graph: flat300_26_0, target: 26}

# Every output, from budgets too small to mean anything.
instances: [queen5_5, queen6_6, DSJC125.1, le450_15c]
seeds: 3
benchmark: {max_evaluations: 5000, longer: {le450_15c: 5000}}
ablation: {max_evaluations: 5000}
readings: {seeds: null}
tuning:
  graph: DSJC125.1
  max_evaluations: 5000
  curves: {pop_size: [200, 500], part_limit: [5, 10], perc_emp: [0.1, 0.5]}
  grid: {pop_size: [200, 500], part_limit: [5], perc_emp: [0.1]}
time_to_target:
  runs: 20
  max_evaluations: 5000
  graphs: [{graph: queen8_8, target: 9}]
comparison:
  algorithms: [dsatur, obeecol, hybrid]
  cpu_seconds: 0.05
  plotted: [le450_15c]

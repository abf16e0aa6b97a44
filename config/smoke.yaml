# Every stage and every output, from budgets too small to mean anything.
studies: [fit, benchmark, ablation, tuning, time_to_target, comparison]
instances: [queen5_5, queen6_6, DSJC125.1, le450_15c]
seeds: 3
beside: {close_fits: [benchmark], no filling: [tuning, time_to_target]}
fit:
  facts: [[first colours of the random start, effort on queen5_5], [effort on queen6_6]]
  trials: 6
  seeds: 1
  max_evaluations: 1000
  final: {readings: 2, seeds: 1, max_evaluations: 1000}
tune: {graphs: [queen6_6], trials: 3, seeds: 3, max_evaluations: 1000}
benchmark: {max_evaluations: 3000, longer: {le450_15c: 3000, le450_15d: 3000}}
ablation: {max_evaluations: 3000, tuned: true}
readings: {seeds: null}
tuning:
  graph: DSJC125.1
  max_evaluations: 3000
  curves: {pop_size: [200, 500], part_limit: [5, 10], perc_emp: [0.1, 0.5]}
  grid: {pop_size: [200, 500], part_limit: [5], perc_emp: [0.1]}
time_to_target:
  runs: 20
  max_evaluations: 3000
  graphs: [{graph: queen8_8, target: 9}]
comparison:
  algorithms: [dsatur, obeecol, hybrid]
  cpu_seconds: 0.05
  plotted: [le450_15c]

# Every stage and every output, from budgets too small to mean anything.
instances: [queen5_5, queen6_6, DSJC125.1, le450_15c]
seeds: 3
benchmark:
  max_evaluations: 3000
  longer: {le450_15c: 3000, le450_15d: 3000}
ablation: {max_evaluations: 3000}
tuning:
  instances: [DSJC125.1]
  max_evaluations: 3000
  algorithms: {obeecol: {pop_size: [200, 500], part_limit: 5, perc_emp: [0.1, 0.5]}}
  also: {grid: null}
time_to_target:
  instances: [{name: queen8_8, target: 9}]
  seeds: 20
  max_evaluations: 3000
  also: {no filling: {colony: {filling: neither}}}
comparison:
  algorithms: [dsatur, obeecol, hybrid]
  cpu_seconds: 0.05
  plotted: [le450_15c]

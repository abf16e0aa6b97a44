# The paper's experiments at smaller budgets. README.md, beside this file, lists the keys.
studies: [benchmark, ablation, tuning, time_to_target, comparison]

instances: # To add a graph, add a line: a file's path, or its name in instances/.
  - DSJC125.1
  - DSJC125.5
  - DSJC125.9
  - DSJC250.1
  - DSJC250.5
  - DSJC250.9
  - le450_15a
  - le450_15b
  - le450_15c
  - le450_15d
  - flat300_20_0
  - flat300_26_0
  - flat300_28_0
  - queen5_5
  - queen6_6
  - queen7_7
  - queen8_8
  - queen8_12
  - queen9_9
  - school1_nsh
  - school1
instance_folders: [] # Searched after instances/ and before OBEECOL_INSTANCES.
download: false # Fetch missing benchmark graphs.
stand_ins: true # Otherwise generate similar graphs; false makes a missing graph an error.

seeds: 10 # Runs of each setting.
first_seed: 1
colony: {} # Changes to the paper's colony for every run, such as {pop_size: 500}.
solvers: {} # Yours, such as {mine: {command: [./mine, "{graph}", "{output}"]}}
experiments: {} # Yours, in the shape of those below. List each under `studies`.

benchmark: # Tables 2 to 4. A run stops early at its graph's best-known k.
  max_evaluations: 150_000
  longer: {le450_15c: 1_000_000, le450_15d: 1_000_000}

ablation: # Table 1, Figures 2 to 4, and the three ways to start.
  instances: [le450_15c]
  max_evaluations: 1_000_000
  algorithms: {obeecol: {variant: [1, 2, 3, 4, 5, 6, 7, 8]}}
  also:
    starts:
      max_evaluations: 300_000
      algorithms: {obeecol: {start: [random, rlf, mixed]}}
      also: {bound scouts: {colony: {scouts: start}}}
    redecode: {colony: {repair: redecode}, max_evaluations: 50_000}

tuning: # Figure 1 varies one parameter at a time; the grid varies all.
  instances: [DSJC250.5]
  max_evaluations: 120_000
  algorithms:
    obeecol:
      - {pop_size: [200, 500, 1000, 1500, 2000], part_limit: 5, perc_emp: 0.1}
      - {pop_size: 200, part_limit: [5, 10, 15, 18], perc_emp: 0.1}
      - {pop_size: 200, part_limit: 5, perc_emp: [0.1, 0.2, 0.5, 0.7, 0.9]}
  also:
    grid: {algorithms: {obeecol: {pop_size: [200, 1000], part_limit: 5, perc_emp: [0.1, 0.5]}}}

time_to_target: # Figure 5.
  instances: [{name: school1, target: 14}, {name: DSJC250.1, target: 9}]
  seeds: 50 # The paper has 200.
  max_evaluations: 200_000

comparison: # Not in the paper: these algorithms on every instance, at equal CPU time.
  algorithms: [dsatur, rlf, obeecol, tabucol, partialcol, head, hybrid]
  cpu_seconds: 0.1
  plotted: [DSJC250.5, le450_15c, flat300_26_0]

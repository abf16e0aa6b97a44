# The default study: the paper's experiments at smaller budgets. Other configs override this one.
# workflow/schemas/config.schema.yaml describes every key.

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

seeds: 10 # Runs of each setting, with the seeds 1 to this.
preset: paper # The colony that behaves most like the authors'. The other is "strengthened".
colony: {} # Changes to it for every run, such as {pop_size: 500}.
beside: {} # Sections that other colonies repeat, such as {strengthened: [benchmark]}.
per_graph: {} # Values of your own for single graphs. They are shown apart, and decide no verdict.

tune: # Chooses popSize, partLimit and percEmp for single graphs, on seeds of its own.
  graphs: [] # Names from `instances`, or all.
  space: {pop_size: [200, 500, 1000, 1500, 2000], perc_emp: [0.1, 0.2, 0.5, 0.7, 0.9]}
  seed: 1
  trials: 12
  seeds: 4
  max_evaluations: 60_000

fit: # Searches the open choices for a reading that fits the paper. It runs only if `studies` lists it.
  facts: # All that it may look at, in rounds. A poor reading is dropped after a round.
    - - first colours of the random start
      - first colours of the RLF start
      - first colours of the mixed start
      - effort of variant 4
      - effort of variant 8
      - effort on queen5_5
      - success rate on queen5_5
      - effort on queen6_6
      - success rate on queen6_6
    - - effort on queen8_8
      - success rate on queen8_8
      - effort on queen9_9
      - success rate on queen9_9
      - effort on school1
      - success rate on school1
      - effort on flat300_20_0
      - success rate on flat300_20_0
    - - effort on DSJC125.1
      - success rate on DSJC125.1
      - effort on DSJC125.9
      - success rate on DSJC125.9
      - effort on DSJC250.1
      - success rate on DSJC250.1
      - effort on le450_15a
      - success rate on le450_15a
  space: # What the paper leaves open. docs/algorithm.md says why each is a fair reading.
    rlf_random: [steps, tail]
    rlf_noise: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]
    part_limit: [null, 5]
    class_share: [0.3, 0.45, 0.6, 0.75, 0.9, 1]
    cost: [sizes, colors]
    counting: [built, recosted]
    selection: [tournament, roulette]
    swap: [repaired, literal]
    repair: [keep, redecode]
    leftovers: [shuffled, inherited]
    cooling: [0.9, 0.99, 0.998]
    crowding: [null, 1, 0.6, 0.2]
    patience: [0] # The paper's colony never starts again.
  seed: 1
  trials: 300
  seeds: 2
  max_evaluations: 120_000
  final: {readings: 4, seeds: 6, max_evaluations: 400_000}
  tolerance: 1.5 # A finalist whose distance is within this of the best fits about as well.

benchmark: # Tables 2 to 4. A run stops early at its graph's best-known k.
  max_evaluations: 150_000
  longer: {le450_15c: 1_000_000, le450_15d: 1_000_000}

ablation: # Table 1, Figures 2 to 4, and the three ways to start.
  graph: le450_15c
  max_evaluations: 1_000_000
  shorter: {starts: 300_000, other_repair: 50_000}

readings: # The ablation again, under each combination of some changes to the colony.
  choices:
    redecode: {repair: redecode}
    no filling: {filling: neither}
    filling in both crossovers: {filling: both}
    largest class: {copied_class: largest}
    SmartSwap without chains: {swap: exchange}
    literal SmartSwap: {swap: literal}
    partLimit 5: {part_limit: 5}
    partLimit 10: {part_limit: 10}
    partLimit 18: {part_limit: 18}
    no additions: {crowding: null, patience: 0}
    noisy RLF: {rlf_noise: 0.4}
    untuned: {pop_size: 200, perc_emp: 0.1}
  crossed: [] # Names from the above.
  variants: [1, 2, 3, 5]
  max_evaluations: 120_000 # These two are cut to the ablation's, if that is smaller.
  seeds: 2

tuning: # Figure 1 varies one parameter at a time from the centre; the grid varies all.
  graph: DSJC250.5
  max_evaluations: 120_000
  centre: {pop_size: 200, part_limit: 5, perc_emp: 0.1}
  curves:
    pop_size: [200, 500, 1000, 1500, 2000]
    part_limit: [5, 10, 15, 18]
    perc_emp: [0.1, 0.2, 0.5, 0.7, 0.9]
  grid: {pop_size: [200, 1000], part_limit: [5], perc_emp: [0.1, 0.5]}

time_to_target: # Figure 5.
  runs: 50 # The paper has 200.
  max_evaluations: 200_000
  graphs:
    - {graph: school1, target: 14}
    - {graph: DSJC250.1, target: 9}

solvers: {} # Yours, such as {mine: {command: [./mine, "{graph}", "{seed}", "{seconds}", "{output}"]}}

comparison: # Not in the paper: these algorithms and solvers on every instance, at equal CPU time.
  algorithms: [dsatur, rlf, obeecol, tabucol, partialcol, head, hybrid]
  cpu_seconds: 0.1
  plotted: [DSJC250.5, le450_15c, flat300_26_0]

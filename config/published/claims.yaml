# The claims of P. Consoli and M. Pavone, "O-BEE-COL: Optimal BEEs for COLoring Graphs", each with
# the paper's own words and the tests that decide it. docs/statistics.md explains the rules.
# `choices` lists the open choices that bear directly on a claim that does not replicate in the preset.
# `in_view` marks a claim whose numbers were in view when the preset was chosen.
# Change a threshold and run `make rejudge` to see what moves.

thresholds:
  main_level: 0.05 # Of each one-sided test on the preset.
  other_level: 0.05 # Of each on another reading.
  lead_margin: 0.28 # Of wins over losses, as a share of seeds: Vargha and Delaney's medium effect.
  rate_margin: 0.3 # A success rate replicates if it is shown to fall short by less than this share.
  fit_margin: 0.1 # The largest gap between two distributions that still counts as a fit.
  paper_runs: 10
  fewest_runs: 10
  fewest_runs_for_a_fit: 200

settings: # Of Figure 1.
  - &centre {pop_size: 200, part_limit: 5, perc_emp: 0.1}
  - &bees_2000 {<<: *centre, pop_size: 2000}
  - &sizes [200, 500, 1000, 1500, 2000]
  - &grid {pop_size: *sizes, part_limit: [5, 10, 15, 18], perc_emp: [0.1, 0.2, 0.5, 0.7, 0.9]}

claims:
  - claim: Switching any one operator off makes the colony worse.
    source: Abstract
    gist: each operator is needed
    quote: >-
      disabling one of these operators O-BEE-COL worsens the performances in term of the Success
      Rate (SR), and/or best coloring found
    # The least budget is the largest AES of the original GPX. A variant's own AES may raise it.
    <<: &ablation {study: ablation, graph: le450_15c, fewest_evaluations: 1_639_403, in_view: true}
    tests: [{rule: beats, runs: {variant: 1}, rivals: [{variant: 2}, {variant: 3}, {variant: 5}]}]
    choices: &temperature [temperature off at its highest, temperature off halfway]
  - claim: O-BEE-COL is competitive with the state of the art.
    source: Abstract
    gist: O-BEE-COL is competitive
    quote: >-
      O-BEE-COL obtains comparable, and competitive results with respect to state-of-the-art
      algorithms
    <<: &benchmark {study: benchmark, in_view: true}
    tests: [{rule: stands, table: table4, level_with: best, within: 1, count: 20}]
    caveat: We ask for 20 graphs within a colour of the best.
    note: The paper gives no measure, so we ask for what its own Table 4 shows.

  - claim: The random start ends at 20 colours.
    source: Section 2
    gist: the random start ends at 20 colours
    quote: >-
      using the first variant the algorithm starts from a best solution found of 28 colors and
      improves the coloring until to reach a solution with 20 colors
    # Section 2 gives no budget, so these take the AES of variant 1, which has the mixed start.
    <<: &starts {<<: *ablation, fewest_evaluations: 5_972_925, choices: [bound scouts]}
    tests:
      - {rule: never, runs: {start: random}, below: 19, evaluations: 5_972_925}
      - {rule: reaches, runs: {start: random}, colors: 21, sr: 0.1, aes: 5_972_925}
    caveat: We allow a colour either way.
    note: We take the paper's figure for the best of its runs.
  - claim: The RLF start never improves.
    source: Section 2
    gist: the RLF start never improves
    quote: although O-BEE-COL begins from 24 colors as best solution, it never improves this coloring found
    <<: *starts
    tests: [{rule: never, runs: {start: rlf}, below: 24, slack: 1, evaluations: 5_972_925}]
    note: A gain of one colour is not held against it, since a lucky RLF bee can bring that.
  - claim: The mixed start beats the other two.
    source: Section 2
    gist: the mixed start is best
    quote: the mixed one has produced the best performances obtaining better coloring in all instances tested
    <<: *starts
    tests: [{rule: beats, runs: {start: mixed}, rivals: [{start: random}, {start: rlf}]}]
    note: We test the one graph that the paper names.

  - claim: The setting (200, 5, 10%) succeeds most often.
    source: Figure 1
    gist: (200, 5, 10%) is the best setting
    quote: >-
      O-BEE-COL obtains the best performances in term of success rate (SR)with the combination
      (200, 5, 10%)
    <<: &tuning {study: tuning, graph: DSJC250.5, fewest_evaluations: 471_823} # Its AES there.
    tests: [{rule: unbeaten, runs: *centre, colors: 29, grid: *grid}]
    note: All settings get the same number of evaluations, so larger colonies get fewer generations.
  - claim: Large colonies fall fast, then stall.
    source: Figure 1
    gist: large colonies fall fast and then stall
    quote: >-
      with large population size, O-BEE-COL quickly gets down towards low values within few
      generations, after which it shows a steady-state
    <<: *tuning
    tests:
      - {rule: beats, runs: *bees_2000, rivals: [*centre], by: fast, generations: 100}
      - {rule: stalls, runs: *bees_2000, generations: 400}
    choices: [largest class, no filling]
    caveat: We ask that 2,000 bees be faster than 200 for 100 generations, and that most runs then stall.
  - claim: popSize 200 needs more generations, but ends no worse.
    source: Figure 1
    gist: a small colony needs more generations but ends no worse
    quote: >-
      choosing small dimensions, albeit the algorithm needs more generations, it achieves still the
      best coloring
    <<: *tuning
    tests:
      - {rule: beats, runs: *centre, rivals: [*bees_2000], by: slow, generations: 100}
      - {rule: unbeaten, runs: *centre, grid: {pop_size: *sizes, part_limit: [5], perc_emp: [0.1]}}
    choices: [redecode, SmartSwap without chains]
    caveat: All colonies get the same number of evaluations.
  - claim: partLimit affects convergence most.
    source: Figure 1
    gist: partLimit matters most
    quote: >-
      The lower bound to the color classes transmitted during the partitioning phase is the one that
      contributes most to the convergence speed of the algorithm
    <<: *tuning
    tests:
      - {rule: matters_most, centre: *centre, parameter: part_limit, values: *grid, generations: 100}
    choices: [largest class, no filling, SmartSwap without chains]
    caveat: Only the first 100 generations count.
    note: >-
      The claim is about speed, so we compare the early curves. Classes have about 9 vertices, so
      larger limits copy little, and stall later on.
  - claim: partLimit 5 gets to the best colouring first.
    source: Figure 1
    gist: partLimit 5 gets there first
    quote: >-
      assigning partLimit=5, O-BEE-COL has a slower convergence but it reaches the best solution
      before than the others
    <<: *tuning
    tests:
      - rule: beats
        runs: *centre
        rivals: [{<<: *centre, part_limit: 10}, {<<: *centre, part_limit: 15}, {<<: *centre, part_limit: 18}]
        by: first
    caveat: Classes have about 9 vertices, so larger limits copy little.
  - claim: percEmp 10% gets to the best colouring first.
    source: Figure 1
    gist: percEmp 10% gets there first
    quote: >-
      with the lowest percentage possible (percEmp = 10%) the algorithm achieves the best solution
      before than the others
    <<: *tuning
    tests:
      - rule: beats
        runs: *centre
        rivals:
          - {<<: *centre, perc_emp: 0.2}
          - {<<: *centre, perc_emp: 0.5}
          - {<<: *centre, perc_emp: 0.7}
          - {<<: *centre, perc_emp: 0.9}
        by: first

  - claim: Variant 1 always reaches 15 colours.
    source: Table 1
    gist: le450_15c reliably gets 15 colours
    quote: the first variant managed to reach the … of the instance in every execution (SR = 100%)
    <<: *ablation
    tests: [{rule: reaches_table1, variant: 1}]
    note: The paper's "always" is 10 runs of 10, which a success rate a little under 100% explains too.
  - claim: With the original GPX, the colony stays at 24 colours or more.
    source: Table 1
    gist: the original GPX gets nowhere
    quote: >-
      both variants are not particularly efficient. The variant using the mutation operator (2nd
      variant) manages to achieve an average of colors of 24
    <<: *ablation
    tests:
      - {rule: never, runs: {variant: 2}, below: 24, slack: 1, evaluations: 1_639_403}
      - {rule: never, runs: {variant: 4}, below: 24, slack: 1, evaluations: 1_639_403}
      - {rule: never, runs: {variant: 6}, below: 24, slack: 1, evaluations: 1_639_403}
      - {rule: never, runs: {variant: 8}, below: 24, slack: 1, evaluations: 1_639_403}
    choices: [redecode, filling in both crossovers, SmartSwap without chains]
    note: A gain of one colour is not held against it, since a lucky RLF bee can bring that.

  - claim: "SmartSwap helps: variant 1 beats 5."
    source: Figure 2
    gist: SmartSwap helps
    quote: >-
      turning off the SmartSwap operator, O-BEE-COL is able to get the best coloring only in 50% of
      the executions
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 1}, rivals: [{variant: 5}]}]
  - claim: "SmartSwap helps: variant 3 beats 7."
    source: Figure 2
    gist: SmartSwap helps
    quote: >-
      If we disable also the SmartSwap operator (variant 7) the algorithm reaches an average of
      colors … equal to 19.9 … whilst using the mutation operator (variant 3) O-BEE-COL manages to
      reach the chromatic number in 40% of the cases
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 3}, rivals: [{variant: 7}]}]

  - claim: "Optimized GPX helps: variant 1 beats 2."
    source: Figure 3
    gist: optimized GPX helps
    quote: &outperforms the developed optimized version to equality of variant outperforms significantly the original one
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 1}, rivals: [{variant: 2}]}]
  - claim: "Optimized GPX helps: variant 7 beats 8."
    source: Figure 3
    gist: optimized GPX helps
    quote: *outperforms
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 7}, rivals: [{variant: 8}]}]
  - claim: "Optimized GPX helps: variant 3 beats 4."
    source: Figure 3
    gist: optimized GPX helps
    quote: &evident >-
      when we turn off the temperature mechanism (penultimate plot), and SmartSwap mutation operator
      (last plot). The role played by the optimized GPX is clearly evident even in these plots
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 3}, rivals: [{variant: 4}]}]
  - claim: "Optimized GPX helps: variant 5 beats 6."
    source: Figure 3
    gist: optimized GPX helps
    quote: *evident
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 5}, rivals: [{variant: 6}]}]

  - claim: "Temperature helps: variant 1 beats 3."
    source: Figure 4
    gist: temperature helps
    quote: >-
      when this operator is turned off (variant 3) the algorithm manages to achieve the best
      coloring only in 40% of the executions
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 1}, rivals: [{variant: 3}]}]
    choices: *temperature
  - claim: "Temperature helps: variant 5 beats 7."
    source: Figure 4
    gist: temperature helps
    quote: >-
      When the temperature mechanism is enabled (5th variant) the algorithm finds the optimal
      coloring in one out of two cases … whilst the other combination (7th variant) does not manage
      to do better than a 17-coloring
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 5}, rivals: [{variant: 7}]}]
    choices: *temperature
  - claim: "Temperature helps slightly: variant 2 beats 4."
    source: Figure 4
    gist: temperature helps
    quote: O-BEE-COL obtains a slightly better result when using the temperature mechanism (variant 2)
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 2}, rivals: [{variant: 4}]}]
  - claim: "Temperature outweighs SmartSwap: variant 5 beats 3."
    source: Figure 4
    gist: temperature helps more than SmartSwap
    quote: >-
      the Temperature mechanism developed is the one that gives a positive greater contribution with
      respect to SmartSwap mutation operator
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 5}, rivals: [{variant: 3}]}]
    choices: *temperature

  - claim: Time to target on school1 fits the theoretical curve.
    source: Figure 5
    gist: time to target fits the theoretical curve
    quote: >-
      the empirical curve … perfectly fits the theoretical one in both instances, except for very
      few worst cases
    study: time_to_target
    graph: school1
    tests: [{rule: exponential, target: 14}]
    choices: &run_length [partLimit 5, largest class, no filling, SmartSwap without chains]
    note: &no_target The paper names no target, so we take its k from Table 2.
  - claim: On DSJC250.1 it fits too, more loosely.
    source: Figure 5
    gist: time to target fits the theoretical curve
    quote: >-
      the O-BEE-COL results are in most of the cases equal to the theoretical ones, albeit a few
      less in DSJC250.1 instance
    study: time_to_target
    graph: DSJC250.1
    tests: [{rule: exponential, target: 9, looseness: 1.5}]
    choices: *run_length
    note: *no_target

  - claim: Each graph gets the table's colours, at its success rate.
    source: Table 2
    gist: all 21 graphs get the paper's colours as often
    quote: the best colors number found by O-BEE-COL (k), with SR and AES obtained
    <<: *benchmark
    tests: [{rule: reaches_table2}]
    choices: &flat300_28_0 [partLimit 4 on flat300_28_0, partLimit 6 on flat300_28_0]
    note: The paper may have tuned each graph, and we use one setting for all.
  - claim: Every run is optimal on the queen, school and two flat graphs.
    source: Table 2
    gist: every run is optimal on the queen, school and two flat graphs
    quote: >-
      O-BEE-COL performs well on all instances queen and school finding the optimal coloring with a
      success rate of 100% … in flat300_20 and flat300_26 O-BEE-COL founds the chromatic number
      producing a success rate of 100%
    <<: *benchmark
    tests:
      - rule: reaches_table2
        graphs:
          [queen5_5, queen6_6, queen7_7, queen8_8, queen8_12, queen9_9, school1_nsh, school1,
           flat300_20_0, flat300_26_0]
  - claim: It matches the best rival on three graphs, and most rivals on flat300_28_0.
    source: Table 3
    gist: O-BEE-COL keeps up with six rivals
    quote: >-
      achieving in all tested instances the best coloring except in DSJC250.5. Moreover, albeit … on
      flat300_28 the VSS algorithm has found the lower number of colors, O-BEE-COL achieves yet the
      same results as all others
    <<: *benchmark
    tests:
      - {rule: stands, table: table3, level_with: best, but: [DSJC250.5, flat300_28_0]}
      - {rule: stands, table: table3, level_with: worst, graphs: [flat300_28_0]}
    choices: *flat300_28_0
  - claim: It matches the best of ten rivals on 14 graphs.
    source: Table 4
    gist: O-BEE-COL matches the best of ten rivals on 14 graphs
    quote: O-BEE-COL is comparable with the state-of-the-art achieving the best coloring in 14 instances over 21
    <<: *benchmark
    tests: [{rule: stands, table: table4, level_with: best, count: 14}]
    note: >-
      This takes the table as printed, as the paper's count does. Without IGrAl's 43 on DSJC125.9,
      the paper's count would be one higher.
  - claim: On the other seven it is never the worst.
    source: Table 4
    gist: O-BEE-COL is never behind all ten rivals
    quote: In the remaining instances nevertheless it isn't the worst
    <<: *benchmark
    tests:
      - rule: stands
        table: table4
        level_with: worst
        graphs: [DSJC125.9, DSJC250.1, DSJC250.5, DSJC250.9, flat300_28_0, le450_15a, le450_15b]
    note: A tie for last place passes, since the paper's own row for le450_15a has one.

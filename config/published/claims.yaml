# The claims of P. Consoli and M. Pavone, "O-BEE-COL: Optimal BEEs for COLoring Graphs", each with
# the tests that decide it. docs/statistics.md explains the rules. Thresholds and suspects were
# fixed from a pilot on the seeds from 1000, before any result of the reference run was looked at.

thresholds:
  main_level: 0.03 # The chance of a false finding under the main reading,
  other_level: 0.02 # and under any of the others.
  lead_margin: 0.28 # Of wins over losses, as a share of seeds: Vargha and Delaney's medium effect.
  rate_margin: 0.3 # A success rate replicates if it is shown to fall short by less than this share.
  fit_margin: 0.1 # The largest gap between two distributions that still counts as a fit.
  paper_runs: 10
  fewest_runs: 10
  fewest_runs_for_a_fit: 200

settings: # Of Figure 1.
  - &centre {pop_size: 200, part_limit: 5, perc_emp: 0.1}
  - &bees_500 {<<: *centre, pop_size: 500}
  - &bees_2000 {<<: *centre, pop_size: 2000}
  - &larger [*bees_500, {<<: *centre, pop_size: 1000}, {<<: *centre, pop_size: 1500}, *bees_2000]
  - &employed_20 {<<: *centre, perc_emp: 0.2}
  - &grid
    pop_size: [200, 500, 1000, 1500, 2000]
    part_limit: [5, 10, 15, 18]
    perc_emp: [0.1, 0.2, 0.5, 0.7, 0.9]

claims:
  # Section 2 gives no budget, so these take the AES of variant 1, which has the mixed start.
  - claim: On le450_15c the random start ends at 20 colours.
    source: Section 2
    gist: the random start ends at 20 colours
    <<: &ablation {study: ablation, graph: le450_15c, fewest_evaluations: 300_000}
    tests: # Give or take a colour.
      - {rule: never, runs: {start: random}, below: 19, evaluations: 5_972_925}
      - {rule: reaches, runs: {start: random}, colors: 21, sr: 0.1, aes: 5_972_925}
  - claim: On le450_15c the RLF start never improves on its first colouring.
    source: Section 2
    gist: the RLF start never improves
    <<: *ablation
    tests: [{rule: never, runs: {start: rlf}, evaluations: 5_972_925}]
  - claim: The mixed start beats the random and the RLF start.
    source: Section 2
    gist: the mixed start is best
    <<: *ablation
    tests: [{rule: beats, runs: {start: mixed}, rivals: [{start: random}, {start: rlf}]}]

  - claim: popSize 200, partLimit 5 and percEmp 10% have the grid's best success rate.
    source: Figure 1
    gist: (200, 5, 10%) is the best setting
    <<: &tuning {study: tuning, graph: DSJC250.5, fewest_evaluations: 471_823} # Its AES there.
    tests: [{rule: unbeaten, runs: *centre, colors: 29, grid: *grid}]
    beyond_reference: true
  - claim: Large colonies fall fast, then stall.
    source: Figure 1
    gist: large colonies fall fast and then stall
    <<: *tuning
    tests:
      - {rule: beats, runs: *bees_2000, rivals: [*centre], by: fast, generations: 200}
      - {rule: stalls, runs: *bees_2000, generations: 400}
  - claim: popSize 200 is the slowest, and ends best.
    source: Figure 1
    gist: the smallest colony is slowest and ends best
    <<: *tuning
    tests:
      - {rule: beats, runs: *centre, rivals: *larger, by: slow, generations: 200}
      - {rule: beats, runs: *centre, rivals: *larger, suspects: [*bees_500], suspect: true}
    note: All colonies get the same number of evaluations.
  - claim: partLimit affects convergence most.
    source: Figure 1
    gist: partLimit matters most
    <<: *tuning
    tests:
      - {rule: matters_most, centre: *centre, parameter: part_limit, values: *grid, generations: 400}
  - claim: partLimit 5 reaches the best colouring first.
    source: Figure 1
    gist: partLimit 5 gets there first
    <<: *tuning
    tests:
      - rule: beats
        runs: *centre
        rivals: [{<<: *centre, part_limit: 10}, {<<: *centre, part_limit: 15}, {<<: *centre, part_limit: 18}]
        by: first
  - claim: percEmp 10% reaches the best colouring first.
    source: Figure 1
    gist: percEmp 10% gets there first
    <<: *tuning
    tests:
      - rule: beats
        runs: *centre
        rivals:
          - *employed_20
          - {<<: *centre, perc_emp: 0.5}
          - {<<: *centre, perc_emp: 0.7}
          - {<<: *centre, perc_emp: 0.9}
        by: first
        suspects: [*employed_20]

  - claim: Variant 1 always colours le450_15c with 15 colours.
    source: Table 1
    gist: le450_15c is reliably coloured with 15 colours
    <<: *ablation
    tests: [{rule: reaches_table1, variant: 1}]
    note: The paper's "always" is 10 runs of 10, which a success rate a little under 100% explains too.
  - claim: The original GPX never gets below 24 colours.
    source: Table 1
    gist: the original GPX never gets below 24 colours
    <<: *ablation
    tests: # The budget is the largest AES of these variants.
      - {rule: never, runs: {variant: 2}, below: 24, evaluations: 1_639_403}
      - {rule: never, runs: {variant: 4}, below: 24, evaluations: 1_639_403}
      - {rule: never, runs: {variant: 6}, below: 24, evaluations: 1_639_403}
      - {rule: never, runs: {variant: 8}, below: 24, evaluations: 1_639_403}
    note: Without noise our RLF is stronger than the paper's, and is below 24 from the start.

  - claim: "SmartSwap helps: variant 1 beats 5."
    source: Figure 2
    gist: SmartSwap helps
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 1}, rivals: [{variant: 5}]}]
  - claim: "SmartSwap helps: variant 3 beats 7."
    source: Figure 2
    gist: SmartSwap helps
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 3}, rivals: [{variant: 7}]}]
  - claim: "SmartSwap helps: variant 2 beats 6."
    source: Figure 2
    gist: SmartSwap helps
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 2}, rivals: [{variant: 6}]}]

  - claim: "Optimized GPX helps: variant 1 beats 2."
    source: Figure 3
    gist: optimized GPX helps
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 1}, rivals: [{variant: 2}]}]
  - claim: "Optimized GPX helps: variant 7 beats 8."
    source: Figure 3
    gist: optimized GPX helps
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 7}, rivals: [{variant: 8}]}]
  - claim: "Optimized GPX helps: variant 3 beats 4."
    source: Figure 3
    gist: optimized GPX helps
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 3}, rivals: [{variant: 4}]}]
  - claim: "Optimized GPX helps: variant 5 beats 6."
    source: Figure 3
    gist: optimized GPX helps
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 5}, rivals: [{variant: 6}]}]

  - claim: "Temperature helps: variant 1 beats 3."
    source: Figure 4
    gist: temperature helps
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 1}, rivals: [{variant: 3}]}]
  - claim: "Temperature helps: variant 5 beats 7."
    source: Figure 4
    gist: temperature helps
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 5}, rivals: [{variant: 7}]}]
  - claim: "Temperature helps: variant 2 beats 4."
    source: Figure 4
    gist: temperature helps
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 2}, rivals: [{variant: 4}]}]
  - claim: "Temperature helps more than SmartSwap: variant 5 beats 3."
    source: Figure 4
    gist: temperature helps more than SmartSwap
    <<: *ablation
    tests: [{rule: beats, runs: {variant: 5}, rivals: [{variant: 3}]}]

  - claim: Time to target on school1 is a shifted exponential.
    source: Figure 5
    gist: time to target is a shifted exponential
    study: time_to_target
    graph: school1
    tests: [{rule: exponential, target: 14}]
    note: The paper names no target, so we take its k from Table 2, and count time in evaluations.
  - claim: Time to target on DSJC250.1 is a shifted exponential.
    source: Figure 5
    gist: time to target is a shifted exponential
    study: time_to_target
    graph: DSJC250.1
    tests: [{rule: exponential, target: 9}]
    note: The paper names no target, so we take its k from Table 2, and count time in evaluations.

  - claim: Each graph gets the k of Table 2, at its success rate.
    source: Table 2
    gist: all 21 graphs get the paper's colours at its success rates
    study: benchmark
    tests: [{rule: reaches_table2, suspects: [DSJC250.5]}]
    note: Table 2 has the verdict on each graph.
  - claim: Every run is optimal on the queen and school graphs, flat300_20_0 and flat300_26_0.
    source: Table 2
    gist: every run is optimal on the queen, school and two flat graphs
    study: benchmark
    tests:
      - rule: reaches_table2
        graphs:
          [queen5_5, queen6_6, queen7_7, queen8_8, queen8_12, queen9_9, school1_nsh, school1,
           flat300_20_0, flat300_26_0]
  - claim: O-BEE-COL is the best of Table 3 on every graph but DSJC250.5.
    source: Table 3
    gist: O-BEE-COL matches the best of six rivals on all graphs but one
    study: benchmark
    tests: [{rule: stands, table: table3, level_with: best, but: [DSJC250.5]}]
  - claim: O-BEE-COL is the best of Table 4 on 14 of 21 graphs.
    source: Table 4
    gist: O-BEE-COL matches the best of ten rivals on 14 graphs
    study: benchmark
    tests: [{rule: stands, table: table4, level_with: best, count: 14, suspects: [DSJC125.5]}]
    note: >-
      This takes the table as printed, as the paper's count does. Without IGrAl's impossible 43 on
      DSJC125.9, both the paper's count and ours would be one higher.
  - claim: O-BEE-COL is never the worst of Table 4 on the other graphs.
    source: Table 4
    gist: O-BEE-COL is never behind all ten rivals
    study: benchmark
    tests: # A tie for last place passes, since the paper's own rows for le450_15a and b have one.
      - rule: stands
        table: table4
        level_with: worst
        graphs: [DSJC125.9, DSJC250.1, DSJC250.5, DSJC250.9, flat300_28_0, le450_15a, le450_15b]
    beyond_reference: true

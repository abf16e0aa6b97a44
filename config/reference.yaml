# The paper at full length, on the real graphs: what `make paper` runs, and docs/results.md reports.
# Its runs are in docs/reference/runs/. docs/statistics.md says how its numbers of seeds were fixed.
# An entry with `colony` is an open choice, which config/published/claims.yaml may list by its name.
studies: [benchmark, ablation, tuning, time_to_target]
stand_ins: false
seeds: 10
publish: {page: docs/results.md, folder: docs/reference}

time_to_target:
  seeds: 1000 # With the paper's 200, only an almost exact fit could be shown to be one.
  max_evaluations: 1_000_000
  also: # One choice changed at a time.
    redecode: &redecode {colony: {repair: redecode}}
    no filling: &no_filling {colony: {filling: neither}}
    SmartSwap without chains: &no_chains {colony: {swap: exchange}}
    largest class: {colony: {copied_class: largest}}
    partLimit 5: {colony: {part_limit: 5}} # The only value that the paper gives.

benchmark: # At least twice the paper's AES.
  max_evaluations: 1_000_000
  longer:
    DSJC125.1: 1_100_000
    DSJC250.9: 49_000_000
    le450_15a: 36_000_000
    le450_15b: 13_000_000
    le450_15c: 37_000_000
    le450_15d: 38_000_000
    flat300_28_0: 12_000_000
    queen8_12: 2_500_000
  also:
    20 seeds: {seeds: 20, instances: [le450_15d]}
    30 seeds:
      seeds: 30
      instances:
        [DSJC125.1, DSJC125.5, DSJC125.9, DSJC250.1, DSJC250.5, flat300_20_0, flat300_26_0, queen5_5,
         queen6_6, queen7_7, queen8_8, queen8_12, queen9_9, school1_nsh, school1]
    40 seeds: {seeds: 40, instances: [le450_15c]}
    80 seeds: {seeds: 80, instances: [flat300_28_0]}
    # These can overturn only the rows whose AES is under their budget.
    redecode: {<<: *redecode, max_evaluations: 1_000_000}
    no filling: {<<: *no_filling, max_evaluations: 1_000_000}
    largest class: &largest_class {colony: {copied_class: largest}, max_evaluations: 1_000_000}
    SmartSwap without chains: {<<: *no_chains, max_evaluations: 1_000_000}
    # The paper may have tuned each graph. Our rule gives this one a partLimit of 5.
    partLimit 4 on flat300_28_0: {colony: {part_limit: 4}, instances: [flat300_28_0], seeds: 40}
    partLimit 6 on flat300_28_0: {colony: {part_limit: 6}, instances: [flat300_28_0], seeds: 40}

ablation:
  max_evaluations: 37_000_000 # Above the largest AES of Table 1.
  also:
    starts:
      max_evaluations: 6_000_000
      also:
        40 seeds: {seeds: 40}
        bound scouts:
          also: {80 seeds: {seeds: 80, algorithms: {obeecol: {start: [random, mixed]}}}}
    40 seeds: {seeds: 40, algorithms: &with_optimized_gpx {obeecol: {variant: [1, 3, 5, 7]}}}
    # Raised once from 10: docs/statistics.md says why.
    80 seeds: {seeds: 80, algorithms: {obeecol: {variant: [2, 4]}}}
    temperature off at its highest:
      colony: {off_temperature: 1}
      algorithms: &five_variants {obeecol: {variant: [1, 2, 3, 5, 7]}}
      also:
        the preset's runs: {seeds: 40, algorithms: {obeecol: {variant: [1, 2, 5]}}}
        all variants: &all_variants
          seeds: 10
          max_evaluations: 6_000_000
          algorithms: {obeecol: {variant: [1, 2, 3, 4, 5, 6, 7, 8]}}
    temperature off halfway:
      colony: {off_temperature: 0.5}
      algorithms: *five_variants
      seeds: 40
      also: &briefly {all variants: *all_variants}
    redecode: {max_evaluations: null, algorithms: *with_optimized_gpx, also: *briefly}
    partLimit 18: &part_limit_18 {colony: {part_limit: 18}, algorithms: *with_optimized_gpx}
    partLimit 10: {colony: {part_limit: 10}, algorithms: *with_optimized_gpx}
    SmartSwap without chains:
      <<: *no_chains
      also: {partLimit 18: *part_limit_18} # The paper's order, without its 100%.
    no filling: {<<: *no_filling, algorithms: *five_variants}
    largest class: {colony: {copied_class: largest}, algorithms: *five_variants}
    filling in both crossovers:
      colony: {filling: both}
      algorithms: {obeecol: {variant: [1, 2, 4, 6, 8]}}
      max_evaluations: 6_000_000

tuning:
  max_evaluations: 5_000_000 # 2,500 generations of the largest colony.
  also:
    grid:
      max_evaluations: 1_000_000 # Twice the paper's AES on this graph.
      algorithms:
        obeecol:
          pop_size: [200, 500, 1000, 1500, 2000]
          part_limit: [5, 10, 15, 18]
          perc_emp: [0.1, 0.2, 0.5, 0.7, 0.9]
    30 seeds:
      seeds: 30
      algorithms:
        obeecol:
          - {pop_size: [200, 500], part_limit: 5, perc_emp: 0.1}
          - {pop_size: 200, part_limit: 5, perc_emp: 0.2}
      also: {in the grid: {max_evaluations: 1_000_000}}
    redecode: {<<: *redecode, max_evaluations: 1_000_000}
    no filling: {<<: *no_filling, max_evaluations: 1_000_000}
    largest class: *largest_class
    SmartSwap without chains: {<<: *no_chains, max_evaluations: 1_000_000}

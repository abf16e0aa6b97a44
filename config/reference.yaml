# The paper at full length, on the real graphs: what `make paper` runs, and docs/results.md reports.
# Its runs are in docs/reference/runs/. All its sizes but one were fixed beforehand, from pilots on the
# seeds from 5000. Series get over the paper's 10 seeds where that is cheap, or a contrast needs it.
studies: [benchmark, ablation, tuning, time_to_target]
stand_ins: false
seeds: 10
publish: {page: docs/results.md, folder: docs/reference}

beside: # One choice changed at a time.
  redecode: [tuning, time_to_target]
  no filling: [tuning, time_to_target]
  largest class: [tuning]
  SmartSwap without chains: [tuning, time_to_target]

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
  more_seeds:
    {DSJC125.1: 30, DSJC125.5: 30, DSJC125.9: 30, DSJC250.1: 30, DSJC250.5: 30, le450_15c: 40,
     le450_15d: 20, flat300_20_0: 30, flat300_26_0: 30, flat300_28_0: 80, queen5_5: 30, queen6_6: 30,
     queen7_7: 30, queen8_8: 30, queen8_12: 30, queen9_9: 30, school1_nsh: 30, school1: 30}
  readings: # These can overturn only the rows whose AES is under their budget.
    - {reading: [redecode], max_evaluations: 1_000_000}
    - {reading: [no filling], max_evaluations: 1_000_000}
    - {reading: [largest class], max_evaluations: 1_000_000}
    - {reading: [SmartSwap without chains], max_evaluations: 1_000_000}

ablation:
  max_evaluations: 37_000_000 # Above the largest AES of Table 1.
  shorter: {starts: 6_000_000, other_repair: 6_000_000}
  focus:
    - {seeds: 40, variants: [1, 3, 5, 7], starts: [random, rlf, mixed]}
    - {seeds: 80, variants: [2, 4]} # Raised once from 10: docs/statistics.md says why.

readings:
  variants: [1, 3, 5, 7]
  max_evaluations: 37_000_000
  seeds: null
  also:
    - {reading: [partLimit 18]}
    - {reading: [partLimit 10]}
    - {reading: [SmartSwap without chains], variants: [1, 2, 3, 4, 5, 7]}
    - {reading: [SmartSwap without chains, partLimit 18]} # The paper's order, without its 100%.
    - {reading: [redecode]}
    - {reading: [no filling], variants: [1, 2, 3, 5, 7]}
    - {reading: [largest class], variants: [1, 2, 3, 5, 7]}
    - {reading: [filling in both crossovers], variants: [1, 2], max_evaluations: 6_000_000}

tuning:
  max_evaluations: 1_000_000 # Twice the paper's AES on this graph.
  longer_curves: 5_000_000 # 2,500 generations of the largest colony.
  focus: {seeds: 30, settings: [{}, {pop_size: 500}, {perc_emp: 0.2}]}
  grid:
    pop_size: [200, 500, 1000, 1500, 2000]
    part_limit: [5, 10, 15, 18]
    perc_emp: [0.1, 0.2, 0.5, 0.7, 0.9]

time_to_target:
  runs: 1000 # With the paper's 200, only an almost exact fit could be shown to be one.
  max_evaluations: 1_000_000

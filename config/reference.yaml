# The run that docs/results.md reports, on the real graphs: about three and a half CPU hours.
# Its sizes were fixed beforehand, from a pilot on the seeds from 1000.
stand_ins: false
seeds: 22 # The fewest that can show "no difference" after the correction over all readings.
publish: {page: docs/results.md, folder: docs/reference}

benchmark:
  seeds: 16
  max_evaluations: 500_000
  longer: # At least the paper's AES wherever the pilot fell short, but for DSJC250.9 and flat300_28_0.
    DSJC125.1: 2_000_000
    DSJC125.9: 2_000_000
    DSJC250.5: 1_500_000
    DSJC250.9: 1_500_000
    le450_15c: 6_000_000
    le450_15d: 6_000_000
    flat300_26_0: 1_000_000
    flat300_28_0: 1_000_000
  more_seeds: {DSJC125.5: 400} # It takes that many failures to contradict 1 success in 10.
  tuned_seeds: 10
  readings: # The paper's own (200, 5, 10%).
    - {reading: [redecode, partLimit 5], seeds: 10, max_evaluations: 500_000}

ablation: {max_evaluations: 1_700_000} # Above the paper's AES for the original GPX.

readings:
  variants: [1, 2, 3, 4, 5, 6, 7, 8]
  max_evaluations: 300_000
  seeds: null
  also:
    - {reading: [noisy RLF], starts: [random, rlf, mixed]}
    - {reading: [redecode], variants: [], starts: [random, rlf, mixed]}
    - {reading: [no additions], variants: [], starts: [random, rlf, mixed]}
    # The paper's own partLimit, for as long as its variant 1 took.
    - {reading: [partLimit 5], variants: [1], starts: [rlf], max_evaluations: 6_000_000, seeds: 12}
    # The paper to the letter, where it says that the original GPX gets nowhere.
    - reading: [literal SmartSwap, partLimit 5, no additions, noisy RLF]
      variants: [2, 4, 6, 8]
      max_evaluations: 1_700_000
      seeds: 12

tuning:
  max_evaluations: 1_000_000
  grid: {pop_size: [200, 500], part_limit: [5], perc_emp: [0.1, 0.2, 0.5]}
  focus: {seeds: 60, settings: [{}, {pop_size: 500}, {perc_emp: 0.2}]} # The closest in the pilot.

time_to_target:
  runs: 1000
  graphs:
    - {graph: school1, target: 14}
    - {graph: school1, target: 14, reading: [noisy RLF]}
    - {graph: DSJC250.1, target: 9}
    - {graph: DSJC250.1, target: 9, reading: [noisy RLF]}

comparison: {seeds: 10}

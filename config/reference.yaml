# The run that docs/results.md reports, on the real graphs. Its runs are in docs/reference/runs/.
# Its sizes were fixed beforehand, from a pilot on the seeds from 1000.
studies: [fit, benchmark, ablation, tuning, time_to_target]
stand_ins: false
seeds: 12 # The fewest that can show "no difference", or a success rate on a graph that was tuned.
publish: {page: docs/results.md, folder: docs/reference}

beside: {close_fits: [benchmark, ablation, tuning, time_to_target]}

tune:
  graphs: # Those on which a run of the pilot fell short of the paper.
    [DSJC125.1, DSJC125.5, DSJC125.9, DSJC250.1, DSJC250.5, DSJC250.9, le450_15a, le450_15b,
     le450_15c, le450_15d, flat300_28_0, queen8_12]
  trials: 20
  max_evaluations: 250_000

benchmark:
  max_evaluations: 500_000
  longer:
    DSJC125.1: 1_000_000
    DSJC250.5: 1_000_000
    le450_15c: 1_700_000
    le450_15d: 1_700_000
    flat300_28_0: 1_000_000
    queen8_12: 2_500_000
  # The paper took over 5 million evaluations on each, so our runs could show no failure.
  no_close_fits_on: [DSJC250.9, le450_15a, le450_15b, le450_15c, le450_15d, flat300_28_0]

ablation:
  seeds: 10
  max_evaluations: 1_700_000 # Above the paper's AES for the original GPX.
  shorter: {starts: 300_000, other_repair: 300_000}

readings:
  variants: [1, 2, 3, 4, 5, 6, 7, 8]
  max_evaluations: 300_000
  seeds: null
  also:
    - {reading: [untuned]}
    - {reading: [strengthened], max_evaluations: 600_000, starts: [random, rlf, mixed]}

tuning: {max_evaluations: 500_000} # Above the paper's AES on this graph.

time_to_target:
  graphs:
    - {graph: school1, target: 14, runs: 1000}
    - {graph: DSJC250.1, target: 9, reading: []} # The preset seldom gets there.
    - {graph: DSJC250.1, target: 9, reading: [strengthened]}

# The default solver's time to the best-known k on the paper's graphs. Needs 'obeecol fetch'.
studies: [comparison]
stand_ins: false
instances:
  [DSJC125.1, DSJC125.5, DSJC125.9, DSJC250.1, DSJC250.5, DSJC250.9, le450_15a, le450_15b,
   le450_15c, le450_15d, flat300_20_0, flat300_26_0, queen5_5, queen6_6, queen7_7, queen8_8,
   queen8_12, queen9_9, school1_nsh, school1,
   {name: flat300_28_0, target: 31}]
comparison: {algorithms: [hybrid], cpu_seconds: 10}
publish:
  page: docs/comparisons/paper_graphs/README.md
  folder: docs/comparisons/paper_graphs
  note: >-
    Made with `config/comparisons/paper_graphs.yaml`. The target is the best-known k, except on
    flat300_28_0, where it is the paper's 31.

# Colours on the harder graphs at equal time, against what else a Python user can install.
# Needs the dev extra, and 'obeecol fetch --all'.
studies: [comparison]
stand_ins: false
seeds: 1
instances:
  [DSJC500.1, DSJC500.5, DSJC500.9, DSJC1000.1, DSJC1000.5, le450_25c, le450_25d, flat1000_50_0,
   r250.5, DSJR500.1c, wap06a, queen12_12]
solvers:
  gcol: {function: "workflow/solvers/gcol_tabucol.py:solve"}
  networkx:
    function: workflow/solvers/networkx_greedy.py:solve
    arguments: ["{graph}"]
    grace_seconds: 120 # Its DSATUR cannot be cut short.
comparison:
  algorithms: [hybrid, gcol, networkx]
  cpu_seconds: 10
  grace_seconds: 10
  stop_at_target: false
  plotted: [DSJC500.5, le450_25c, wap06a]
publish:
  page: docs/comparisons/hard_graphs/README.md
  folder: docs/comparisons/hard_graphs
  note: >-
    Made with `config/comparisons/hard_graphs.yaml`. gcol runs its TabuCol until the time is up.
    networkx is the best of three greedy strategies, and may run past the limit to finish them.

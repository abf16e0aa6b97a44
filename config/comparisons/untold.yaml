# Hard graphs with no hint: the target is only where a run stops.
studies: [comparison]
stand_ins: false
seeds: 4
instances:
  - {name: flat300_28_0, target: 28}
  - {name: latin_square_10, target: 100}
comparison:
  algorithms: [hybrid]
  cpu_seconds: 300
  plotted: [flat300_28_0, latin_square_10]
publish:
  page: docs/comparisons/untold/README.md
  folder: docs/comparisons/untold
  note: Made with `config/comparisons/untold.yaml`, on one thread. The target is only where to stop.

# Hard graphs, with their chromatic number as max_colors.
studies: [comparison]
stand_ins: false
seeds: 6
instances:
  - {name: flat300_28_0, target: 28}
  - {name: le450_25c, target: 25}
  - {name: le450_25d, target: 25}
comparison:
  algorithms: [hybrid]
  cpu_seconds: 240
  tell_target: true
  plotted: [flat300_28_0, le450_25c, le450_25d]
publish:
  page: docs/comparisons/told/README.md
  folder: docs/comparisons/told
  note: Made with `config/comparisons/told.yaml`, on one thread. The target is given as `max_colors`.

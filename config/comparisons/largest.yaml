# The two largest random graphs, for ten minutes each.
studies: [comparison]
stand_ins: false
seeds: 1
instances:
  - {name: DSJC1000.5, target: 84}
  - {name: DSJC1000.9, target: 224}
comparison:
  algorithms: [hybrid]
  cpu_seconds: 600
  plotted: [DSJC1000.5, DSJC1000.9]
publish:
  page: docs/comparisons/largest/README.md
  folder: docs/comparisons/largest
  note: Made with `config/comparisons/largest.yaml`, on one thread. The target is only where to stop.

# Five graphs of crossing line segments, from the CG:SHOP 2022 challenge.
# Make them with: python benchmarks/segments.py instances NAME.instance.json...
studies: [comparison]
seeds: 2
instances:
  - {name: rvispecn2615, file: instances/rvispecn2615.col}
  - {name: rvisp3499, file: instances/rvisp3499.col}
  - {name: reecn3382, file: instances/reecn3382.col}
  - {name: sqrpecn3020, file: instances/sqrpecn3020.col}
  - {name: rsqrp4637, file: instances/rsqrp4637.col}
comparison:
  algorithms: [hybrid]
  cpu_seconds: 30
  plotted: []
publish:
  page: docs/comparisons/segments/README.md
  folder: docs/comparisons/segments
  note: Made with `config/comparisons/segments.yaml`, on one thread with default settings.

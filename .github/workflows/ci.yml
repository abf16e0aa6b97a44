name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: bash .ci/run
  systems: # The solver alone, from wheels, as a user would install it.
    strategy:
      fail-fast: false
      matrix:
        system: [macos-15-intel, macos-latest, windows-latest, ubuntu-24.04-arm]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: python -m pip install --only-binary numba,llvmlite,igraph,python-sat ".[dev,pipeline]"
      - run: python -m pytest tests/solver tests/check tests/colony

# conda env create -f environment.yml && conda activate obeecol && pip install --no-deps -e .
# A test keeps these the same as the dependencies in pyproject.toml.
name: obeecol
channels: [conda-forge, nodefaults]
dependencies:
  - python>=3.11
  - pip
  - charset-normalizer>=3.4
  - filelock>=3.12
  - jinja2>=3.1.2
  - jsonschema>=4.18
  - matplotlib>=3.9
  - narwhals>=1.30
  - networkx>=3.4
  - numba>=0.61
  - numpy>=2.0
  - pandas>=2.2.3
  - platformdirs>=4.0
  - psutil>=5.9
  - pygments>=2.15
  - pyproj>=3.6
  - pyshp>=2.3.1
  - python-calamine>=0.4
  - python-igraph>=0.11.2
  - pyyaml>=6.0
  - scipy>=1.15
  - shapely>=2.1
  - pip: # conda-forge lacks these, or has only older versions.
      - python-sat>=1.9.dev16
      - snakemake>=9.14.0

PYTHON ?= python3
CORES ?= all
# For Snakemake, such as ARGS="--configfile config/smoke.yaml".
ARGS ?=
BIN := .venv/bin
PIP ?= $(BIN)/python -m pip

.PHONY: pipeline paper rejudge replay venv test lint docs

pipeline: venv
	$(BIN)/snakemake --cores $(CORES) $(ARGS)

# The paper at full length. It downloads the graphs that cannot be generated. Snakemake wakes once
# in each timespan for each job that has ended, so its default of a second would cost a core here.
paper: venv
	$(BIN)/snakemake --cores $(CORES) --max-jobs-per-timespan 3000/30s \
		--configfile config/reference.yaml --config download=true $(ARGS)

rejudge replay: venv
	$(BIN)/obeecol archive $@

venv: .venv/installed

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.version_info < (3, 11) and sys.exit("obeecol needs Python 3.11 or later; try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(PIP) install --quiet --constraint constraints.txt --editable '.[pipeline,plot,slurm,dev]'
	touch $@

test: venv
	$(BIN)/python -m pytest --numprocesses 2 --dist loadgroup

lint: venv
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/snakefmt --check Snakefile workflow/rules
	@# Jobs run in Snakemake's own Python, so no rule declares an environment.
	! $(BIN)/snakemake --lint 2>&1 | grep -E '^ +\* |Error' | grep -v 'Specify a conda environment'

docs: venv
	$(BIN)/mkdocs build --strict

PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
READY := $(VENV)/.ready
# The two files left out are slow: one tries random cells, and the other starts LibreOffice.
QUICK := tests/reading tests/schedule tests/wording \
	tests/model/test_measures.py tests/model/test_wide_rules.py \
	tests/pareto/test_bookkeeping.py tests/pareto/test_proofs.py \
	--ignore tests/reading/test_properties.py --ignore tests/reading/test_workbooks.py

WINDOWS_TESTS ?= tests/windows

.PHONY: frontier quick test test-windows test-installing bundle lint compiled tools bench

## Solve the paper's case, print its candidates and plot them
frontier: $(READY)
	$(BIN)/paretosched run instances/busm-2006 --out runs/busm-2006
	$(BIN)/paretosched plot runs/busm-2006 --out runs/busm-2006.png

## The tests that take under a minute on two cores
quick: $(READY)
	$(BIN)/python -m pytest -n 2 --dist worksteal $(QUICK)

test: compiled
	$(BIN)/python -m pytest -n 2 --dist worksteal

## The bundle and the Windows launcher under Wine. A part: make test-windows WINDOWS_TESTS="tests/windows -k store"
test-windows: bundle
	$(BIN)/python -m pytest -raP $(WINDOWS_TESTS)

## The shell launcher on the real project, and the wheels for each Python that it may choose. It needs the network
test-installing: $(READY)
	$(BIN)/python -m pytest tests/installing

## Unzip and double-click, on a Windows that has nothing else. Building it needs micromamba
bundle: $(READY)
	$(BIN)/python -m bundle dist/paretosched-windows.zip

lint: tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	npm run --silent lint

## Every benchmark, or some: make bench ARGS="speed --case busm-2006"
bench: $(READY)
	$(BIN)/python -m experiments $(ARGS)

# Tests start many processes, and some machines forbid those to keep their bytecode.
compiled: $(READY)
	$(BIN)/python -m compileall -q src
	$(BIN)/python -m tests.compiling

tools: $(READY) node_modules/.ready

# A working environment is kept, since making it again with another Python would mix the two.
$(READY): pyproject.toml constraints.txt
	$(BIN)/python -m pip --version >/dev/null 2>&1 || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable ".[dev]"
	touch $@

node_modules/.ready: package.json
	npm install --silent --no-audit --no-fund
	touch $@

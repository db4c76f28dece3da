# Each target does its own set-up. The package is installed editable, so it recompiles itself after an edit.
PYTHON ?= python3
VENV := .venv
export PYTHON
export PATH := $(CURDIR)/$(VENV)/bin:$(PATH)
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
EDITABLE := $(INSTALL) --no-build-isolation --config-settings=build-dir=build/editable --editable
# import-linter needs the package as a real folder, which the editable install is not. This makes it read port/ instead.
FROM_SOURCE := MESONPY_EDITABLE_SKIP="$(CURDIR)/build/editable" PYTHONPATH=port

.PHONY: figures pins legacy test lint bench wheel test-checked test-portable docs site setup compiler test-tools clean

figures: setup  ## regenerate every figure into figures/, and diff the engines
	@$(BIN)/telegrapher figures --out figures
	@$(BIN)/python .ci/drawing_versions.py constraints.txt

pins: $(VENV)/.dev  ## renew the record of the figures' numbers, after a change that is meant to move them
	@PYTHONPATH=tests $(BIN)/python tests/figures/pinned_figures.py

legacy: compiler  ## build libtelegrapher.a, and run the NASA report's three programs, with gfortran alone
	@$(MAKE) --no-print-directory -C legacy

test: $(VENV)/.dev test-tools  ## run the tests
	@$(BIN)/python -m pytest -q -n auto --maxprocesses 4

lint: $(VENV)/.dev  ## ruff, mypy, import-linter and Fortitude
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(FROM_SOURCE) $(BIN)/lint-imports --no-cache
	$(BIN)/fortitude check legacy

bench: $(VENV)/.dev  ## time the core beside its peers
	@$(BIN)/python tests/benchmarks/run.py

wheel: $(VENV)/.dev  ## build a manylinux wheel for each Python into dist/, and try each in a clean environment
	@.ci/wheel $(PYTHONS)

test-checked: $(VENV)/.dev test-tools  ## run the tests on a build with every run-time check on
	@.ci/checked

test-portable: setup  ## run `telegrapher check` on other compilers, processors and versions; LEGS=flang picks one
	@.ci/portable $(LEGS)

docs: setup  ## rewrite the generated pages
	@$(BIN)/python docs/generate.py
	@$(BIN)/python .ci/drawing_versions.py constraints.txt

site: $(VENV)/.dev figures  ## build the manual and the gallery as a site, in build/site
	@.ci/provide npm
	@$(BIN)/python docs/make_site.py

setup: $(VENV)/.installed

compiler:
	@.ci/provide gfortran

# Chromium opens the pages, npm fetches the classroom page's Pyodide, and ngspice runs the exported lines.
# Outside CI, the tests that need a missing one are skipped, and the last lines say so.
test-tools:
	@for tool in chromium npm ngspice; do \
		.ci/provide $$tool || { [ -z "$$CI" ] && echo "Going on without $$tool: its tests will be skipped." >&2; } || exit 2; \
	done

$(VENV)/.tools:
	@.ci/provide python
	@echo "Creating the environment in $(VENV)" >&2
	@$(PYTHON) -m venv $(VENV)
	@$(INSTALL) "meson-python>=0.18" ninja "numpy>=2.0"
	@touch $@

$(VENV)/.installed: pyproject.toml constraints.txt $(VENV)/.tools | compiler
	@echo "Installing the dependencies and compiling the Fortran" >&2
	@$(INSTALL) --only-binary :all: --requirement constraints.txt || \
		echo "The drawing libraries in constraints.txt could not be installed. Going on with other versions." >&2
	@$(EDITABLE) .
	@touch $@

$(VENV)/.dev: $(VENV)/.installed
	@echo "Installing the test tools" >&2
	@$(EDITABLE) ".[dev]"
	@touch $@

clean:  ## remove the environment and all that was built
	rm -rf $(VENV) build dist

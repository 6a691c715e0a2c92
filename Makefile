PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
PYTEST := $(BIN)/python -m pytest -q -ra -n auto --maxprocesses 4 --dist loadgroup
READY := .venv/installed
# Every job starts Python anew, and would take twice as long without bytecode.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: reproduce install check test test-all lint verify readme benchmark lock

reproduce: $(READY)
	$(BIN)/lsfs reproduce --cores $(CORES) $(if $(CONFIG),--config "$(CONFIG)")

install: $(READY)

$(READY): requirements.lock pyproject.toml
	@$(PYTHON) scripts/check_python.py
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps --no-compile -r requirements.lock
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps --no-build-isolation -e .
	$(BIN)/python -m compileall -qq -j 0 .venv/lib || true # on all cores, unlike pip
	touch $@

check: lint
	$(PYTEST) -m "not thorough and not workflow"

test: lint
	$(PYTEST) -m "not thorough"

test-all: lint
	$(PYTEST)
	LSFS_CHECK_BOUNDS=1 $(PYTEST) tests/kernels tests/search

lint: $(READY)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	PATH="$(CURDIR)/$(BIN):$$PATH" snakefmt --check Snakefile workflow examples
	$(BIN)/snakemake --lint

verify: reproduce
	$(BIN)/python scripts/verify.py

readme: reproduce
	$(BIN)/python scripts/update_readme.py

# docs/performance.md explains the three folders. ONLY names some of the benchmarks.
benchmark: $(READY)
	$(BIN)/python -m benchmarks $(if $(TAILLARD),--taillard "$(TAILLARD)") \
		$(if $(BEST_KNOWN),--best-known "$(BEST_KNOWN)") $(if $(EARLIER),--earlier "$(EARLIER)") $(ONLY)

# Needs uv.
lock:
	uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-header --no-annotate --quiet -o requirements.lock

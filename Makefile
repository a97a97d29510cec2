PYTHON ?= python3
BIN := .venv/bin
TTCHECK := $(BIN)/ttcheck

.PHONY: demo test wheel-check

# The first two terms are faulty on purpose, so exit status 1 is the one to expect.
demo: .venv/installed
	@printf '\n== 1. Lint finds a clash of mandates\n\n'
	$(TTCHECK) lint sample_data/mandates-clash; test $$? -eq 1
	@printf "\n== 2. Lint passes this term, and Gurobi's IIS explains why it has no timetable\n\n"
	$(TTCHECK) explain sample_data/hidden-conflict --engine gurobi; test $$? -eq 1
	@printf '\n== 3. A timetable for a college of 652 students, and a report to open in a browser\n\n'
	$(TTCHECK) solve sample_data/college --out build/demo/result --time-limit 25
	$(TTCHECK) report sample_data/college build/demo/result --out build/demo/report

test: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/pytest -n 2

wheel-check:
	$(PYTHON) tests/installed.py

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/dev-installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev]"
	touch $@ .venv/installed

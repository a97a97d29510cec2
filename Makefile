PYTHON ?= python3
BIN := .venv/bin
TTCHECK := $(BIN)/ttcheck

.PHONY: demo test wheel-check

# The terms that are faulty on purpose must give exit status 1.
demo: .venv/installed
	@printf "\n== 1. A registrar's export: its clashes, and the moves that clear them\n\n"
	$(TTCHECK) lint sample_data/export/spring.csv; test $$? -eq 1
	@printf "\n== 2. A college's tables: a conflict that only a solver finds, from Gurobi's IIS\n\n"
	$(TTCHECK) explain sample_data/hidden-conflict --engine gurobi; test $$? -eq 1
	@printf '\n== ... and a timetable for 652 students, with a report to open in a browser\n\n'
	$(TTCHECK) solve sample_data/college --out build/demo/college --time-limit 25
	$(TTCHECK) report sample_data/college build/demo/college --out build/demo/report
	@printf "\n== 3. A high school's requests: how many can be met, and what would meet more\n\n"
	$(TTCHECK) solve sample_data/high-school --out build/demo/high-school --time-limit 10
	@printf '\n== 4. A FET file: a timetable to open in FET\n\n'
	$(TTCHECK) solve sample_data/fet/school.fet --out build/demo/fet --time-limit 10
	$(TTCHECK) show sample_data/fet/school.fet build/demo/fet --group 9A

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

"""Conflicts are printed as they are proved."""

import subprocess
import sys

import pytest

from tests.cli.samples import term
from tests.commands import ttcheck
from tests.terms import CASES

WATCHED = """
import sys
from ttcheck.cli import main

class Watch:
    def find_spec(self, name, path, target=None):
        if name in ("ortools", "numba", "gurobipy"):
            raise KeyboardInterrupt

sys.meta_path.insert(0, Watch())
for words in (["explain"], ["solve", "--out", "result"], ["repair", "--out", "mended"]):
    assert main(words) == 130
"""


def test_what_lint_proves_is_printed_before_any_solver_is_loaded():
    term()
    ran = subprocess.run([sys.executable, "-c", WATCHED], capture_output=True, text=True)
    assert (ran.returncode, ran.stdout.count("error[professor-double-booked]")) == (0, 3)


def test_each_conflict_is_printed_once_and_its_fixes_name_it():
    leads = [
        line.partition("]")[0]
        for line in ttcheck("explain", CASES / "three-faults").out.splitlines()
    ]
    rules = [lead.removeprefix("error[") for lead in leads if lead.startswith("error[")]
    assert len(rules) == 3
    assert [lead for lead in leads if lead.startswith("fixes[")] == [f"fixes[{x}" for x in rules]


@pytest.mark.parametrize("hiding", ["--ignore=professor-double-booked", "--write-baseline=known"])
def test_a_hidden_conflict_is_not_printed_early(hiding):
    assert "error[" not in ttcheck("explain", term(), hiding).out

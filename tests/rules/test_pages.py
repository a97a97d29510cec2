"""Runs the example and the mended twin of every page in rules/.

In both, a line that holds only a file's name in backticks, then a fenced block, writes that file.
The twin starts from the example's files, and "`NAME` is removed." deletes one. The page's command
runs in that folder. A fault that text cannot show (an encoding, a time-out) is told in prose, and
some other test must then name the rule.
"""

import ast
import re

import pytest

from tests.commands import ttcheck
from tests.terms import ROOT
from ttcheck.catalogue import rules
from ttcheck.constraints import KINDS
from ttcheck.fixes.moves import MOVE_PRICES

FILE = re.compile(r"^`([^`\n]+)`\n\n```\w*\n(.*?)^```$", re.MULTILINE | re.DOTALL)
REMOVED = re.compile(r"`([^`\n]+)` is removed\.")
RUNNABLE = [name for name, rule in rules().items() if FILE.search(rule.example)]

# Any other kebab-case string in the package is taken for the name of a rule.
NOT_RULES = {
    # Names in the XML of JUnit reports and OpenDocument sheets.
    "system-out",
    "number-columns-repeated",
    "number-rows-repeated",
    "number-rows-spanned",
    "table-row",
    "table-column",
    "number-columns-spanned",
    "background-color",
    "default-cell-style-name",
    "style-name",
    "text-line-through-style",
    "value-type",
    # Commands of git.
    "cat-file",
    "ls-tree",
    "rev-parse",
    *KINDS,
    *MOVE_PRICES,
}


def kebab_strings(folder):
    return {
        node.value
        for file in folder.rglob("*.py")
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        if isinstance(node, ast.Constant)
        and isinstance(node.value, str)
        and re.fullmatch(r"[a-z]+(-[a-z]+)+", node.value)
    }


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Lays out the files of one part of a page, and gives the findings of its command."""

    def findings(rule, part):
        for name, text in FILE.findall(part):
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(text, encoding="utf-8")
        for name in REMOVED.findall(part):
            (tmp_path / name).unlink()
        found = ttcheck(*rule.command.split(), "--format", "json").json["findings"]
        return [(finding["rule"], finding["severity"]) for finding in found]

    monkeypatch.chdir(tmp_path)
    return findings


@pytest.mark.parametrize("name", RUNNABLE)
def test_the_example_fails_and_its_twin_passes(name, run):
    rule = rules()[name]
    assert (name, rule.severity) in run(rule, rule.example)
    left = run(rule, rule.mended)
    assert [found for found, severity in left if found == name or severity == "error"] == []


def test_a_rule_with_no_example_to_run_is_tested_elsewhere():
    assert rules().keys() - set(RUNNABLE) - kebab_strings(ROOT / "tests") == set()


def test_every_rule_has_a_page():
    missing = kebab_strings(ROOT / "ttcheck") - NOT_RULES - rules().keys()
    assert not missing, f"write a page, or add to NOT_RULES: {' '.join(sorted(missing))}"


def test_every_page_has_a_rule():
    assert rules().keys() - kebab_strings(ROOT / "ttcheck") == set()

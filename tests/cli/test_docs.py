"""The manual's pages on commands and CI say what the program does."""

import re

import pytest
import typer

from tests.cli.samples import rules_in, term
from tests.commands import ttcheck
from tests.terms import ROOT
from ttcheck.cli.app import COMMANDS, app

PROGRAM = typer.main.get_command(app)
MANUAL = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
SECTIONS = dict(re.findall(r"^## (.+)\n((?:(?!## ).*\n)*)", MANUAL, re.MULTILINE))
CI = (ROOT / "docs" / "ci.md").read_text(encoding="utf-8")


def options_in(text):
    return set(re.findall(r"--[a-z][a-z-]+", text))


def options_of(command):
    return options_in(" ".join(name for option in command.params for name in option.opts))


@pytest.mark.parametrize("name", COMMANDS)
def test_every_option_of_a_command_is_described(name):
    shared = [
        text
        for title, text in SECTIONS.items()
        if title.startswith("Options") and f"`{name}`" in text.strip().partition("\n")[0]
    ]
    own = options_of(PROGRAM.commands[name])
    assert own - options_in(SECTIONS[name] + "".join(shared)) == set()
    assert options_in(SECTIONS[name]) - own == set()


def test_no_option_is_described_that_does_not_exist():
    real = options_of(PROGRAM).union(*map(options_of, PROGRAM.commands.values()), ["--help"])
    assert options_in(MANUAL + CI) - real == set()


def test_the_settings_shown_for_ci_do_what_is_said():
    term(unassigned=True, toml="".join(re.findall(r"```toml\n(.*?)```", CI, re.DOTALL)))
    ran = ttcheck("lint", "--format", "json")
    assert (rules_in(ran), ran.json["hidden"]) == ([], {"ignored": 1, "waived": 1})


@pytest.mark.parametrize(
    "line", re.findall(r"^[ -]*ttcheck ([a-z].*)", CI.split("## Git")[2], re.M)
)
def test_the_commands_shown_for_ci_run(line):
    term(clash=False)
    ttcheck("lint", "--write-baseline", "ttcheck-baseline.json")
    assert ttcheck(*line.split()).status == 0

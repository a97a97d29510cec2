import json
import re
from dataclasses import replace
from pathlib import Path
from typing import get_args
from xml.etree import ElementTree

import jsonschema
import pytest

from tests.cli.samples import term
from tests.commands import ttcheck
from tests.terms import CASES, SHARED, at, needs_shared
from ttcheck.cli.output import output_answer
from ttcheck.findings import Change, Finding, Fix, Location, WeekGrid
from ttcheck.outcome import Outcome
from ttcheck.write.findings.answer import Answer, Format
from ttsolve.model.week import Week

FORMATS = get_args(Format)
HOSTILE = "::stop-commands::x\n::error::y ##[group]z \x1b[2J\x9b\x00\u202e\uffff [red]:smile:<&>%0A"


def hostile_finding():
    cell = Location(HOSTILE[:17], 2, HOSTILE, subject="::a::", value="\x1b[2J", label=HOSTILE)
    change = Change("a.csv", 2, "mandates", HOSTILE, HOSTILE)
    return Finding(
        "seats-short",
        "error",
        HOSTILE * 3,
        (cell, replace(cell, sheet=HOSTILE)),
        HOSTILE,
        fixes=(Fix("move", HOSTILE, (change,), "term"),),
        grid=WeekGrid(HOSTILE, Week(days=("::a::", "\x1b")), {at("M1"): HOSTILE}),
    )


def delivered(capsys, format, *findings, verdict="infeasible", remarks=()):
    answer = Answer("explain", Path("data"), Outcome(verdict, findings), findings, remarks=remarks)
    output_answer(answer, format, None)
    return capsys.readouterr().out


def valid_sarif(text):
    schema = json.loads((SHARED / "sarif-schema-2.1.0.json").read_text(encoding="utf-8"))
    jsonschema.validate(json.loads(text), schema)
    return json.loads(text)["runs"][0]


@pytest.mark.parametrize("columns", ["", "30", "80"])
@pytest.mark.parametrize("format", FORMATS)
def test_no_text_acts_on_a_terminal_or_a_runner(format, columns, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", columns)
    out = delivered(capsys, format, hostile_finding(), remarks=(HOSTILE,))
    assert not re.search("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e\uffff]|##\\[", out)
    commands = [line for line in out.splitlines() if line.lstrip().startswith("::")]
    assert len(commands) == (format == "github")


@pytest.mark.parametrize("format", FORMATS)
def test_a_name_that_looks_like_markup_is_shown_as_typed(format):
    term(professor="[/b]:smile:")
    assert "[/b]:smile:" in ttcheck("lint", "--format", format).out.replace("\\\\", "")


def test_json_keeps_text_exactly_and_gives_fixes_and_grids_their_structure(capsys):
    (finding,) = json.loads(delivered(capsys, "json", hostile_finding()))["findings"]
    assert finding["message"] == HOSTILE * 3
    assert finding["grid"]["cells"] == [{"day": "::a::", "period": 1, "text": HOSTILE}]
    (fix,) = finding["fixes"]
    assert (fix["clears"], fix["changes"][0]["line"], fix["changes"][0]["new"]) == (
        "term",
        2,
        HOSTILE,
    )


def test_json_has_the_promised_keys():
    term()
    whole = ttcheck("lint", "--format", "json").json
    assert whole.keys() == {"version", "verdict", "findings"}
    (finding,) = whole["findings"]
    assert finding.keys() == {"rule", "severity", "message", "locations", "help", "names"}
    cited = {(cell["file"], cell["line"], cell["column"]) for cell in finding["locations"]}
    assert cited == {("data/sections.csv", line, "mandates") for line in (2, 3)}


@needs_shared
def test_sarif_is_valid_and_describes_each_rule():
    run = valid_sarif(ttcheck("lint", CASES / "three-faults", "--format", "sarif").out)
    described = run["tool"]["driver"]["rules"]
    assert {rule["id"] for rule in described} == {result["ruleId"] for result in run["results"]}
    for rule in described:
        assert all(rule[part]["text"] for part in ("shortDescription", "fullDescription", "help"))


@needs_shared
def test_sarif_is_valid_with_hostile_text_no_cells_or_no_findings(capsys):
    bare = Finding("seats-short", "note", "about the whole term")
    run = valid_sarif(delivered(capsys, "sarif", hostile_finding(), bare))
    assert all(result["locations"] for result in run["results"])
    assert valid_sarif(delivered(capsys, "sarif"))["results"] == []


def test_paths_start_from_the_repository(tmp_path, monkeypatch):
    folder = term(folder="terms/a, 100% é").resolve()
    monkeypatch.setenv("GITHUB_WORKSPACE", str(tmp_path))
    monkeypatch.chdir(folder)
    (result,) = ttcheck("lint", "--format", "sarif").json["runs"][0]["results"]
    uri = result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]
    assert uri == "terms/a%2C%20100%25%20%C3%A9/sections.csv"
    assert re.match(
        r"::error file=terms/a%2C 100%25 é/sections.csv,line=[23],title=professor-double-booked::",
        ttcheck("lint", folder, "--format", "github").out,
    )


def test_github_puts_errors_first(capsys):
    findings = [Finding("seats-short", level, "text") for level in ("note", "warning", "error")]
    out = delivered(capsys, "github", *findings)
    assert re.findall(r"^::(\w+)", out, re.MULTILINE) == ["error", "warning", "notice"]


def test_gitlab_fingerprints_stay_when_lines_move():
    term()
    (before,) = ttcheck("lint", "--format", "gitlab").json
    term(above="\n\n")
    (after,) = ttcheck("lint", "--format", "gitlab").json
    assert after["fingerprint"] == before["fingerprint"]
    assert after["location"]["lines"]["begin"] == before["location"]["lines"]["begin"] + 2


def test_twin_findings_are_told_apart(capsys):
    twins = [hostile_finding()] * 2
    issues = json.loads(delivered(capsys, "gitlab", *twins))
    assert len({issue["fingerprint"] for issue in issues}) == 2
    cases = ElementTree.fromstring(delivered(capsys, "junit", *twins)).iter("testcase")
    assert len({case.get("name") for case in cases}) == 3


@pytest.mark.parametrize(
    ("clash", "options", "failures"), [(False, [], 0), (False, ["--strict"], 2), (True, [], 2)]
)
def test_junit_fails_when_the_command_does(clash, options, failures):
    term(clash=clash, unassigned=True)
    root = ElementTree.fromstring(ttcheck("lint", "--format", "junit", *options).out)
    assert len(list(root.iter("failure"))) == int(root.get("failures")) == failures


def test_junit_does_not_pass_an_undecided_term(capsys):
    root = ElementTree.fromstring(delivered(capsys, "junit", verdict="unknown"))
    assert [failure.get("type") for failure in root.iter("failure")] == ["unknown"]


@pytest.mark.parametrize("format", FORMATS)
def test_output_takes_what_would_be_printed_and_the_log_still_says_why(format):
    term(professor="Núñez")
    ran = ttcheck("lint", "--format", format, "--output", "new/findings.out")
    assert (ran.status, ran.out) == (1, "")
    assert "error[professor-double-booked]" in ran.err
    printed = ttcheck("lint", "--format", format).out
    assert Path("new/findings.out").read_text(encoding="utf-8") == printed


def test_sarif_has_the_fingerprint_and_the_links_that_github_reads():
    def results():
        return ttcheck("lint", "--format", "sarif").json["runs"][0]["results"]

    sections = term() / "sections.csv"
    (before,) = results()
    sections.write_text(sections.read_text().replace("\n", "\n\n", 1))
    (after,) = results()
    assert before["locations"] != after["locations"]
    hashes = {each["partialFingerprints"]["primaryLocationLineHash"] for each in (before, after)}
    assert len(hashes) == 1
    links = re.findall(r"\[data/sections.csv:(\d+)\]\((\d+)\)", after["message"]["text"])
    assert links
    assert [(int(line), int(number)) for line, number in links] == [
        (at["physicalLocation"]["region"]["startLine"], at["id"])
        for at in after["relatedLocations"]
    ]

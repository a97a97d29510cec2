import json
from pathlib import Path

import pytest

from tests.cli.samples import rules_in, term
from tests.commands import ttcheck

ERROR, WARNING = "professor-double-booked", "unassigned-professor"


def waiver(rule=ERROR, names=("noether",)):
    return f'[[waivers]]\nrule = "{rule}"\nnames = {list(names)}\nreason = "agreed"\n'


def lint(*options):
    return ttcheck("lint", "--format", "json", *options)


@pytest.mark.parametrize(
    ("toml", "options", "shown", "status"),
    [
        (None, [], [ERROR, WARNING], 1),
        (None, ["--select", WARNING], [WARNING], 0),
        (None, ["--select", WARNING, "--strict"], [WARNING], 1),
        (None, ["--select", f"{WARNING},{ERROR}", "--ignore", WARNING], [ERROR], 1),
        (None, ["--ignore", WARNING, "--ignore", ERROR, "--strict"], [], 0),
        (f'[lint]\nignore = ["{ERROR}"]', [], [WARNING], 0),
        (f'[lint]\nignore = ["{ERROR}"]', ["--ignore", WARNING], [], 0),
        (f'[lint]\nignore = ["{ERROR}"]', ["--select", ERROR], [ERROR], 1),
        (f'[lint]\nselect = ["{WARNING}"]', [], [WARNING], 0),
        (waiver(), [], [WARNING], 0),
        (waiver(names=[]), [], [WARNING], 0),
        (waiver(), ["--select", f"{WARNING},stale-waiver"], [WARNING], 0),
        (waiver(names=["Noether", "Vasari"]), [], [ERROR, WARNING, "stale-waiver"], 1),
    ],
)
def test_sifting_changes_what_lint_shows_and_never_the_verdict(toml, options, shown, status):
    term(unassigned=True, toml=toml)
    ran = lint(*options)
    assert (rules_in(ran), ran.status, ran.json["verdict"]) == (shown, status, "infeasible")


def test_an_unknown_rule_is_refused_with_a_suggestion():
    term()
    ran = ttcheck("lint", "--ignore", "profesor-double-booked")
    assert (ran.status, ran.out) == (2, "")
    assert f"did you mean {ERROR}?" in ran.err


def test_an_unknown_rule_in_the_settings_is_refused_at_its_line():
    term(toml='[lint]\n\nselect = ["seats-shrot"]')
    ran = ttcheck("lint")
    assert ran.status == 2
    assert "data/ttcheck.toml:3: there is no rule called seats-shrot" in ran.err


def test_a_stale_waiver_is_cited_at_its_line():
    term(clash=False, toml=waiver() + waiver("seats-shrot"))
    mended, misspelt = lint().json["findings"]
    assert [stale["locations"][0]["line"] for stale in (mended, misspelt)] == [1, 5]
    assert "did you mean seats-short?" in misspelt["help"]
    assert (lint().status, lint("--strict").status) == (0, 1)


def test_a_waiver_is_not_stale_while_a_bad_cell_may_hide_its_finding():
    term(clash=False, above="X-1,ART,Vasari,1,many,CLASS,\n", toml=waiver())
    assert lint().json["verdict"] == "invalid"
    assert "stale-waiver" not in rules_in(lint())


@pytest.mark.parametrize("command", [["explain"], ["solve", "--out", "result"]])
def test_a_waived_error_gives_no_timetable(command):
    term(toml=waiver())
    ran = ttcheck(*command, "--format", "json")
    assert (ran.status, ran.json["verdict"], rules_in(ran)) == (1, "infeasible", [])
    assert ran.json["hidden"] == {"waived": 1}
    assert not Path("result/timetable.csv").exists()


def test_the_text_owns_up_to_a_hidden_error():
    term(toml=waiver())
    assert ttcheck("lint").out == (
        "infeasible: no timetable exists\n  not shown: 1 waived; hiding an error does not mend it\n"
    )


def test_a_baseline_survives_moved_rows_and_lets_new_findings_through():
    term()
    assert lint("--write-baseline", "known.json").status == 0
    assert json.loads(Path("known.json").read_text())["version"] == 1
    term(unassigned=True, above="\n\n")
    ran = lint("--baseline", "known.json")
    assert (ran.status, rules_in(ran), ran.json["hidden"]) == (0, [WARNING], {"baselined": 1})
    term(professor="Germain")
    assert lint("--baseline", "known.json").status == 1


def test_writing_a_baseline_again_keeps_what_still_holds():
    term()
    lint("--write-baseline", "known.json")
    before = Path("known.json").read_bytes()
    term(above="\n")
    lint("--baseline", "known.json", "--write-baseline", "known.json")
    assert Path("known.json").read_bytes() == before


def test_a_known_warning_is_new_once_it_is_an_error():
    short = Path(term(clash=False, toml='[policy]\ncapacity = "soft"') / "groups.csv")
    short.write_text(short.read_text().replace("9", "25"))
    lint("--write-baseline", "known.json")
    assert "seats-short" in Path("known.json").read_text()
    Path("data/ttcheck.toml").unlink()
    assert rules_in(lint("--baseline", "known.json")) == ["seats-short"]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (None, "there is no baseline"),
        (b"\xff{", "is not a baseline"),
        (b"[]", "is not a baseline"),
        (b'{"version": 1, "findings": [{"rule": 3}]}', "is not a baseline"),
        (b'{"version": 2}', "from a later ttcheck"),
    ],
)
def test_a_bad_baseline_is_never_taken_for_an_empty_one(content, said):
    term(clash=False)
    if content is not None:
        Path("known.json").write_bytes(content)
    ran = ttcheck("lint", "--baseline", "known.json")
    assert ran.status == 2
    assert said in ran.err

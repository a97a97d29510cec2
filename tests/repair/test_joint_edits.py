"""Edits that work only together, and those to a setting."""

import tomllib

import pytest

from tests.commands import ttcheck
from tests.terms import write_term
from ttcheck.findings import Change
from ttcheck.write.mended.settings import mended_settings

SECTIONS = "course,professor,periods,capacity,room_type,mandates,lab,lab_tie\n"
ONE_DAY = '[week]\ndays = ["M"]\n'


def term_of(tmp_path, sections, groups, rooms="", toml=None):
    return write_term(
        tmp_path / "term",
        toml,
        sections=SECTIONS + sections,
        groups=f"group,size,courses\n{groups}",
        rooms=f"room,capacity,room_type\n{rooms}",
    )


def repaired(term, *locks):
    out = term.parent / "out"
    options = [option for lock in locks for option in ("--lock", lock)]
    record = ttcheck("repair", term, "--out", out, "--format", "json", *options).json
    assert record["cheapest"]
    assert ttcheck("verify", out / "data", out / "result").status == 0
    return record["price"], sorted(edit["description"] for edit in record["edits"])


@pytest.mark.parametrize("locks", [(), ("add-section", "drop-course")])
def test_a_capacity_is_raised_past_the_rooms_and_a_room_added(tmp_path, locks):
    term = term_of(tmp_path, "ALG,Artin,1,20,CLASS,,,", "G,30,ALG", "A,20,CLASS")
    edits = ["add one CLASS room of 30 seats", "raise ALG-1's capacity to 30"]
    assert repaired(term, *locks) == (65, edits)


def test_a_new_section_has_its_capacity_raised_too(tmp_path):
    term = term_of(tmp_path, "ALG,Artin,1,20,CLASS,,,", "G,100,ALG", "A,50,CLASS")
    price, edits = repaired(term, "add-room")
    assert price == 80 + 15 + 15
    assert edits[1:] == ["raise ALG-1's capacity to 50", "raise ALG-2's capacity to 50"]


def test_groups_with_different_free_times_each_get_a_section(tmp_path):
    term = term_of(
        tmp_path,
        "ALG,Artin,1,20,none,M1,,\nX,Xu,2,20,none,M1;M2,Y,\nY,Yu,1,20,none,M1,,\nZ,Zu,1,20,none,M3,,",
        "G,1,ALG;X\nH,1,ALG;Y;Z",
        toml=ONE_DAY + "periods = 3\nbreaks_after = []\n",
    )
    locks = "move-mandate", "drop-mandate", "shorten-course", "split-lab"
    assert repaired(term, *locks)[0] == 2 * 80


def test_a_room_for_sections_of_no_seats_has_seats(tmp_path):
    term = term_of(tmp_path, "A,Artin,1,0,lab,M1,,\nB,Bohr,1,0,lab,M1,,", "", "L,12,lab")
    assert repaired(term, "sections") == (50, ["add one lab room of 12 seats"])


@pytest.mark.parametrize("toml", [None, "[policy]\ntied_periods_per_day = 3 # ours\n"])
def test_the_limit_on_tied_periods_is_cited_and_raised(tmp_path, toml):
    sections = "BIO,Bohr,1,9,none,M6,N,T\nLAB,Bohr,4,9,none,M3,Y,T"
    term = term_of(tmp_path, sections, "G,2,BIO;LAB", toml=toml)
    for command in (["lint"], ["explain", "--solver-only", "--engine", "cpsat"], ["explain"]):
        [error] = ttcheck(*command, term, "--format", "json").json["findings"]
        assert "policy.tied_periods_per_day" in [cell["column"] for cell in error["locations"]]
    assert repaired(term, "sections") == (35, ["raise tied_periods_per_day to 5"])


@pytest.mark.parametrize(
    "before",
    [
        "",
        "[week]\r\nperiods = 7",
        "[policy]",
        "[policy] # ours\nfull_time_periods = 9\n[week]\n",
        "[policy]\n'tied_periods_per_day'=+3 # ours\n",
        "policy.full_time_periods = 9\n",
        "policy = {}\n",
        "policy = { full_time_periods = 9 }\n",
        "policy = { tied_periods_per_day = 3 }\n",
    ],
)
def test_a_setting_is_written_however_its_table_is(before):
    change = Change("ttcheck.toml", None, "policy.tied_periods_per_day", "", "5")
    expected = tomllib.loads(before)
    expected.setdefault("policy", {})["tied_periods_per_day"] = 5
    after = mended_settings(before, [change])
    assert tomllib.loads(after) == expected
    assert after.count("# ours") == before.count("# ours")

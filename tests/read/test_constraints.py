"""The constraints table, and the columns of the sections table that go with it."""

import pytest

from tests.terms import at, write_term
from ttcheck.constraints import TABLE_KINDS
from ttcheck.constraints.listing import HEADER, example_row
from ttcheck.read import load

SECTIONS = """
    course,professor,periods,capacity,room_type,room,lengths,tags,max_per_day
    ALG,Noether,3,20,CLASS,,2+1,projector
    ALG,"Artin, Emil",3,20,CLASS,,,projector
    LAT,Noether; Cicero,2,20,,A1;Gym,,,
    LAT,Cicero,2,20,CLASS,,,,
    GYM,Owens,2,40,,gym,2,Sport,
    SWIM,Owens,1,40,none,,,sport,
    CHEM,Curie,2,40,none,,,,2
    CHEMLAB,Curie,1,40,none,,,,
"""
GROUPS = "group,size,courses\n9A,20,ALG;LAT;GYM;SWIM\n9B,20,ALG;CHEM;CHEMLAB\nGone,0,ALG\n"
ROOMS = "room,capacity,room_type\nA1,30,CLASS\nGym,60,HALL\nAttic,5,STORE\n"


def school(folder, *rows, **tables):
    constraints = "\n".join([",".join(HEADER), *rows]) + "\n"
    usual = {"sections": SECTIONS, "groups": GROUPS, "rooms": ROOMS, "constraints": constraints}
    return load(write_term(folder, **usual | tables))


def about(data):
    return [(c.who and c.who.name, c.sections) for c in data.term.constraints]


def test_the_new_columns_of_a_section(tmp_path):
    data = school(tmp_path)
    section = data.term.section
    assert data.findings == ()
    assert section["ALG-1"].lessons == (2, 1)
    assert section["ALG-2"].professors == ("Artin, Emil",)
    assert section["LAT-1"].professors == ("Noether", "Cicero")
    assert (section["LAT-1"].rooms, section["GYM-1"].rooms) == (("A1", "Gym"), ("Gym",))
    assert section["GYM-1"].tags == section["SWIM-1"].tags == ("Sport",)


@pytest.mark.parametrize("kind", TABLE_KINDS)
def test_each_example_in_the_manual_is_read(tmp_path, kind):
    data = school(tmp_path, example_row(kind))
    assert data.findings == ()
    assert {(c.kind, c.source) for c in data.term.constraints} == {(kind, 2)}


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("Max Days,Noether;Owens,,,,3", [("Noether", None), ("Owens", None)]),
        ('max_days,"Artin, Emil",,,,3', [("Artin, Emil", None)]),
        ("max-days,,*,*,,3,-,hard", [("9A", None), ("9B", None)]),
        ("max-days,*,,SPORT,,3", [("Owens", ("GYM-1", "SWIM-1"))]),
        ("min-days,,*,GYM,,1", [("9A", ("GYM-1",)), ("9B", ("GYM-1",))]),
        ("same-room,,,ALG;ALG-1", [(None, ("ALG-1",)), (None, ("ALG-2",))]),
        ("before,,,GYM;ALG", [(None, ("GYM-1", "ALG-1")), (None, ("GYM-1", "ALG-2"))]),
        ("same-classmates,,,ALG;LAT", [("9A", ("ALG-1", "LAT-1")), ("9A", ("ALG-2", "LAT-2"))]),
    ],
)
def test_a_row_holds_for_each_separately(tmp_path, row, expected):
    data = school(tmp_path, row)
    assert (data.findings, about(data)) == ((), expected)


def test_times_weight_and_note(tmp_path):
    data = school(tmp_path, "", "max-per-day,Owens,,,,1,M4-5;T4,10,lunch")
    (constraint,) = data.term.constraints
    assert (constraint.at, constraint.weight) == ({at("M4"), at("M5"), at("T4")}, 10)
    assert (data.origin.constraint(constraint).line, data.origin.note(constraint)) == (3, "lunch")


@pytest.mark.parametrize(
    ("row", "column", "words"),
    [
        ("max-dayz,Noether,,,,3", "constraint", "did you mean max-days?"),
        (",Noether,,,,3", "constraint", "is blank"),
        ("max-days,Nother,,,,3", "professor", "did you mean Noether?"),
        ("max-days,,9C,,,3", "group", "no such group"),
        ("not-at,,,,Gymn,,W", "room", "did you mean Gym?"),
        ("same-room,,,projecter", "sections", "did you mean projector?"),
        ("max-days,Noether", "limit", "limit of max-days is blank"),
        ("max-days,Noether,,,,2.5", "limit", "is not a whole number"),
        ("max-days,Noether,,,,-1", "limit", "is less than 0"),
        ("max-days,Noether,,,,3,,-1", "weight", "is less than 0"),
        ("max-days,,,,,3", "professor", "is blank, and so is group"),
        ("max-days,,,ALG,,3", "professor", "is blank, and so is group"),
        ("max-days,Noether,9A,,,3", "group", "stands beside a professor"),
        ("max-days,,,,Gym,3", "room", "is not used by this kind"),
        ("max-gaps,Noether,,,,1,M", "at", "is not used by this kind"),
        ("same-room,,,ALG,,0", "limit", "is not used by this kind"),
        ("not-at,Noether", "at", "is blank"),
        ("not-at,Noether,,,,,M9", "at", "names period 9"),
        ("not-at,,,,,,M", "professor", "so are group, room and sections"),
        ("days-apart,,,,,2", "sections", "is blank"),
        ("before,,,ALG", "sections", "needs two"),
        ("before,,,ALG;ALG-1", "sections", "has ALG-1 on both sides"),
        ("back-to-back,,,ALG;GYM", "sections", "cannot pair 2 sections with 1"),
        ("back-to-back,,,CHEM;CHEMLAB", "sections", "may meet more than once a day"),
    ],
)
def test_a_fault_is_named_at_its_cell_and_its_row_binds_nothing(tmp_path, row, column, words):
    data = school(tmp_path, "max-days,Owens,,,,3", row)
    (finding,) = data.findings
    place = finding.locations[0]
    assert (finding.severity, place.line, place.column) == ("error", 3, column)
    assert words in f"{finding.message} {finding.help}"
    assert about(data) == [("Owens", None)]


@pytest.mark.parametrize(
    "row",
    [
        "max-days,Noether,,sport,,3",
        "min-days,,Gone,,,3",
        "different-days,,,GYM",
        "same-classmates,,,GYM;CHEM",
    ],
)
def test_a_row_that_picks_nothing_is_a_warning(tmp_path, row):
    data = school(tmp_path, row)
    assert ([f.rule for f in data.findings], about(data)) == (["constraint-picks-nothing"], [])


def test_a_row_about_an_unused_room_is_kept_since_a_repair_may_use_the_room(tmp_path):
    data = school(tmp_path, "not-at,,,,Attic,,M")
    assert [f.rule for f in data.findings] == ["constraint-picks-nothing"]
    assert about(data) == [("Attic", None)]


@pytest.mark.parametrize(
    ("old", "new", "column", "words"),
    [
        ("2+1", "2+2", "lengths", "adds up to 4, but its periods are 3"),
        ("2+1", "double", "lengths", "is not a sum of lengths"),
        ("2+1", "3+0", "lengths", "is not a sum of lengths"),
        ("A1;Gym", "A1;Gymn", "room", "did you mean Gym?"),
        ("A1;Gym", "TBA", "room_type", "is blank"),
    ],
)
def test_a_bad_cell_of_a_section_sets_gaps_aside(tmp_path, old, new, column, words):
    rows = "max-gaps,Noether,,,,0", "max-days,Owens,,,,3"
    data = school(tmp_path, *rows, sections=SECTIONS.replace(old, new))
    (finding,) = data.findings
    assert (finding.severity, finding.locations[0].column) == ("error", column)
    assert words in f"{finding.message} {finding.help}"
    assert about(data) == [("Owens", None)]


def test_columns_and_tables_that_meant_something_else_stay_unread(tmp_path):
    sections = "course,professor,periods,capacity,room_type,room\nALG,Noether,3,20,CLASS,upstairs\n"
    tables = {"groups": "group,size,courses\n9A,20,ALG\n", "constraints": "who,wish\nAll,peace\n"}
    data = school(tmp_path, sections=sections, **tables)
    assert {(f.rule, f.severity) for f in data.findings} == {
        ("misnamed-table", "warning"),
        ("unread-column", "warning"),
    }
    assert data.term.section["ALG-1"].rooms == ()


def test_constraints_under_a_misspelt_header_are_an_error(tmp_path):
    data = school(tmp_path, constraints="constrant,professor,limit\nmax-days,Noether,3\n")
    assert [finding.rule for finding in data.findings] == ["missing-column"]


def test_two_spellings_of_a_tag_are_pointed_out(tmp_path):
    (finding,) = school(tmp_path, sections=SECTIONS.replace("Sport", "sport.")).findings
    assert "count as two tags" in finding.message

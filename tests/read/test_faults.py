"""One fault gives one error, which neither sets off others nor hides them."""

import pytest

from tests.read.forms import SECTIONS, SMALL, brief, small
from tests.terms import at, when
from ttcheck.commands.lint import lint
from ttcheck.errors import CannotRunError
from ttcheck.read import load

# Feasible with nothing to spare, so that any tightening shows; but Hume has two sections at F1.
TIGHT = {
    "sections": """\
section,course,professor,periods,lab,capacity,room_type,lab_tie,mandates,max_per_day,final
ALG-1,ALG,Noether,7,N,5,CLASS,,M1;M2,2,ALG
ALG-2,ALG,Artin,7,N,5,CLASS,,M1,2,
LAB-1,LAB,Curie,2,Y,10,LAB,,T1;T2,,
LOG-1,LOG,Hume,1,N,5,none,,F1,,
ETH-1,ETH,Hume,1,N,5,none,,F1,,
""",
    "groups": "group,size,courses\nG,10,ALG;LAB\n",
    "rooms": "room,capacity,room_type\nA1,5,CLASS\nA2,5,CLASS\nL1,10,LAB\n",
    "courses": "course,periods\nALG,7\nLAB,2\nLOG,1\nETH,1\n",
    "professors": "professor\nNoether\nArtin\nCurie\nHume\n",
    "availability": "professor,day,1,2,3,4,5,6,7\nCurie,W,-2,-2,,,,,\n",
}
FAULTS = [
    ("sections", "Artin,7", "Artin,2.7", "bad-cell", 3),
    ("sections", "Artin,7", "Artin,", "bad-cell", 3),
    ("sections", "Artin,7", "Artin,0", "bad-cell", 3),
    ("sections", "Artin,7", "Artin,70", "period-mismatch", 3),
    ("sections", "Artin,7,N,5", "Artin,7,N,five", "bad-cell", 3),
    ("sections", "Artin,7,N,5", "Artin,7,N,-5", "bad-cell", 3),
    ("sections", "ALG-2,ALG", "ALG-2,", "bad-cell", 3),
    ("sections", "ALG-2,ALG", ",#REF!", "bad-cell", 3),
    ("sections", "LAB-1,LAB", "X,", "bad-cell", 4),
    ("sections", "ALG-2,", "alg-1,", "repeated-name", 3),
    ("sections", "2,Y", "2,maybe", "bad-cell", 4),
    ("sections", "M1;M2,2", "M1;M2,two", "bad-cell", 2),
    ("sections", "M1;M2", "M1;M9", "bad-cell", 2),
    ("sections", "10,LAB", "10,LABB", "unknown-room-type", 4),
    ("sections", "10,LAB", "10,", "bad-cell", 4),
    ("sections", "Artin", "Artim", "unknown-professor", 3),
    ("sections", "Artin", "Artin, E", "misaligned-row", 3),
    ("sections", "2,ALG\n", "2,ALGEBRA\n", "unknown-course", 2),
    ("sections", "capacity", "capacty", "missing-column", 1),
    ("sections", "final", "Capacity", "repeated-column", 1),
    ("groups", "G,10", "G,ten", "bad-cell", 2),
    ("groups", "G,10", "G,99999999999", "bad-cell", 2),
    ("groups", "G,10", ",10", "bad-cell", 2),
    ("groups", ";LAB", ";LAB;GEO", "unknown-course", 2),
    ("groups", ";LAB", ";LAB;alg", "repeated-name", 2),
    ("groups", "LAB\n", "LAB\nG,10,ALG;LAB\n", "repeated-name", 3),
    ("groups", "G,10,", 'G,10,"', "unreadable-file", 2),
    ("rooms", "A2,5", "A2,", "bad-cell", 3),
    ("rooms", "A2,5", ",5", "bad-cell", 3),
    ("rooms", "A2,5", "a1,5", "repeated-name", 3),
    ("rooms", "L1,10,LAB", "L1,10", "bad-cell", 4),
    ("rooms", "L1,10", "L1,lots", "bad-cell", 4),
    ("rooms", "A1,5,CLASS\nA2", '"A1,5,CLASS\nA2"', "misaligned-row", 2),
    ("rooms", TIGHT["rooms"], "", "unreadable-file", None),
    ("rooms", "room,capacity,room_type\n", "", "missing-column", 1),
    ("courses", "ALG,7", "ALG,", "bad-cell", 2),
    ("courses", "ALG,7", "ALG,6", "period-mismatch", 2),
    ("courses", "LOG,1", "LOG,1\nALG,3", "repeated-name", 5),
    ("professors", "Artin", "#N/A", "bad-cell", 3),
    ("availability", "W,-2", "W,-3", "bad-cell", 2),
    ("availability", "Curie,W", "Curie,Sunday", "bad-cell", 2),
    ("availability", "Curie", "Curry", "unknown-professor", 2),
    ("availability", "Curie,W", "Curie,Tue\nCurie,T", "repeated-name", 3),
    ("availability", "1,2,3,4,5,6,7", "0,1,2,3,4,5,6", "period-columns", 1),
]


def errors(data):
    return [finding for finding in lint(data).findings if finding.severity == "error"]


@pytest.mark.parametrize(("table", "old", "new", "rule", "line"), FAULTS)
def test_one_fault_one_error(tmp_path, table, old, new, rule, line):
    data = small(tmp_path, **TIGHT | {table: TIGHT[table].replace(old, new, 1)})
    found = errors(data)
    others = [finding for finding in found if finding.rule != "professor-double-booked"]
    assert brief(others) == [(rule, f"{table}.csv", line)]
    assert len(found) == 2
    assert others[0].names
    assert not data.well_formed


def test_every_bad_cell_is_reported_in_one_run(tmp_path):
    data = small(tmp_path, sections=f"{SECTIONS}\nA,ALG,X,x,-1,\nB,TOP,X,0,2.5,CLASS\n")
    cells = sorted((f.locations[0].line, f.locations[0].column) for f in data.findings)
    assert cells == [
        (2, "capacity"),
        (2, "periods"),
        (2, "room_type"),
        (3, "capacity"),
        (3, "periods"),
    ]


def test_a_nameless_section_does_not_hide_a_shortage_in_a_course_of_another_length(tmp_path):
    sections = f"{SECTIONS}\n,ALG,A,3,5,CLASS\n,TOP,B,2,5,CLASS\n,,C,2,5,CLASS\n"
    found = errors(small(tmp_path, sections=sections))
    assert [(f.rule, "ALG" in f.message) for f in found] == [
        ("bad-cell", False),
        ("seats-short", True),
    ]


def test_the_odd_section_is_cited_first_with_the_arithmetic(tmp_path):
    rows = "".join(f",ALG,A,{periods},5,CLASS\n" for periods in (4, 3, 3))
    data = small(tmp_path, sections=f"{SECTIONS}\n{rows},TOP,B,2,20,CLASS\n")
    (finding,) = data.findings
    assert finding.message == "ALG has 3 periods a week in ALG-2 and ALG-3, but ALG-1 asks for 4"
    assert [place.line for place in finding.locations] == [2, 3, 4]


def without_notes(data):
    return [finding for finding in data.findings if finding.severity != "note"]


def test_an_unknown_name_is_one_finding_with_a_suggestion(tmp_path):
    data = small(tmp_path, groups="group,size,courses\nG,1,TOPP\nH,1,ALG;topp\n")
    (finding,) = without_notes(data)
    assert [place.line for place in finding.locations] == [2, 3]
    assert finding.help == "did you mean TOP?"


@pytest.mark.parametrize(
    ("header", "warned"),
    [
        ("mandtes", True),
        ("Mandated slots", True),
        ("mandat 2", True),
        ("lnik", True),
        ("co-proffessors", True),
        ("Notes", False),
        ("Department", False),
        ("Course title", False),
        ("Prof. First Name", False),
    ],
)
def test_an_unknown_column_is_left_alone_unless_it_looks_misspelt(tmp_path, header, warned):
    data = small(tmp_path, sections=SMALL["sections"].replace("room_type", f"room_type,{header}"))
    assert brief(data.findings) == [("misspelt-column", "sections.csv", 1)] * warned
    assert data.well_formed


def test_a_mapping_that_matches_no_header_is_reported(tmp_path):
    data = small(tmp_path, '[columns]\nmandates = "Fest"\n')
    assert brief(data.findings) == [("misspelt-column", "ttcheck.toml", 2)]


def test_a_list_that_spills_into_the_next_column_is_not_misread(tmp_path):
    rows = ",TOP,B,2,20,CLASS,,\n,ALG,A,3,20,CLASS,M1,W2,\n"
    data = small(tmp_path, sections=f"{SECTIONS},mandates,not_at\n{rows}")
    assert brief(data.findings) == [("misaligned-row", "sections.csv", 3)]


def test_a_table_in_a_format_that_is_not_read_is_pointed_out(tmp_path):
    (tmp_path / "availability.numbers").touch()
    assert brief(small(tmp_path).findings) == [("misnamed-table", "availability.numbers", None)]


def test_a_column_can_be_left_unread(tmp_path):
    sections = f"{SECTIONS}\n01,ALG,A,3,20,CLASS\n01,TOP,B,2,20,CLASS\n"
    data = small(tmp_path, '[columns]\nsection = ""\n', sections=sections)
    assert (list(data.term.section), data.findings) == (["ALG-1", "TOP-1"], ())


@pytest.mark.parametrize(
    ("one", "other", "warned"),
    [
        ("Noether", "Noehter", True),
        ("Núñez", "Nunez", True),
        ("O'Neil", "ONeil", True),
        ("Emmy Noether", '"Noether, Emmy"', True),
        ("Noether", "NOETHER", False),
        ("Smith J", "Smith K", False),
        ("TeacherA", "TeacherB", False),
        ("Lecturer 1.11", "Lecturer 11.1", False),
        ("Lecturer112", "Lecturer113", False),
    ],
)
def test_two_spellings_of_a_professor(tmp_path, one, other, warned):
    data = small(tmp_path, sections=f"{SECTIONS}\n,ALG,{one},3,20,CLASS\n,TOP,{other},2,20,CLASS\n")
    assert brief(without_notes(data)) == [("similar-names", "sections.csv", 3)] * warned


def test_what_the_contract_says_of_blanks_and_defaults(tmp_path):
    sections = """
        course,professor,periods,capacity,room_type,link,mandates,not_at,coprofessors,adjunct
        ALG,Staff,3,20,None,0,M1;m1;T,F;W1-2,TBA;Hopf;hopf,
        alg,tba,3,0,class,
        TOP,Hopf,2,20,CLASS,,,,,x
    """
    data = small(tmp_path, sections=sections, groups="group,size,courses\nG,0,GONE\nH,2,top,alg\n")
    first, second, _ = data.term.sections
    assert list(data.term.section) == ["ALG-1", "ALG-2", "TOP-1"]
    assert (first.professor, second.professor, first.room_type, first.link) == (None,) * 4
    assert (first.mandates, first.coprofessors) == ((when("M1"), when("T")), ("Hopf",))
    assert first.not_at == {*data.term.week.times_on(4), at("W1"), at("W2")}
    assert [(group.name, group.courses) for group in data.term.groups] == [("H", ("TOP", "ALG"))]
    assert data.term.adjuncts == {"Hopf"}
    assert [finding.rule for finding in without_notes(data)] == ["repeated-entry"] * 2


def test_requests_form_groups_beside_the_listed_ones(tmp_path):
    requests = "Student ID,Course\n007,ALG\nNA,TOP\n008,top\n007,TOP\n008,ALG\nG,ALG\n"
    data = small(tmp_path, requests=requests)
    formed = [(group.name, group.size, group.students) for group in data.term.groups[1:]]
    assert formed == [("007+1", 2, ("007", "008")), ("NA", 1, ("NA",)), ("G'", 1, ("G",))]
    assert [place.line for place in data.origin.need("007+1", "TOP")] == [5, 4]
    assert without_notes(data) == []


def test_a_repeated_request_counts_once(tmp_path):
    data = small(tmp_path, groups=None, requests="student,course\nAda,ALG\nada,alg\n")
    assert brief(without_notes(data)) == [("repeated-name", "requests.csv", 3)]
    assert data.term.demand == {"ALG": 1}


@pytest.mark.parametrize("table", SMALL)
def test_a_missing_table_is_one_error(tmp_path, table):
    assert brief(errors(small(tmp_path, **{table: None}))) == [
        ("missing-table", f"{table}.csv", None)
    ]


def test_a_path_with_no_term_cannot_run(tmp_path):
    (tmp_path / "notes.csv").write_text("a,b\n")
    for path in (tmp_path, tmp_path / "absent", tmp_path / "notes.csv"):
        with pytest.raises(CannotRunError):
            load(path)


def test_a_cited_row_can_be_shown_whole(tmp_path):
    data = small(tmp_path, rooms="Room,Floor,cap,Type\nA1,2,30,CLASS\n")
    row = (("room", "A1"), ("Floor", "2"), ("capacity", "30"), ("room_type", "CLASS"))
    assert data.origin.row(data.origin.room("A1", "capacity")) == row
    assert data.origin.row(data.origin.setting("week.blocked")) == ()

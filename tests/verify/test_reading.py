import random

import pytest

from tests.verify.school import append, edit, school, school_by_requests
from ttcheck.commands.verify import verify
from ttcheck.errors import CannotRunError
from ttcheck.read import load
from ttcheck.read.results.loading import load_result
from ttsolve.verify import violations


def told(term, result):
    return [(f.rule, f.locations[0].line) for f in verify(load(term), result).findings]


def test_a_result_saved_by_a_spreadsheet_reads_the_same(tmp_path):
    term, result = school(tmp_path)
    data = load(term)
    clean = verify(data, result).timetable
    edit(result, "section,day,period,room", "Spring\n\nSection ID,Weekday,Period,Room No")
    edit(result, "ALG-1,M,1,North", " alg-1 ,monday,1.0,NORTH")
    edit(result, "LAB-2,R,5", "LAB-2,Thu,5")
    edit(result, "MUS-1,F,1,", "MUS-1,F,1,none")
    edit(result, "G,G.1,7,LAB", "g,g.1,7,lab")
    edit(result, ",", ";")
    text = (result / "timetable.csv").read_text()
    (result / "timetable.csv").unlink()
    (result / "Timetable.CSV").write_text(text, encoding="utf-16", newline="\r\n")
    (result / "enrollment.csv").rename(result / "enrolment.csv")
    outcome = verify(data, result)
    assert (outcome.findings, outcome.timetable) == ((), clean)


@pytest.mark.parametrize(
    ("old", "new", "rule", "line"),
    [
        ("ALG-1,M,1", "AGL-1,M,1", "result-unknown-name", 2),
        ("ALG-1,M,1", "ALG-7,M,1", "result-unknown-name", 2),
        ("ALG-1,M,1", ",M,1", "bad-cell", 2),
        ("ALG-1,M,1", "ALG-1,Sun,1", "bad-cell", 2),
        ("MUS-1,F,1", "MUS-1,F,8", "bad-cell", 11),
        ("LAB-2,R,5", "LAB-2,R,five", "bad-cell", 8),
        ("R,6,Lab A", "R,6,Lab Z", "result-unknown-name", 9),
        ("R,6,Lab A", "R,6,#REF!", "bad-cell", 9),
        ("section,day,", "section,when,", "missing-column", 1),
        ("7,CHEM,CHEM-1", "7,CHEM,CHEM-9", "result-unknown-name", 3),
        ("7,CHEM,CHEM-1", "7,CHEM,ART-1", "result-enrollment", 3),
        ("7,CHEM,CHEM-1", "0,CHEM,CHEM-1", "bad-cell", 3),
        ("7,ALG,ALG-1", "70,ALG,ALG-1", "result-subgroup-size", 2),
        ("H,H.1", "Q,H.1", "result-unknown-name", 8),
        ("G,G.2,5,LAB", "G,,5,LAB", "bad-cell", 7),
        ("H,H.1,8,ART,ART-1", "H,H.1,8,ART,ART-1\nH,H.1,8,ART,ART-1", "repeated-name", 9),
    ],
)
def test_one_bad_cell_is_one_error(tmp_path, old, new, rule, line):
    term, result = school(tmp_path)
    edit(result, old, new)
    assert told(term, result) == [(rule, line)]


def test_a_bad_cell_hides_no_fault_elsewhere(tmp_path):
    term, result = school(tmp_path)
    edit(result, "ALG-1,M,1", "ALG-1,Sun,1")
    edit(result, "MUS-1,F,1", "MUS-1,F,2")
    edit(result, "CHEM-2,M,4,South\n", "")
    rules = [rule for rule, _ in told(term, result)]
    assert rules == ["bad-cell", "result-meeting-count", "result-link-apart"]


def test_a_missing_or_empty_table_is_one_error(tmp_path):
    term, result = school(tmp_path)
    (result / "enrollment.csv").unlink()
    (result / "timetable.csv").write_text("")
    assert [rule for rule, _ in told(term, result)] == ["unreadable-file", "missing-table"]


def test_a_path_with_no_result_or_two_cannot_be_verified(tmp_path):
    term, result = school(tmp_path)
    (result / "timetable.tsv").write_text("")
    data = load(term)
    for path, why in [
        (tmp_path / "nowhere", "there is no result"),
        (term, "it has no timetable.csv"),
        (result, "more than one timetable"),
    ]:
        with pytest.raises(CannotRunError, match=why):
            verify(data, path)


def test_a_timetable_is_not_blamed_for_a_bad_cell_of_the_term(tmp_path):
    term, result = school(tmp_path)
    edit(term, "Noether,2,N", "Noether,two,N")
    outcome = verify(load(term), result)
    assert (outcome.verdict, [f.rule for f in outcome.findings]) == ("invalid", ["bad-cell"])


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("Ann,Ann+2,B", "ann,,b", []),
        ("Ann,Ann+2,B\n", "", [("result-student-misplaced", None)]),
        ("Ann,Ann+2,B", "Ann,Ann+2,A", [("result-student-misplaced", 2)]),
        ("Bo,Ann+2,A", "Bo,Di,D", [("result-student-misplaced", 3)]),
        ("Cy,Ann+2,A", "Zed,Ann+2,A", [("result-unknown-name", 4)]),
        ("Di,Di,D\n", "Di,Di,D\nBo,Ann+2,B\n", [("repeated-name", 6)]),
    ],
)
def test_named_students_are_checked(tmp_path, old, new, expected):
    term, result = school_by_requests(tmp_path)
    edit(result, old, new)
    assert told(term, result) == expected


def test_a_stale_result_keeps_what_the_term_still_has(tmp_path):
    term, result = school(tmp_path)
    edit(term, "South,30,CLASS\n", "")
    edit(term, "MUS-1,MUS,Bach,1,N,20,none,,L1,,,\n", "")
    edit(term, "H,8,ART\n", "")
    edit(term, "G,12", "G,11")
    read = load_result(load(term), result, stale=True)
    assert [(f.rule, len(f.locations)) for f in read.findings] == [("result-outdated", 4)]
    assert len(read.timetable.meetings) == 9
    assert [meeting.room for meeting in read.timetable.meetings_of("ART-1")] == [None]
    assert [(part.name, part.size) for part in read.timetable.subgroups] == [("G.1", 7), ("G.2", 5)]


def test_students_keep_their_sections_when_their_groups_are_formed_anew(tmp_path):
    term, result = school_by_requests(tmp_path)
    append(term / "requests.csv", "Bo,ART\n")
    parts = load_result(load(term), result, stale=True).timetable.subgroups
    assert {part.students: (part.group, part.sections) for part in parts} == {
        ("Ann",): ("Ann+1", ("ALG-2",)),
        ("Bo",): ("Bo", ("ALG-1",)),
        ("Cy",): ("Ann+1", ("ALG-1",)),
        ("Di",): ("Di", ("ART-1",)),
    }


@pytest.mark.parametrize("seed", range(4))
def test_however_it_is_edited_a_broken_timetable_never_passes(tmp_path, seed):
    """Folding may drop an error that follows from another, but never the last one."""
    term, result = school(tmp_path)
    data, chance = load(term), random.Random(seed)
    clean = {file: file.read_text() for file in sorted(result.iterdir())}
    for _ in range(20):
        for file, text in clean.items():
            header, *rows = (line.split(",") for line in text.splitlines())
            for _ in range(chance.randrange(3)):
                row, column = chance.choice(rows), chance.randrange(len(header))
                row[column] = chance.choice([*(other[column] for other in rows), "", "9"])
                rows += [list(row)] * (chance.random() < 0.2)
            file.write_text("\n".join(map(",".join, [header, *rows])))
        outcome = verify(data, result)
        if violations(data.term, load_result(data, result).timetable):
            assert outcome.verdict == "invalid"
        assert all(finding.locations for finding in outcome.findings)

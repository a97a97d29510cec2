"""Each hard rule broken by one edit: the verifier catches it, and verify tells it once."""

from dataclasses import replace
from pathlib import Path

import pytest

from tests.commands import ttcheck
from tests.verify.school import append, edit, school
from ttcheck.commands.verify import verify
from ttcheck.read import load
from ttcheck.read.results.loading import load_result
from ttsolve.model.timetable import Meeting
from ttsolve.model.week import Time
from ttsolve.verify import Breach, RejectedTimetableError, verified, violations

LAB_1 = "LAB-1,T,1,Lab A\nLAB-1,T,2,Lab A"
LAB_2 = "LAB-2,R,5,Lab A\nLAB-2,R,6,Lab A"

# The hard rule, an edit of the result, the finding's rule, and the lines cited in each file.
EDITS = [
    (1, "ALG-1,M,1,North\n", "", "meeting-count", "timetable:2 sections:2"),
    (1, "CHEM-2,M,4,South\n", "", "meeting-count", "timetable:None sections:4"),
    (1, "MUS-1,F,1,", "MUS-1,F,1,\nMUS-1,F,2,", "meeting-count", "timetable:11,12 sections:8"),
    (1, "MUS-1,F,1,", "MUS-1,F,1,\nMUS-1,F,1,", "meeting-count", "timetable:12,11"),
    (1, "LAB-2,R,6", "LAB-2,R,5", "meeting-count", "timetable:9,8"),
    (1, "CHEM-2,M,4", "CHEM-2,M,5", "closed-time", "timetable:5 ttcheck:2"),
    (1, "ALG-1,W,2", "ALG-1,F,2", "closed-time", "timetable:3 sections:2"),
    (2, "MUS-1,F,1", "MUS-1,F,2", "link-apart", "timetable:10,11 sections:7,8"),
    (3, "M,4,South", "M,4,", "wrong-room", "timetable:5 sections:4"),
    (3, "M,4,South", "M,4,Lab B", "wrong-room", "timetable:5 sections:4 rooms:6"),
    (3, "M,4,South", "M,4,Closet", "wrong-room", "timetable:5 sections:4 rooms:4"),
    (3, "R,6,Lab A", "R,6,North", "wrong-room", "timetable:9 sections:6 rooms:2"),
    (3, "MUS-1,F,1,", "MUS-1,F,1,South", "room-clash", "timetable:10,11"),
    (4, "ALG-1,M,1", "ALG-1,M,2", "mandate-missed", "timetable:2,3 sections:2"),
    (5, "ALG-1,W,2", "ALG-1,M,2", "daily-limit", "timetable:2,3 sections:2"),
    (6, "LAB-2,R,6", "LAB-2,R,7", "lab-split", "timetable:8,9 sections:6"),
    (6, "LAB-2,R,6", "LAB-2,R,4", "lab-split", "timetable:9,8 sections:6"),
    (6, "R,6,Lab A", "R,6,Lab B", "lab-split", "timetable:8,9 sections:6"),
    (7, "CHEM-2,M,4", "CHEM-2,M,3", "professor-clash", "timetable:4,5 sections:3,4"),
    (
        8,
        LAB_2,
        "LAB-2,T,1,Lab B\nLAB-2,T,2,Lab B",
        "professor-clash",
        "timetable:6,8,7,9 sections:5,6",
    ),
    (9, "G.2,5", "G.2,9", "subgroup-size", "enrollment:2,5 groups:2"),
    (9, "H,H.1,8,ART,ART-1\n", "", "subgroup-size", "enrollment:None groups:3"),
    (9, "G.2,5,LAB", "G.3,5,LAB", "subgroup-size", "enrollment:7,5,2 groups:2"),
    (9, "G,G.1,7,CHEM,CHEM-1\n", "", "enrollment", "enrollment:2 groups:2"),
    (9, "ART,ART-1", "ART,ART-1\nH,H.1,8,MUS,MUS-1", "enrollment", "enrollment:9 groups:3"),
    (9, "ART,ART-1", "ART,ART-1\nG,G.1,7,LAB,LAB-2", "enrollment", "enrollment:9,4"),
    (10, "CHEM-2,M,4", "CHEM-2,M,1", "student-clash", "timetable:2,5 enrollment:5,6"),
    (11, "7,CHEM,CHEM-1", "7,CHEM,CHEM-2", "tie-apart", "enrollment:4,3 sections:5,3"),
    (12, "7,LAB,LAB-1", "7,LAB,LAB-2", "over-capacity", "enrollment:4,7 sections:6"),
    (13, "CHEM-1,M,3", "CHEM-1,T,6", "tie-crowded", "timetable:4,6,7 sections:3,5 ttcheck:5"),
    (15, "ALG-1,W,2", "ALG-1,R,1", "professor-unavailable", "timetable:3 availability:2"),
]


def cited(finding):
    files = {}
    for at in finding.locations:
        files.setdefault(Path(at.file).stem, []).append(str(at.line))
    return " ".join(f"{file}:{','.join(lines)}" for file, lines in files.items())


def broken_rules(data, result):
    return {v.breach.rule for v in violations(data.term, load_result(data, result).timetable)}


def test_the_unedited_timetable_passes(tmp_path):
    term, result = school(tmp_path)
    outcome = verify(load(term), result)
    assert (outcome.verdict, outcome.findings) == ("feasible", ())
    assert len(outcome.timetable.meetings) == 10


@pytest.mark.parametrize(("number", "old", "new", "rule", "lines"), EDITS)
def test_one_edit_is_one_error_at_its_lines(tmp_path, number, old, new, rule, lines):
    term, result = school(tmp_path)
    edit(result, old, new)
    data = load(term)
    assert number in broken_rules(data, result)
    outcome = verify(data, result)
    assert [(f.rule, cited(f)) for f in outcome.findings] == [(f"result-{rule}", lines)]
    assert (outcome.verdict, outcome.timetable) == ("invalid", None)
    assert outcome.costs is not None


def test_the_edits_cover_every_rule_but_the_next():
    assert {number for number, *_ in EDITS} == set(range(1, 16)) - {14}


@pytest.mark.parametrize(("lecture", "broken"), [("T,2", {14}), ("T,5", set()), ("T,1", set())])
def test_tied_sections_need_a_period_or_a_break_between_them(tmp_path, lecture, broken):
    term, result = school(tmp_path)
    edit(term, "tied_periods_per_day = 2", "tied_periods_per_day = 3")
    edit(result, LAB_1, "LAB-1,T,3,Lab A\nLAB-1,T,4,Lab A")
    edit(result, "CHEM-1,M,3", f"CHEM-1,{lecture}")
    data = load(term)
    assert broken_rules(data, result) == broken
    assert [f.rule for f in verify(data, result).findings] == ["result-tie-crowded"] * len(broken)


def test_a_clash_is_told_once_however_many_subgroups_it_hits(tmp_path):
    term, result = school(tmp_path)
    edit(result, "5,CHEM,CHEM-2", "5,CHEM,CHEM-1")
    edit(result, "CHEM-1,M,3,North", "CHEM-1,M,1,South")
    (finding,) = verify(load(term), result).findings
    assert finding.message == (
        "subgroups G.1 and G.2 (12 students) would be in ALG-1 and CHEM-1 at once, "
        "on Monday, period 1"
    )


def test_a_wrong_room_comes_with_the_free_ones(tmp_path):
    term, result = school(tmp_path)
    edit(result, "M,4,South", "M,4,Closet")
    (finding,) = verify(load(term), result).findings
    assert finding.message == "CHEM-2 has a capacity of 12, but Closet seats only 10"
    assert finding.help == "put CHEM-2 in North or South, free at that time"


def test_a_coprofessor_is_bound_by_their_marks_too(tmp_path):
    term, result = school(tmp_path)
    append(term / "availability.csv", "Meitner,T,,-2,,,,,\n")
    (finding,) = verify(load(term), result).findings
    assert finding.message.startswith("Meitner is to assist in LAB-1 on Tuesday, period 2")


@pytest.mark.parametrize(
    ("policy", "old", "new", "name", "cost"),
    [
        ("capacity", "7,LAB,LAB-1", "7,LAB,LAB-2", "over_capacity", 600_000),
        ("unavailable", "ALG-1,W,2", "ALG-1,R,1", "preference", 1000),
    ],
)
def test_a_soft_policy_prices_what_it_allows(tmp_path, policy, old, new, name, cost):
    term, result = school(tmp_path)
    append(term / "ttcheck.toml", f'{policy} = "soft"\n')
    edit(result, old, new)
    outcome = verify(load(term), result)
    assert (outcome.verdict, outcome.costs[name]) == ("feasible", cost)


def test_what_only_an_engine_could_get_wrong_is_rejected_too(tmp_path):
    term, result = school(tmp_path)
    data = load(term)
    good = verify(data, result).timetable
    first, second, *rest = good.subgroups
    bad = {
        Breach.UNKNOWN_SECTION: replace(
            good, meetings=(*good.meetings, Meeting("GHOST", Time(0, 1), None))
        ),
        Breach.OUTSIDE_WEEK: replace(
            good, meetings=(*good.meetings[:-1], Meeting("MUS-1", Time(5, 1), None))
        ),
        Breach.REPEATED_SUBGROUP: replace(
            good, subgroups=(first, replace(second, name=first.name), *rest)
        ),
    }
    for breach, timetable in bad.items():
        assert breach in {v.breach for v in violations(data.term, timetable)}
        with pytest.raises(RejectedTimetableError):
            verified(data.term, timetable)


@pytest.mark.parametrize("format", ["text", "json", "sarif", "github", "gitlab", "junit"])
def test_every_format_points_at_the_result(tmp_path, format):
    term, result = school(tmp_path)
    edit(result, "CHEM-2,M,4", "CHEM-2,M,3")
    ran = ttcheck("verify", term, result, "--format", format)
    assert ran.status == 1
    assert "result-professor-clash" in ran.out
    assert "timetable.csv" in ran.out

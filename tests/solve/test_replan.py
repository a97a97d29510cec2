"""`solve --from`: the fewest changes, and then the least cost."""

import random
from dataclasses import replace

import pytest

from tests import oracle
from tests.commands import ttcheck
from tests.random_terms import random_term
from tests.terms import ROOT, write_term
from ttcheck.read import load
from ttsolve.budget import Budget
from ttsolve.model.term import Group, Section, Term
from ttsolve.replan.earlier import Earlier
from ttsolve.replan.moves import meeting_moves, seat_moves
from ttsolve.replan.nearest import nearest
from ttsolve.search import find_timetable
from ttsolve.verify import verified
from ttsolve.verify.cost import cost

SECTIONS = """\
section,course,professor,periods,capacity,room_type,mandates
ALG-1,ALG,Noether,2,3,CLASS,
ALG-2,ALG,Noether,2,3,CLASS,
LAT-1,LAT,Solon,2,9,CLASS,
"""
ROOMS = "room,capacity,room_type\nR1,9,CLASS\nR2,9,CLASS\n"
GROUPS = "group,size,courses\nG,4,ALG;LAT\n"
TIMETABLE = """\
section,day,period,room
ALG-1,M,1,R1
ALG-1,W,1,R1
ALG-2,M,2,R1
ALG-2,W,2,R1
LAT-1,T,1,R2
LAT-1,R,1,R2
"""
ENROLLMENT = """\
group,subgroup,size,course,section
G,early,3,ALG,ALG-1
G,early,3,LAT,LAT-1
G,late,1,ALG,ALG-2
G,late,1,LAT,LAT-1
"""
NOETHER_AWAY = "professor,day,1,2,3,4,5,6,7\nNoether,M,-2,,0,0,0,,0\nNoether,R,{}\nNoether,F,{}"
NOETHER_AWAY = NOETHER_AWAY.format(*[",".join("0" * 7)] * 2)


@pytest.fixture
def replan(tmp_path):
    """Solves a changed term from the result above, into that same folder."""

    def run(*options, timetable=TIMETABLE, **tables):
        term = write_term(
            tmp_path / "data", **{"sections": SECTIONS, "rooms": ROOMS, "groups": GROUPS} | tables
        )
        out = write_term(tmp_path / "out", timetable=timetable, enrollment=ENROLLMENT)
        return ttcheck("solve", term, "--out", out, "--from", out, *options)

    return run


def moved(ran):
    assert ran.status == 0
    found = ran.json["moved"]
    assert found["fewest_proved"]
    return found["meetings"], found["rooms"], found["seats"]


@pytest.mark.parametrize("options", [[], ["--first"]])
def test_an_unchanged_term_moves_nothing(replan, options, tmp_path):
    assert "nothing moved" in replan(*options).out
    assert (tmp_path / "out" / "enrollment.csv").read_text() == ENROLLMENT


def test_a_closed_period_moves_one_meeting_to_the_cheapest_time_and_keeps_its_room(replan):
    before, after = ({"day": "M", "period": period, "room": "R1"} for period in (1, 6))
    assert moved(replan("--format", "json", availability=NOETHER_AWAY)) == (
        [{"section": "ALG-1", "before": before, "after": after}],
        [],
        [],
    )
    assert (
        "changed 1 meeting, proved to be the fewest:\n  ALG-1 moves from M1 in R1 to M6 in R1"
        in replan(availability=NOETHER_AWAY).out
    )


def test_a_section_that_needs_no_room_keeps_the_one_that_it_has(replan):
    sections = SECTIONS.replace("9,CLASS", "9,none")
    meetings, *rest = moved(
        replan("--format", "json", sections=sections, availability=NOETHER_AWAY)
    )
    assert ([move["section"] for move in meetings], rest) == (["ALG-1"], [[], []])


def test_a_lost_room_changes_only_its_own_meetings(replan):
    meetings, rooms, seats = moved(replan("--format", "json", rooms=ROOMS.replace("R2", "R3")))
    assert {move["section"] for move in meetings + rooms} == {"LAT-1"}
    assert (meetings, len(rooms), seats) == ([], 2, [])


def test_a_clash_made_by_hand_is_undone_by_one_move_and_a_pin_says_which(replan):
    edited = TIMETABLE.replace("LAT-1,T,1", "LAT-1,M,1")
    for pin, other in (("LAT-1", "ALG-1"), ("ALG-1", "LAT-1")):
        meetings, *rest = moved(replan("--format", "json", "--pin", pin, timetable=edited))
        assert ([move["section"] for move in meetings], rest) == ([other], [[], []])


def test_a_smaller_section_sends_away_only_the_excess(replan, tmp_path):
    ran = replan(sections=SECTIONS.replace("ALG-1,ALG,Noether,2,3", "ALG-1,ALG,Noether,2,2"))
    assert "1 student of early moves from ALG-1 to ALG-2" in ran.out
    assert (tmp_path / "out" / "enrollment.csv").read_text() == ENROLLMENT.replace(
        ",3,", ",2,"
    ).replace("late,1", "late,2")


def test_a_new_tie_moves_the_students_who_break_it(tmp_path):
    sections = """\
section,course,professor,periods,capacity,room_type,lab,lab_tie
ALG-1,ALG,Noether,2,4,CLASS,N,1
ALG-2,ALG,Noether,2,4,CLASS,N,
LAT-1,LAT,Solon,1,9,CLASS,Y,1
"""
    term = write_term(tmp_path / "data", sections=sections, rooms=ROOMS, groups=GROUPS)
    timetable = TIMETABLE.replace("LAT-1,R,1,R2\n", "")
    out = write_term(tmp_path / "out", timetable=timetable, enrollment=ENROLLMENT)
    *rest, seats = moved(ttcheck("solve", term, "--out", out, "--from", out, "--format", "json"))
    assert (rest, [(s["subgroup"], s["after"]) for s in seats]) == ([[], []], [("late", "ALG-1")])


def test_newcomers_and_new_sections_move_nobody(replan):
    ran = replan(
        "--format",
        "json",
        groups="group,size,courses\nG,6,ALG;LAT;ART\n",
        sections=SECTIONS + "ART-1,ART,Hume,1,9,CLASS,\n",
    )
    meetings, rooms, seats = moved(ran)
    assert ([move["before"] for move in meetings], rooms) == ([None], [])
    assert {seat["before"] for seat in seats} == {None}
    assert sum(seat["size"] for seat in seats) == 2 * 3 + 4


@pytest.mark.parametrize(
    ("options", "toml"), [(["--pin", "ALG-1"], None), ([], '[solve]\npin = ["ALG-1"]')]
)
def test_an_impossible_pin_is_explained_at_its_row(replan, options, toml, tmp_path):
    ran = replan("--format", "json", *options, availability=NOETHER_AWAY, toml=toml)
    assert (ran.status, ran.json["verdict"]) == (1, "infeasible")
    cited = {(cell["file"], cell["line"]) for cell in ran.json["findings"][0]["locations"]}
    assert ((tmp_path / "out" / "timetable.csv").as_posix(), 2) in cited
    assert ran.json["findings"][0]["help"].startswith("unpin ALG-1, or ")
    assert (tmp_path / "out" / "timetable.csv").read_text() == TIMETABLE


def test_what_a_pin_costs_is_no_part_of_the_bound(replan):
    marks = "professor,day,1,2,3,4,5,6,7\nSolon,T,0,,,,,,\n"
    ran = replan("--format", "json", "--pin", "LAT-1", availability=marks)
    assert [ran.json[key] for key in ("cost", "bound", "status")] == [10, 0, "feasible"]


def test_a_very_large_group_is_followed_in_linear_time():
    term = Term((Section("ALG-1", "ALG", None, 1, 10**5, None),), (Group("G", 10**5, ("ALG",)),))
    old = find_timetable(term, Budget()).timetable
    earlier = Earlier(term, old)
    assert earlier.with_names(earlier.timetable) == old


def test_a_pin_needs_a_section_that_the_result_has(replan):
    assert "cannot pin ALG-9: the term has no such section" in replan("--pin", "ALG-9").err
    ran = replan("--pin", "ART-1", sections=SECTIONS + "ART-1,ART,Hume,1,9,CLASS,\n")
    assert (ran.status, "it has no meeting in the earlier result" in ran.err) == (2, True)


def test_a_pin_is_read_like_any_name(replan):
    assert replan("--pin", " alg-1").status == 0
    assert "did you mean LAT-1?" in replan("--pin", "LATT-1").err


def test_an_unreadable_result_is_an_error_at_its_cell(replan):
    ran = replan("--format", "json", timetable=TIMETABLE.replace("ALG-1,M,1", "ALG-1,M,first"))
    assert (ran.status, ran.json["verdict"]) == (1, "invalid")
    assert ran.json["findings"][0]["locations"][0]["line"] == 2


def test_named_students_keep_their_subgroups(tmp_path):
    def requests(students):
        rows = (f"{student},{course}" for student in students for course in ("ALG", "LAT"))
        return "\n".join(["student,course", *rows])

    def places(*options, students):
        term = write_term(
            tmp_path / "data", sections=SECTIONS, rooms=ROOMS, requests=requests(students)
        )
        assert ttcheck("solve", term, "--out", tmp_path / "out", *options).status == 0
        rows = (tmp_path / "out" / "students.csv").read_text().splitlines()[1:]
        return {row.split(",")[0]: row.split(",")[2] for row in rows}

    before = places(students=["s1", "s2", "s3", "s4", "s5"])
    after = places("--from", tmp_path / "out", students=["s6", "s5", "s4", "s3", "s2"])
    assert len(set(before.values())) == 2
    assert after.pop("s6") in before.values()
    assert after == {student: place for student, place in before.items() if student != "s1"}


def changes(earlier, timetable):
    meetings = [move for move in meeting_moves(earlier, timetable) if move.before]
    seats = [move for move in seat_moves(earlier, timetable) if move.before]
    return len(meetings) + sum(len(move.students) for move in seats)


def disturbed(term, old, rng):
    """One meeting's time is closed to it, and perhaps a seat or a room is lost."""
    meeting, shrunk = rng.choice(old.meetings), rng.choice(term.sections)
    sections = [
        replace(
            s,
            not_at=s.not_at | ({meeting.time} if s.name == meeting.section else set()),
            capacity=max(0, old.enrolled[s.name] - 1) if s is shrunk else s.capacity,
        )
        for s in term.sections
    ]
    rooms = [replace(room, name=room.name + "x" * (rng.random() < 0.2)) for room in term.rooms]
    return replace(term, sections=tuple(sections), rooms=tuple(rooms))


def test_the_changes_and_the_cost_are_the_oracles():
    seen = []
    for seed in range(160):
        term = random_term(seed)
        if not (old := oracle.timetable(term)):
            continue
        term = disturbed(term, old, random.Random(seed))
        if not (first := oracle.timetable(term)):
            continue
        earlier = Earlier(term, old)
        found, proved, _ = nearest(earlier, first, Budget())
        verified(term, earlier.with_names(found))
        seen.append(changes(earlier, found))
        assert (seen[-1], cost(term, found)) == oracle.nearest(term, old), seed
        assert proved, seed
    assert len(set(seen)) > 3


def test_closing_a_period_at_the_college_moves_a_handful_at_most():
    term = load(ROOT / "sample_data" / "college").term
    old = find_timetable(term, Budget()).timetable
    lecture = next(s for s in term.sections if not s.lab and not s.mandates and not s.link)
    marks = {**term.marks.get(lecture.professor, {}), old.times_of(lecture.name)[0]: -2}
    term = replace(term, marks={**term.marks, lecture.professor: marks})
    earlier = Earlier(term, old)
    found, proved, _ = nearest(earlier, find_timetable(term, Budget(), old).timetable, Budget())
    assert 1 <= changes(earlier, verified(term, found)) <= 3
    assert proved

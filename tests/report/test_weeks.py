import random
from collections import Counter
from dataclasses import replace

import pytest

from tests.commands import ttcheck
from tests.report.names import ODD_NAMES
from tests.terms import section
from tests.verify.school import edit, rename, school, school_by_requests
from ttcheck.commands.verify import verify
from ttcheck.read import load
from ttcheck.write.report.layout import lay_out
from ttcheck.write.report.view import Lesson, WeekView
from ttcheck.write.report.weeks import Weeks
from ttsolve.model.week import Week


def weeks(kind, term, result):
    data = load(term)
    views = Weeks(data, verify(data, result).timetable).of(kind)
    return {
        view.name: [(x.day, x.first, x.last, *view.lines(x)) for x in view.lessons]
        for view in views
    }


def test_a_professors_week_has_labs_whole_assisting_and_broken_preferences(tmp_path):
    found = weeks("professor", *school(tmp_path))
    assert found["Meitner"] == [
        (1, 1, 2, "LAB-1 (lab)", "Curie", "Lab A", "assists"),
        (3, 5, 6, "LAB-2 (lab)", "Lab A"),
    ]
    assert found["Noether"][1] == (2, 2, 2, "ALG-1", "North", '! marked "rather not"')


def test_a_groups_week_says_which_subgroups_attend(tmp_path):
    assert weeks("group", *school(tmp_path))["G"][:3] == [
        (0, 1, 1, "ALG-1", "Noether", "North"),
        (0, 3, 3, "CHEM-1", "Curie", "North", "G.1 only"),
        (0, 4, 4, "CHEM-2", "Curie", "South", "G.2 only"),
    ]


def test_a_student_has_the_week_of_their_subgroup(tmp_path):
    found = weeks("student", *school_by_requests(tmp_path))
    assert (found["Ann"][0][3], found["Bo"][0][3]) == ("ALG-2", "ALG-1")


def test_subgroups_of_one_name_in_two_groups_stay_apart(tmp_path):
    term, result = school(tmp_path)
    edit(result, "H.1", "G.1")
    assert list(weeks("subgroup", term, result)) == ["G / G.1", "G / G.2", "H / G.1"]


@pytest.mark.parametrize("seed", range(30))
def test_cells_tile_the_week_and_hold_each_lesson_at_its_time(seed):
    chance, week = random.Random(seed), Week(days=("M", "T"))
    runs = [chance.choice(week.runs(chance.randint(1, 4))) for _ in range(chance.randrange(12))]
    lessons = [
        Lesson(section(f"S-{n}"), run[0].day, run[0].period, run[-1].period, None)
        for n, run in enumerate(runs)
    ]
    laid = lay_out(week, WeekView("course", "S", "", tuple(lessons)))
    cells = [(period, cell) for period, row in enumerate(laid.rows, 1) for cell in row]
    covered = Counter(
        (cell.day, cell.lane + across, period + down)
        for period, cell in cells
        for across in range(cell.width)
        for down in range(cell.height)
    )
    assert covered == Counter(
        (day, lane, period) for day, period in week.times for lane in range(laid.lanes[day])
    )
    assert Counter(
        (lesson.section, cell.day, period, period + cell.height - 1)
        for period, cell in cells
        for lesson in cell.lessons
    ) == Counter((lesson.section, lesson.day, lesson.first, lesson.last) for lesson in lessons)


def columns(drawn):
    """The words of each day, from the top down."""
    rows = [line.split("│")[2:-1] for line in drawn.splitlines() if line.startswith("│")]
    return [" ".join(" ".join(day).split()) for day in zip(*rows, strict=True)]


def test_show_draws_the_week(tmp_path):
    ran = ttcheck("show", *school(tmp_path, calendar=True), "--subgroup", "g.2")
    assert ran.status == 0
    assert ran.out.startswith("Subgroup G.2: 5 students of group G\n")
    assert "13:50" in ran.out
    assert columns(ran.out) == [
        "Monday ALG-1 Noether North CHEM-2 Curie South break blocked",
        "Tuesday break",
        "Wednesday ALG-1 Noether North break",
        "Thursday break LAB-2 (lab) Meitner Lab A LAB-2 (lab) (continued)",
        "Friday break",
    ]


@pytest.mark.parametrize(
    ("option", "name", "text"),
    [
        ("--professor", "Noether", "ALG-2"),
        ("--group", "Ann+2", "A only"),
        ("--student", "Ann", "ALG-2"),
        ("--course", "ALG", "2 of 2 seats"),
    ],
)
def test_show_takes_each_kind_of_name(tmp_path, option, name, text):
    assert text in ttcheck("show", *school_by_requests(tmp_path), option, name).out


@pytest.mark.parametrize(
    ("options", "why"),
    [
        (["--professor", "Nother"], "did you mean Noether?"),
        (["--professor", "noe"], "did you mean Noether?"),
        (["--room", "Hall"], "there are North, South"),
        (["--student", "Ann"], "no student is named"),
        ([], "exactly one of"),
        (["--room", "North", "--group", "G"], "exactly one of"),
    ],
)
def test_show_says_what_it_needs(tmp_path, options, why):
    ran = ttcheck("show", *school(tmp_path), *options)
    assert (ran.status, ran.out) == (2, "")
    assert why in ran.err


def test_show_does_not_pass_off_a_broken_timetable(tmp_path):
    term, result = school(tmp_path)
    edit(result, "CHEM-2,M,4", "CHEM-2,M,3")
    ran = ttcheck("show", term, result, "--room", "North")
    assert ran.status == 1
    assert "Not valid" in ran.out


def test_show_leaves_names_as_text(tmp_path):
    term, result = school(tmp_path)
    rename(term, result, "Curie", ODD_NAMES["Bach"])
    rename(term, result, "North", "\x1b[2J")
    drawn = ttcheck("show", term, result, "--course", "CHEM").out
    assert ODD_NAMES["Bach"] in drawn
    assert "\x1b" not in drawn


def test_a_lesson_names_its_course_where_its_section_does_not():
    def title(name):
        return Lesson(replace(section("ALG-1"), name=name), 0, 1, 1, None).title

    assert (title("alg 1"), title("40217")) == ("alg 1", "40217 ALG")


def test_a_students_week_names_no_other_student(tmp_path):
    ran = ttcheck("show", *school_by_requests(tmp_path), "--student", "Bo")
    assert ran.out.startswith("Student Bo: takes 1 course\n")

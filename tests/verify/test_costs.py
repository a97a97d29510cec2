from dataclasses import replace

import pytest

from tests.commands import ttcheck
from tests.terms import ROOT, SHARED, at, needs_shared, section
from ttcheck.data import Data
from ttcheck.wording.charges import charge_records
from ttsolve.model.term import Policy, Term
from ttsolve.model.timetable import Meeting, Subgroup, Timetable
from ttsolve.verify.cost import costs


def placed(*pairs, students=0, **term):
    """Each pair is a section's fields and its times."""
    sections, meetings = [], []
    for number, (fields, times) in enumerate(pairs, 1):
        sections.append(section(f"S-{number}", len(times.split()), **{"professor": "P"} | fields))
        meetings += [Meeting(f"S-{number}", at(code), None) for code in times.split()]
    subgroups = (Subgroup("G", "G.1", students, ("S-1",)),)
    return Term(tuple(sections), **term), Timetable(tuple(meetings), subgroups)


def priced(*pairs, **more):
    return {name: cost for name, cost in costs(*placed(*pairs, **more)).items() if cost}


@pytest.mark.parametrize(("mark", "cost"), [(0, 10), (-1, 100)])
def test_preference(mark, cost):
    marks = {"P": {at("M2"): mark}}
    assert priced(({}, "M2"), marks=marks) == {"preference": cost}
    assert priced(({}, "M2"), marks=marks, adjuncts={"P"}) == {"preference": 100 * cost}
    assert priced(({}, "M3"), marks=marks) == {}


def test_assisting_in_two_sections_at_once_costs_once():
    assisted = {"professor": None, "coprofessors": ("P",)}, "M2"
    assert priced(assisted, assisted, marks={"P": {at("M2"): 0}}) == {"preference": 10}


def test_day_off_counts_own_sections_only():
    assert priced(({}, "M2 T2 W2 R2 F2")) == {"day_off": 5}
    assert priced(({}, "M2 T2 W2 R2"), ({"professor": "Q", "coprofessors": ("P",)}, "F2")) == {}
    assert priced(({"professor": None}, "M2 T2 W2 R2 F2")) == {}


def test_first_and_last_is_by_day():
    assert priced(({}, "M1 W1"), ({}, "M7 W7")) == {"first_and_last": 6}
    assert priced(({}, "M1"), ({}, "T7")) == {}


def test_meeting_day_binds_full_time_professors():
    eight = ({}, "M2 W2 R2 F2"), ({}, "M3 W3 R3 F3")
    assert priced(*eight) == {}
    assert priced(*eight, ({}, "M4")) == {"meeting_day": 2}
    assert priced(*eight, ({}, "M4"), policy=Policy(meeting_day=None)) == {}
    assert priced(*eight, ({}, "T4")) == {"day_off": 5}


@pytest.mark.parametrize(
    ("times", "cost"),
    [
        ("T2 W5", {"two_in_a_row": 2}),
        ("M2 F2", {}),
        ("W1 R2 F3", {"three_in_a_row": 1}),
        ("M2 T2 R2", {}),
        ("M2 M3 T2", {}),
        ("M2 T2 W2 R2", {}),
    ],
)
def test_days_in_a_row(times, cost):
    assert priced(({}, times)) == cost


def test_seats_over_cost_only_when_soft():
    soft = {"students": 23, "policy": Policy(soft_capacity=True)}
    assert priced(({}, "M2"), **soft) == {"over_capacity": 3000}
    assert priced(({"lab": True}, "M2"), **soft) == {"over_capacity": 300_000}
    assert priced(({}, "M2"), students=23) == {}


def test_each_charge_says_who_bears_it_and_when():
    term, timetable = placed(({}, "T1 W2"), ({}, "T7"), students=21, marks={"P": {at("W2"): -1}})
    records = charge_records(
        Data(ROOT, replace(term, policy=Policy(soft_capacity=True)), None), timetable
    )
    assert [(record["cost"], record["reason"]) for record in records] == [
        (1000, "S-1 holds 1 student over its capacity"),
        (100, 'P has S-1 on Wednesday, period 2, marked "important not to"'),
        (3, "P teaches both the first and the last period on Tuesday"),
        (2, "S-1 meets on two days in a row, from Tuesday"),
    ]
    assert [records[1][key] for key in ("professor", "day", "period")] == ["P", "W", 2]


@needs_shared
def test_the_known_costs_of_two_full_size_timetables():
    def verified(term):
        return ttcheck("verify", SHARED / term, SHARED / f"{term}.result", "--format", "json").json

    college, school = verified("terms/college"), verified("real/GR-H1-97")
    assert college["costs"] == {
        "preference": 180_070,
        "day_off": 200,
        "two_in_a_row": 88,
        "first_and_last": 54,
        "three_in_a_row": 25,
        "meeting_day": 6,
        "over_capacity": 0,
        "unmet_request": 0,
        "alternate_given": 0,
    }
    assert (college["verdict"], school["verdict"], school["cost"]) == ("feasible", "feasible", 241)

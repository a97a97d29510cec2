"""`solve` against trying everything, with each unmet request's reason checked from the files."""

import csv
import re
from collections import Counter, defaultdict
from itertools import takewhile

import pytest

import ttcheck
from tests.requests.tiny import School
from ttsolve.requests.bound import least_loss


def rows(folder, table):
    with (folder / f"{table}.csv").open() as file:
        return list(csv.DictReader(file))


def check_reasons(school, folder):
    at = {row["section"]: int(row["period"]) for row in rows(folder, "timetable")}
    taken, load = defaultdict(list), Counter()
    for row in rows(folder, "enrollment"):
        taken[row["subgroup"]].append(row["section"])
        load[row["section"]] += int(row["size"])
    seats = {row["student"]: taken[row["subgroup"]] for row in rows(folder, "students")}
    assert seats.keys() == school.requests.keys()
    has = {name: {school.sections[s][0] for s in own} for name, own in seats.items()}
    unmet = rows(folder, "unmet")
    assert sorted((row["student"], row["course"], int(row["weight"])) for row in unmet) == sorted(
        (name, course, weight)
        for name, requests in school.requests.items()
        for course, weight, _ in takewhile(lambda request: not request[2], requests)
        if course not in has[name]
    )
    for row in unmet:
        own, reasons = seats[row["student"]], row["reason"].split("; ")
        offered = [name for name, (c, _, _) in school.sections.items() if c == row["course"]]
        assert row["instead"] in {"", *has[row["student"]]}
        if not offered:
            assert reasons == [f"{row['course']} has no section"]
        for name, reason in zip(offered, reasons, strict=bool(offered)):
            if clash := re.fullmatch(f"{name} clashes with (.*)", reason):
                assert (clash[1] in own, at[clash[1]]) == (True, at[name])
            elif reason == f"{name} is full":
                assert load[name] == school.sections[name][2]
            else:
                assert reason.startswith(f"{name} is barred by {school.rule[0]}")
                kept = [at[s] for s in own if school.sections[s][0] != row["instead"]]
                assert not school.allows([*kept, at[name]])
    return sum(school.cost_of(name, courses) for name, courses in has.items())


@pytest.mark.parametrize("seed", range(40))
def test_the_cost_is_the_least_and_the_reasons_are_true(seed, tmp_path):
    school = School(seed)
    data, least = ttcheck.load(school.write(tmp_path / "term")), school.least_cost()
    outcome = ttcheck.solve(data, engine="gurobi" if seed % 4 == 0 else "cpsat")
    assert (outcome.verdict, outcome.cost) == ("infeasible" if least is None else "feasible", least)
    if least is not None and data.term.has_optional_requests:
        assert least_loss(data.term) <= outcome.details["bound"] == least
        ttcheck.write_result(data, outcome, tmp_path / "result")
        assert check_reasons(school, tmp_path / "result") == least
        checked = ttcheck.verify(data, tmp_path / "result")
        assert (checked.verdict, checked.costs) == ("feasible", outcome.costs)
        assert checked.details["requests"] == outcome.details["requests"]


def test_lint_finds_no_error_where_there_is_a_timetable(tmp_path):
    schools = [school for school in map(School, range(150, 190)) if school.rule]
    for number, school in enumerate(schools):
        if ttcheck.lint(ttcheck.load(school.write(tmp_path / str(number)))).verdict != "clean":
            assert school.least_cost() is None

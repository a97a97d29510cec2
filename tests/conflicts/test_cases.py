import csv

import pytest

import ttcheck
from tests.random_terms import write_tables
from tests.terms import CASES, SHARED, needs_shared, section, write_term
from ttsolve.model.term import Term

with (CASES / "expected.csv").open(encoding="utf-8") as file:
    EXPECTED = {row["case"]: row for row in csv.DictReader(file)}
INFEASIBLE = [name for name, row in EXPECTED.items() if row["verdict"] == "infeasible"]
SMALL = [n for n in INFEASIBLE if (CASES / n / "sections.csv").read_text().count("\n") <= 7]


def errors(outcome):
    return [finding for finding in outcome.findings if finding.severity == "error"]


def cited(outcome):
    return {
        cell.line: cell.subject
        for finding in errors(outcome)
        for cell in finding.locations
        if cell.file.endswith("sections.csv")
    }


def assert_as_expected(name, outcome):
    expected = EXPECTED[name]
    assert outcome.verdict == expected["verdict"]
    assert {int(n) for n in expected["cites_sections_lines"].split(";") if n} <= cited(
        outcome
    ).keys()
    assert not {"ART1-1", "MUS1-1"} & set(cited(outcome).values())
    assert (outcome.timetable is not None) == (outcome.verdict == "feasible")


@pytest.mark.parametrize("name", EXPECTED)
def test_each_case_gets_its_verdict_its_lines_and_a_fix(name):
    outcome = ttcheck.explain(ttcheck.load(CASES / name))
    assert_as_expected(name, outcome)
    if name in INFEASIBLE:
        assert len(errors(outcome)) == (3 if name == "three-faults" else 1)
        for finding in errors(outcome):
            assert 1 <= len(finding.fixes) <= 3
            clears = {fix.clears for fix in finding.fixes}
            assert clears == ({"conflict"} if name == "three-faults" else {"term"})


@pytest.mark.parametrize("engine", ["cpsat", "gurobi"])
@pytest.mark.parametrize("name", SMALL)
def test_the_solver_alone_finds_each_small_case(name, engine):
    outcome = ttcheck.explain(ttcheck.load(CASES / name), engine=engine, solver_only=True)
    assert_as_expected(name, outcome)
    assert outcome.engine == engine
    assert all(finding.minimal for finding in errors(outcome))


def test_the_solver_alone_can_count():
    outcome = ttcheck.explain(ttcheck.load(CASES / "room-type-demand"), solver_only=True)
    [finding] = errors(outcome)
    assert (finding.rule, finding.minimal, len(cited(outcome))) == ("no-room-fits", True, 12)
    assert finding.fixes[0].description == "add one LAB room of 20 seats"


def test_a_capacity_is_raised_no_further_than_need_be():
    [finding] = errors(ttcheck.explain(ttcheck.load(CASES / "seats-at-the-wrong-time")))
    assert [fix.kind for fix in finding.fixes] == ["move-mandate", "move-mandate", "raise-capacity"]
    [change] = finding.fixes[2].changes
    assert (change.subject, change.column, change.old, change.new) == (
        "ALG-2",
        "capacity",
        "5",
        "6",
    )


@needs_shared
@pytest.mark.parametrize(("name", "line"), [("hidden-fault-1", 267), ("hidden-fault-2", 268)])
def test_a_wrong_mandate_is_found_at_full_size(name, line):
    outcome = ttcheck.explain(ttcheck.load(SHARED / "terms" / name), time_limit=300)
    [finding] = errors(outcome)
    assert finding.minimal
    assert finding.locations[0].line == line
    assert len(finding.locations) < 35
    assert finding.fixes[0].changes[0].line == line


@needs_shared
def test_gurobi_takes_the_part_of_a_term_that_is_past_its_licence():
    data = ttcheck.load(SHARED / "terms" / "hidden-fault-1")
    outcome = ttcheck.explain(data, engine="gurobi", solver_only=True, time_limit=300)
    assert (outcome.engine, errors(outcome)[0].minimal) == ("gurobi", True)
    assert 267 in cited(outcome)


@needs_shared
def test_comp01_is_explained_by_its_thirteen_large_sections():
    data = ttcheck.load(SHARED / "real" / "comp01")
    outcome = ttcheck.explain(data)
    [finding] = errors(outcome)
    assert set(cited(outcome).values()) == {s.name for s in data.term.sections if s.capacity > 30}
    assert len(cited(outcome)) == 13
    assert "64" in finding.message
    assert "60" in finding.message


def test_two_sections_that_clash_twice_are_one_error_with_a_fix_for_both_times(tmp_path):
    sections = (
        section("ALG-1", 4, professor="Noether", mandates="M2 T2 W2 R2"),
        section("TOP-1", 3, professor="Noether", mandates="M2 W2 F2"),
    )
    [finding] = errors(ttcheck.explain(ttcheck.load(write_tables(Term(sections), tmp_path))))
    assert (finding.fixes[0].kind, finding.fixes[0].clears) == ("move-mandate", "term")
    assert "from M2" in finding.fixes[0].description
    assert "from W2" in finding.fixes[0].description


def test_a_section_that_no_room_holds_is_cited_at_its_capacity():
    [finding] = errors(ttcheck.lint(ttcheck.load(CASES / "no-room-large-enough")))
    assert {cell.column for cell in finding.locations} == {"capacity"}


def test_a_request_speaks_for_one_student(tmp_path):
    sections = "course,professor,periods,capacity,room_type\nALG,Noether,1,1,none\n"
    term = write_term(tmp_path, sections=sections, requests="student,course\ns1,ALG\ns2,ALG\n")
    [finding] = errors(ttcheck.lint(ttcheck.load(term)))
    labels = [(cell.subject, cell.label) for cell in finding.locations[1:]]
    assert labels == [("s1", "needs ALG"), ("s2", "needs ALG")]


def test_an_unknown_engine_is_refused():
    with pytest.raises(ttcheck.CannotRunError, match="auto, gurobi or cpsat"):
        ttcheck.explain(ttcheck.load(CASES / "full-week"), engine="gurobbi")

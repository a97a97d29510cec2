"""Checks and prices a timetable, whoever made it."""

from dataclasses import replace
from pathlib import Path

from ttcheck.data import Data
from ttcheck.findings import worst_first
from ttcheck.outcome import Outcome
from ttcheck.read.results.loading import load_result
from ttcheck.result.loaded import Result
from ttcheck.wording.breaches.findings import breaches
from ttcheck.wording.charges import charge_records
from ttsolve.budget import Budget
from ttsolve.model.term import Section
from ttsolve.verify import verified
from ttsolve.verify.cost import costs
from ttsolve.verify.requests import request_counts

_SEATING_SECONDS = 60


def verify(data: Data, result: Path | str) -> Outcome:
    """Check the timetable in a result folder or workbook against every hard rule, and price it.

    The verdict is `feasible` or `invalid`: a broken timetable proves nothing about the term.
    """
    return verify_loaded(data, seated_result(data, Path(result)))


def seated_result(data: Data, path: Path) -> Result:
    """A timetable by the clock needs no enrollment table, if its times can seat the students."""
    result, term = load_result(data, path), data.term
    if not (data.schedule and data.well_formed and term.groups) or "enrollment" in result.files:
        return result
    from ttsolve.conflicts.prover import Prover
    from ttsolve.conflicts.search import settle
    from ttsolve.requests.filling import filled

    times = {section.name: result.timetable.times_of(section.name) for section in term.sections}
    sections = tuple(
        Section(
            s.name,
            s.course,
            None,
            len(own),
            s.capacity,
            None,
            capped=s.capped,
            placements=(own,) * bool(own),
        )
        for s in term.sections
        for own in [times[s.name]]
        if s.course in term.asked_by
    )
    theirs = tuple(c for c in term.constraints if c.hard and c.who and c.who.role == "group")
    fixed = replace(term, sections=sections, rooms=(), constraints=theirs)
    if (found := settle(fixed, Budget.of(_SEATING_SECONDS), Prover()).timetable) is None:
        return result
    subgroups = filled(fixed, found).subgroups
    return replace(
        result,
        timetable=replace(result.timetable, subgroups=subgroups),
        findings=tuple(each for each in result.findings if each.names != ("enrollment",)),
        enrolments={(part.group, part.name): {} for part in subgroups},
    )


def verify_loaded(data: Data, result: Result) -> Outcome:
    findings = data.findings
    # A term with bad cells has lost rows and rules, and a sound timetable would be blamed for it.
    if data.well_formed:
        findings += (*result.findings, *breaches(data, result))
    passed = not any(finding.severity == "error" for finding in findings)
    if passed and data.partial:
        return Outcome("unknown", worst_first(findings))
    return Outcome(
        "feasible" if passed else "invalid",
        worst_first(findings),
        timetable=verified(data.term, result.timetable) if passed else None,
        costs=costs(data.term, result.timetable),
        details={
            "charges": charge_records(data, result.timetable),
            "requests": request_counts(data.term, result.timetable),
        },
    )

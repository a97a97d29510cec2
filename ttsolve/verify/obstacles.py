"""What keeps some students out of a section, in one timetable."""

from collections.abc import Mapping
from dataclasses import replace

from ttsolve.model.constraint import Who
from ttsolve.model.term import Section, Term
from ttsolve.model.timetable import Subgroup, Timetable
from ttsolve.verify.breach import Breach, Violation
from ttsolve.verify.students import subgroup_violations


def free_seats(section: Section, enrolled: Mapping[str, int]) -> float:
    return section.capacity - enrolled[section.name] if section.capped else float("inf")


def joining(term: Term, subgroup: Subgroup, section: Section, reserve: str | None) -> Subgroup:
    """The subgroup once it has taken the section, and given up the reserve that stood in."""
    kept = (name for name in subgroup.sections if term.section[name].course != reserve)
    return replace(subgroup, sections=(*kept, section.name))


def obstacle(term: Term, timetable: Timetable, joined: Subgroup) -> Violation | None:
    """A hard rule that is broken for students who have just joined the last of their sections."""
    *others, new = joined.sections
    times = set(timetable.times_of(new))
    for other in others:
        if not times.isdisjoint(timetable.times_of(other)):
            return Violation(Breach.STUDENT_CLASH, (new, other))
    for violation in subgroup_violations(term, timetable, joined):
        if new in violation.sections or violation.breach in (Breach.TIE, Breach.RESERVE):
            return violation
    meetings = tuple(m for name in joined.sections for m in timetable.meetings_of(name))
    week = Timetable(meetings, (joined,))
    for constraint in term.constraints_on.get(Who("group", joined.group), ()):
        if constraint.hard and any(excess.amount > 0 for excess in constraint.excess(term, week)):
            return Violation(Breach.CONSTRAINT, (new,), constraint=constraint)
    return None

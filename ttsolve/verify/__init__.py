"""Checks a timetable against the hard rules and the term's hard constraints.

It reads the term's plain fields and shares no logic with the models, so that a slip in one of
them cannot hide in both.
"""

from collections.abc import Iterator

from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.verify.breach import Breach, Violation
from ttsolve.verify.lessons import with_lessons
from ttsolve.verify.meetings import meeting_violations
from ttsolve.verify.students import student_violations

__all__ = ["Breach", "RejectedTimetableError", "Violation", "verified", "violations"]


def violations(term: Term, timetable: Timetable) -> list[Violation]:
    """Every breach of a hard rule; none for a valid timetable."""
    timetable = with_lessons(term, timetable)
    named = [meeting.section for meeting in timetable.meetings] + list(timetable.enrolled)
    unknown = [
        Violation(Breach.UNKNOWN_SECTION, (name,), timetable.meetings_of(name))
        for name in dict.fromkeys(named)
        if name not in term.section
    ]
    return [
        *unknown,
        *meeting_violations(term, timetable),
        *student_violations(term, timetable),
        *_constraint_violations(term, timetable),
    ]


def _constraint_violations(term: Term, timetable: Timetable) -> Iterator[Violation]:
    for constraint in term.constraints:
        for excess in constraint.excess(term, timetable) if constraint.hard else ():
            if excess.amount > 0:
                yield Violation(
                    Breach.CONSTRAINT,
                    tuple(dict.fromkeys(meeting.section for meeting in excess.meetings)),
                    excess.meetings,
                    subject=constraint.who.name if constraint.who else None,
                    subgroup=excess.subgroup,
                    constraint=constraint,
                    excess=excess.amount,
                    day=excess.day,
                    period=excess.period,
                )


class RejectedTimetableError(AssertionError):
    """An engine's timetable broke a rule: always a bug, never the data's fault."""


def verified(term: Term, timetable: Timetable) -> Timetable:
    """An engine's timetable, once it has passed."""
    if broken := violations(term, timetable):
        raise RejectedTimetableError(f"the verifier rejected a timetable: {broken[0]}")
    return with_lessons(term, timetable)

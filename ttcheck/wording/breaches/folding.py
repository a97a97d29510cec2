"""One fault, one error: drops the breaches that only follow from another, and folds like ones."""

from collections import defaultdict
from collections.abc import Hashable

from ttcheck.result.loaded import Result
from ttsolve.model.term import Term
from ttsolve.verify import Breach, Violation, violations

# These judge a section's meetings as a whole, so they say nothing new where one is lost or extra.
_OF_ALL_MEETINGS = (Breach.LINK, Breach.MANDATE, Breach.LAB_RUN, Breach.DAILY_LIMIT, Breach.LENGTHS)


def faults(term: Term, result: Result) -> list[list[Violation]]:
    """The violations worth telling, those of one fault together."""
    broken = violations(term, result.timetable)
    follows = _Consequences(term, result, broken)
    folded: dict[Hashable, list[Violation]] = defaultdict(list)
    for violation in broken:
        if not follows.from_another(violation):
            folded[_fault(violation)].append(violation)
    return list(folded.values())


def _fault(violation: Violation) -> Hashable:
    if violation.breach is Breach.ENROLMENT and not violation.sections:
        return violation.breach, violation.subgroup  # all the courses that one subgroup lacks
    if violation.constraint is not None:
        return violation.constraint
    owner = violation.subgroup if violation.breach is Breach.ENROLMENT else None
    return violation.breach, frozenset(violation.sections), violation.subject, owner


class _Consequences:
    def __init__(self, term: Term, result: Result, broken: list[Violation]) -> None:
        self._term, self._timetable = term, result.timetable
        self._doubts = unread_rows = result.unread_rows

        def sections(breach: Breach) -> set[str]:
            return {name for v in broken if v.breach is breach for name in v.sections}

        self._repeated = sections(Breach.REPEATED_MEETING)
        self._misroomed = sections(Breach.WRONG_ROOM)
        self._miscounted = sections(Breach.PERIODS) | self._repeated | unread_rows.sections
        short = [self._lacks(name) for name in sections(Breach.PERIODS) - unread_rows.sections]
        self._only_misnamed = sum(max(0, n) for n in short) <= unread_rows.nameless_meetings
        self._missized = {v.subject for v in broken if v.breach is Breach.GROUP_SIZE}
        self._extra = {
            (v.subgroup, name)
            for v in broken
            if v.breach is Breach.ENROLMENT
            for name in v.sections
        }
        self._unenrolled = {(v.subgroup, v.subject) for v in broken if v.breach is Breach.ENROLMENT}

    def from_another(self, violation: Violation) -> bool:
        breach, names = violation.breach, violation.sections
        if breach is Breach.PERIODS:
            lacks = self._lacks(names[0])
            unread = names[0] in self._doubts.sections or self._only_misnamed
            return (lacks > 0 and unread) or (lacks == 0 and names[0] in self._repeated)
        if breach in _OF_ALL_MEETINGS:
            return not self._miscounted.isdisjoint(names)
        if breach is Breach.PLACEMENT:
            return names[0] in self._doubts.sections or names[0] in self._repeated
        if (constraint := violation.constraint) is not None:
            return not self._miscounted.isdisjoint(constraint.watched(self._term)) or (
                constraint.needs_all_lessons and self._enrolment_is_wrong(violation)
            )
        if breach is Breach.WRONG_ROOM:
            return violation.meetings[0] in self._doubts.rooms
        if breach is Breach.LAB_ROOM:
            return names[0] in self._misroomed
        if breach is Breach.GROUP_SIZE:
            return violation.subject in self._doubts.groups or self._doubts.nameless_enrolments > 0
        if breach is Breach.CAPACITY:
            return self._fits_without_doubtful_students(names[0])
        return self._from_enrolment(violation)

    def _from_enrolment(self, violation: Violation) -> bool:
        part, names = violation.subgroup, violation.sections
        if part is None:
            return False
        if violation.breach is Breach.ENROLMENT:
            unread = part.group in self._doubts.groups or self._doubts.nameless_enrolments > 0
            return not names and (unread or part.group in self._missized)
        courses = [self._term.section[name].course for name in names]
        return any((part, course) in self._unenrolled for course in courses)

    def _enrolment_is_wrong(self, violation: Violation) -> bool:
        part = violation.subgroup
        return part is not None and (
            part.group in self._missized or any(part == other for other, _ in self._unenrolled)
        )

    def _lacks(self, name: str) -> int:
        return self._term.section[name].periods - len(set(self._timetable.times_of(name)))

    def _fits_without_doubtful_students(self, name: str) -> bool:
        sure = sum(
            part.size
            for part in self._timetable.subgroups
            if name in part.sections
            and part.group not in self._missized
            and (part, name) not in self._extra
        )
        return sure <= self._term.section[name].capacity

"""The paper's soft rules about time, as constraints that follow from a term's tables."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from ttsolve.constraints.busy import busy_weeks, meetings_of
from ttsolve.constraints.person import lessons_of
from ttsolve.model.bearers import Bearer, bearer_of
from ttsolve.model.constraint import Constraint, Excess, Who
from ttsolve.model.monitors import Measure, Monitor, Windows
from ttsolve.model.term import CANNOT, Term, per_term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Time


class Preference(Constraint):
    """A professor is not busy at the times that they gave one mark."""

    kind = "preference"

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        for busy in busy_weeks(self, term, timetable):
            for time, meetings in busy.at.items():
                yield Excess(1, tuple(meetings), time.day, time.period)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        each = tuple((time,) for time in sorted(self.at or ()))
        yield Windows(lessons_of(self, term), Measure.BUSY, each, most=0)


class DayOff(Constraint):
    """A professor's own sections leave a day free."""

    kind = "day_off"

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        days = {meeting.time.day for meeting in meetings_of(timetable, self.sections)}
        yield Excess(int(len(days) == len(term.week.days)))

    def monitors(self, term: Term) -> Iterator[Monitor]:
        lessons, days = lessons_of(self, term), term.week.by_day
        yield Windows(lessons, Measure.BUSY, days, most=0, once=True, allowance=len(days) - 1)


class FirstAndLast(Constraint):
    """A professor does not teach both the first and the last period of a day."""

    kind = "first_and_last"

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        times = {meeting.time for meeting in meetings_of(timetable, self.sections)}
        for day in range(len(term.week.days)):
            if Time(day, 1) in times and Time(day, term.week.periods) in times:
                yield Excess(1, day=day)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        ends = tuple(tuple(dict.fromkeys((day[0], day[-1]))) for day in term.week.by_day)
        yield Windows(lessons_of(self, term), Measure.BUSY, ends, most=len(ends[0]) - 1)


@dataclass(frozen=True, kw_only=True)
class MeetingDay(Constraint):
    """A full-time professor teaches on the meeting day."""

    kind = "meeting_day"
    needs_all_lessons = True

    day: int

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        days = {meeting.time.day for meeting in meetings_of(timetable, self.sections)}
        yield Excess(int(self.day not in days), day=self.day)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        yield Windows(lessons_of(self, term), Measure.BUSY, (term.week.by_day[self.day],), least=1)


class TwoInARow(Constraint):
    """A lecture of `limit` lessons does not meet on that many days in a row."""

    kind = "two_in_a_row"

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        meetings = meetings_of(timetable, self.sections)
        days = sorted({meeting.time.day for meeting in meetings})
        if len(days) == self.limit == days[-1] - days[0] + 1:
            yield Excess(1, meetings, days[0])

    def monitors(self, term: Term) -> Iterator[Monitor]:
        lessons, count = lessons_of(self, term), self.limit
        for first in range(len(term.week.days) - count + 1):
            days = term.week.by_day[first : first + count]
            yield Windows(lessons, Measure.BUSY, days, most=0, once=True, allowance=count - 1)


class ThreeInARow(TwoInARow):
    kind = "three_in_a_row"


def soft_constraints(term: Term) -> list[Constraint]:
    """All that can cost but seats: the paper's rules, and the term's weighted constraints."""
    return [x for constraints in soft_constraints_by_bearer(term).values() for x in constraints]


@per_term
def soft_constraints_by_bearer(term: Term) -> Mapping[Bearer, list[Constraint]]:
    found = defaultdict(list)
    for constraint in (*_preferences(term), *_weeks(term), *_lectures(term), *term.constraints):
        if constraint.weight:
            found[bearer_of(constraint)].append(constraint)
    return dict(found)


def _preferences(term: Term) -> Iterator[Constraint]:
    weights = term.weights
    for name in filter(term.marks.__contains__, term.duties):
        marks, factor = term.marks[name], weights.adjunct_factor if name in term.adjuncts else 1
        for mark in sorted(set(marks.values())):
            if mark != CANNOT or term.policy.soft_unavailable:
                times = frozenset(time for time in marks if marks[time] == mark)
                weight = weights.preference * 10**-mark * factor
                yield Preference(who=Who("professor", name), at=times, weight=weight)


def _weeks(term: Term) -> Iterator[Constraint]:
    policy, weights = term.policy, term.weights
    for name, sections in term.taught_by.items():
        who, own = Who("professor", name), tuple(section.name for section in sections)
        yield DayOff(who=who, sections=own, weight=weights.day_off)
        yield FirstAndLast(who=who, sections=own, weight=weights.first_and_last)
        full_time = sum(section.periods for section in sections) >= policy.full_time_periods
        if full_time and (day := policy.meeting_day) is not None:
            yield MeetingDay(who=who, sections=own, day=day, weight=weights.meeting_day)


def _lectures(term: Term) -> Iterator[Constraint]:
    weights = term.weights
    rules = {2: (TwoInARow, weights.two_in_a_row), 3: (ThreeInARow, weights.three_in_a_row)}
    for section in term.sections:
        if not section.lab and (count := len(section.lessons)) in rules:
            rule, weight = rules[count]
            who = None if section.professor is None else Who("professor", section.professor)
            yield rule(who=who, sections=(section.name,), limit=count, weight=weight)

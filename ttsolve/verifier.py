"""Checks a timetable against the 15 hard rules.

It reads the term's plain fields and shares no logic with the models, so that a slip in one of
them cannot hide in both.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from itertools import combinations

from ttsolve.term import Section, Term
from ttsolve.timetable import Meeting, Subgroup, Timetable
from ttsolve.week import Time, When


class Breach(Enum):
    """The ways to break a rule, each with that rule's number."""

    UNKNOWN_SECTION = 1, "a section that the term lacks"
    PERIODS = 1, "too many or too few meetings"
    REPEATED_MEETING = 1, "two meetings at one time"
    OUTSIDE_WEEK = 1, "a time that the week lacks"
    BLOCKED = 1, "a blocked time"
    NOT_AT = 1, "a not_at time"
    LINK = 2, "linked sections apart"
    WRONG_ROOM = 3, "no room, or one that is unknown, of another type or too small"
    ROOM_CLASH = 3, "two meetings in one room"
    MANDATE = 4, "a mandate unmet"
    DAILY_LIMIT = 5, "too many meetings on a day"
    LAB_RUN = 6, "a lab that is not one run"
    LAB_ROOM = 6, "a lab that changes room"
    PROFESSOR_CLASH = 7, "a professor in two sections"
    COPROFESSOR_CLASH = 8, "a co-professor who is teaching"
    GROUP_SIZE = 9, "subgroups that are not the whole of a known group"
    REPEATED_SUBGROUP = 9, "two subgroups of one name, which a result could not tell apart"
    ENROLMENT = 9, "not one section of a needed course, or one of a course not needed"
    STUDENT_CLASH = 10, "a student in two sections"
    TIE = 11, "a tied lab without its lecture"
    CAPACITY = 12, "too many students"
    TIED_DAY = 13, "too many tied periods on a day"
    TIED_NEIGHBOURS = 14, "tied sections back to back"
    UNAVAILABLE = 15, "a time marked -2"

    @property
    def rule(self) -> int:
        return self.value[0]


@dataclass(frozen=True)
class Violation:
    breach: Breach
    sections: tuple[str, ...] = ()
    meetings: tuple[Meeting, ...] = ()
    subject: str | None = None  # the professor, room, group or course
    subgroup: Subgroup | None = None
    when: When | None = None  # the unmet mandate


def violations(term: Term, timetable: Timetable) -> list[Violation]:
    """Every breach of a hard rule; none for a valid timetable."""
    named = [meeting.section for meeting in timetable.meetings] + list(timetable.enrolled)
    found = [
        Violation(Breach.UNKNOWN_SECTION, (name,), timetable.meetings_of(name))
        for name in dict.fromkeys(named)
        if name not in term.section
    ]
    for section in term.sections:
        meetings = timetable.meetings_of(section.name)
        for check in (_times, _shape, _rooms):
            found += check(term, section, meetings)
    for whole_check in (_links, _clashes, _group_sizes, _capacities):
        found += whole_check(term, timetable)
    for subgroup in timetable.subgroups:
        if subgroup.group in term.group:
            taken = [term.section[name] for name in subgroup.sections if name in term.section]
            found += _enrolment(term, subgroup, taken)
            found += _student_week(term, timetable, subgroup, taken)
    return found


class RejectedTimetableError(AssertionError):
    """An engine's timetable broke a rule: always a bug, never the data's fault."""


def verified(term: Term, timetable: Timetable) -> Timetable:
    """An engine's timetable, once it has passed."""
    if broken := violations(term, timetable):
        raise RejectedTimetableError(f"the verifier rejected a timetable: {broken[0]}")
    return timetable


def _times(term: Term, section: Section, meetings: tuple[Meeting, ...]) -> Iterator[Violation]:
    name, week = (section.name,), term.week
    for meeting in meetings:
        time = meeting.time
        if not (0 <= time.day < len(week.days) and 1 <= time.period <= week.periods):
            yield Violation(Breach.OUTSIDE_WEEK, name, (meeting,))
        if time in week.blocked:
            yield Violation(Breach.BLOCKED, name, (meeting,))
        if time in section.not_at:
            yield Violation(Breach.NOT_AT, name, (meeting,))
        for person in dict.fromkeys((section.professor, *section.coprofessors)):
            if (
                term.marks.get(person or "", {}).get(time) == -2
                and not term.policy.soft_unavailable
            ):
                yield Violation(Breach.UNAVAILABLE, name, (meeting,), person)
    for when in section.mandates:
        periods = [meeting.time.period for meeting in meetings if meeting.time.day == when.day]
        if not periods or (when.period is not None and when.period not in periods):
            yield Violation(Breach.MANDATE, name, meetings, when=when)


def _shape(term: Term, section: Section, meetings: tuple[Meeting, ...]) -> Iterator[Violation]:
    name = (section.name,)
    if len(meetings) != section.periods:
        yield Violation(Breach.PERIODS, name, meetings)
    for time, count in Counter(meeting.time for meeting in meetings).items():
        if count > 1:
            yield Violation(
                Breach.REPEATED_MEETING, name, tuple(m for m in meetings if m.time == time)
            )
    times = sorted({meeting.time for meeting in meetings})
    if section.lab:
        if not all(_neighbours(term, times[i], times[i + 1]) for i in range(len(times) - 1)):
            yield Violation(Breach.LAB_RUN, name, meetings)
        if len({meeting.room for meeting in meetings}) > 1:
            yield Violation(Breach.LAB_ROOM, name, meetings)
        return
    for day, count in Counter(time.day for time in times).items():
        if count > section.max_per_day:
            yield Violation(
                Breach.DAILY_LIMIT, name, tuple(m for m in meetings if m.time.day == day)
            )


def _rooms(term: Term, section: Section, meetings: tuple[Meeting, ...]) -> Iterator[Violation]:
    for meeting in meetings:
        room = term.room.get(meeting.room or "")
        if section.room_type is None:
            suits = meeting.room is None or room is not None
        else:
            suits = (
                room is not None
                and room.room_type == section.room_type
                and room.capacity >= section.capacity
            )
        if not suits:
            yield Violation(Breach.WRONG_ROOM, (section.name,), (meeting,), meeting.room)


def _links(term: Term, timetable: Timetable) -> Iterator[Violation]:
    first: dict[str, str] = {}
    for section in term.sections:
        if section.link is not None:
            pair = first.setdefault(section.link, section.name), section.name
            one, other = (set(timetable.times_of(name)) for name in pair)
            if one != other:
                meetings = (m for name in pair for m in timetable.meetings_of(name))
                yield Violation(
                    Breach.LINK, pair, tuple(m for m in meetings if m.time in one ^ other)
                )


def _clashes(term: Term, timetable: Timetable) -> Iterator[Violation]:
    in_room: dict[tuple[str, Time], list[Meeting]] = defaultdict(list)
    teaching: dict[tuple[str, Time], list[Meeting]] = defaultdict(list)
    known = [(m, term.section[m.section]) for m in timetable.meetings if m.section in term.section]
    for meeting, section in known:
        if meeting.room is not None:
            in_room[meeting.room, meeting.time].append(meeting)
        if section.professor is not None:
            teaching[section.professor, meeting.time].append(meeting)
    for breach, bookings in ((Breach.ROOM_CLASH, in_room), (Breach.PROFESSOR_CLASH, teaching)):
        for (subject, _), meetings in bookings.items():
            names = tuple(dict.fromkeys(meeting.section for meeting in meetings))
            if len(names) > 1:
                yield Violation(breach, names, tuple(meetings), subject)
    for meeting, section in known:
        for person in section.coprofessors:
            for own in teaching.get((person, meeting.time), ()):
                yield Violation(
                    Breach.COPROFESSOR_CLASH, (section.name, own.section), (meeting, own), person
                )


def _group_sizes(term: Term, timetable: Timetable) -> Iterator[Violation]:
    parts: dict[str, list[Subgroup]] = {group.name: [] for group in term.groups}
    for subgroup in timetable.subgroups:
        parts.setdefault(subgroup.group, []).append(subgroup)
    for name, subgroups in parts.items():
        group = term.group.get(name)
        sizes = [subgroup.size for subgroup in subgroups]
        if group is not None and not group.courses and not subgroups:
            continue  # nothing to enrol in, so a result has no row for it
        if group is None or sum(sizes) != group.size or min(sizes) < 1:
            yield Violation(Breach.GROUP_SIZE, subject=name)
        if len({subgroup.name for subgroup in subgroups}) < len(subgroups):
            yield Violation(Breach.REPEATED_SUBGROUP, subject=name)


def _capacities(term: Term, timetable: Timetable) -> Iterator[Violation]:
    for section in term.sections:
        only_costs = term.policy.soft_capacity and section.capacity > 0
        if (
            section.capped
            and not only_costs
            and timetable.enrolled[section.name] > section.capacity
        ):
            yield Violation(Breach.CAPACITY, (section.name,))


def _enrolment(term: Term, subgroup: Subgroup, taken: list[Section]) -> Iterator[Violation]:
    needed = term.group[subgroup.group].courses
    for course in dict.fromkeys((*needed, *(section.course for section in taken))):
        names = tuple(section.name for section in taken if section.course == course)
        if len(names) != int(course in needed):
            yield Violation(Breach.ENROLMENT, names, subject=course, subgroup=subgroup)
    for lab in taken:
        if lab.lab and lab.lab_tie is not None:
            for lecture in term.ties[lab.lab_tie]:
                if not lecture.lab and lecture.course in needed and lecture not in taken:
                    yield Violation(Breach.TIE, (lab.name, lecture.name), subgroup=subgroup)


def _student_week(
    term: Term, timetable: Timetable, subgroup: Subgroup, taken: list[Section]
) -> Iterator[Violation]:
    at: dict[Time, dict[str, Meeting]] = defaultdict(dict)
    for section in taken:
        for meeting in timetable.meetings_of(section.name):
            at[meeting.time][section.name] = meeting
    for meetings in at.values():
        if len(meetings) > 1:
            yield Violation(
                Breach.STUDENT_CLASH, tuple(meetings), tuple(meetings.values()), subgroup=subgroup
            )
    for one, other in combinations([s for s in taken if s.lab_tie is not None], 2):
        if one.lab_tie == other.lab_tie and one != other:
            yield from _tied_pair(term, timetable, subgroup, (one.name, other.name))


def _tied_pair(
    term: Term, timetable: Timetable, subgroup: Subgroup, pair: tuple[str, str]
) -> Iterator[Violation]:
    ones, others = (timetable.meetings_of(name) for name in pair)
    for day, count in Counter(meeting.time.day for meeting in ones + others).items():
        if count > term.policy.tied_periods_per_day:
            that_day = tuple(meeting for meeting in ones + others if meeting.time.day == day)
            yield Violation(Breach.TIED_DAY, pair, that_day, subgroup=subgroup)
    for one in ones:
        for other in others:
            if _neighbours(term, *sorted((one.time, other.time))):
                yield Violation(Breach.TIED_NEIGHBOURS, pair, (one, other), subgroup=subgroup)


def _neighbours(term: Term, earlier: Time, later: Time) -> bool:
    return (
        earlier.day == later.day
        and earlier.period + 1 == later.period
        and earlier.period not in term.week.breaks_after
    )

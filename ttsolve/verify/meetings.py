"""Rules 1 to 8 and 15: when and where sections meet."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from ttsolve.model.term import Section, Term
from ttsolve.model.timetable import Meeting, Timetable
from ttsolve.model.week import Time
from ttsolve.verify.breach import Breach, Violation
from ttsolve.verify.lessons import is_unbroken, neighbours


def meeting_violations(term: Term, timetable: Timetable) -> Iterator[Violation]:
    for section in term.sections:
        meetings = timetable.meetings_of(section.name)
        for check in (_times, _shape, _rooms):
            yield from check(term, section, meetings)
    yield from _links(term, timetable)
    yield from _clashes(term, timetable)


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
        for person in dict.fromkeys(
            (section.professor, *section.co_teachers, *section.coprofessors)
        ):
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
    if len(meetings) != section.periods and not section.placements:
        yield Violation(Breach.PERIODS, name, meetings)
    for time, count in Counter(meeting.time for meeting in meetings).items():
        if count > 1:
            yield Violation(
                Breach.REPEATED_MEETING, name, tuple(m for m in meetings if m.time == time)
            )
    times = sorted({meeting.time for meeting in meetings})
    one_room = len({(meeting.room, meeting.real_rooms) for meeting in meetings}) <= 1
    if section.placements:
        if tuple(times) not in section.placements or not one_room:
            yield Violation(Breach.PLACEMENT, name, meetings)
    elif section.lab and len(section.lessons) == 1:
        if not all(neighbours(term, times[i], times[i + 1]) for i in range(len(times) - 1)):
            yield Violation(Breach.LAB_RUN, name, meetings)
        if not one_room:
            yield Violation(Breach.LAB_ROOM, name, meetings)
    else:
        yield from _lessons(term, section, meetings)


def _lessons(term: Term, section: Section, meetings: tuple[Meeting, ...]) -> Iterator[Violation]:
    name, runs = (section.name,), defaultdict(list)
    for meeting in {meeting.time: meeting for meeting in meetings}.values():
        runs[(section.lengths and meeting.lesson) or meeting.time].append(meeting)
    if section.lengths and len(meetings) == section.periods:
        whole = all(
            is_unbroken(term, run) and len({(m.room, m.real_rooms) for m in run}) == 1
            for run in runs.values()
        )
        if not whole or sorted(map(len, runs.values())) != sorted(section.lengths):
            yield Violation(Breach.LENGTHS, name, meetings)
            return
    elif section.lengths:
        return  # with the wrong number of periods, its lessons cannot be told
    for day, count in Counter(run[0].time.day for run in runs.values()).items():
        if count > section.max_per_day:
            yield Violation(
                Breach.DAILY_LIMIT, name, tuple(m for m in meetings if m.time.day == day)
            )


def _rooms(term: Term, section: Section, meetings: tuple[Meeting, ...]) -> Iterator[Violation]:
    for meeting in meetings:
        if not _room_suits(term, section, meeting):
            yield Violation(Breach.WRONG_ROOM, (section.name,), (meeting,), meeting.room)


def _room_suits(term: Term, section: Section, meeting: Meeting) -> bool:
    asks_for_none = section.room_type is None and not section.rooms
    if meeting.room is None:
        return asks_for_none or section.room_optional
    if (room := term.room.get(meeting.room)) is None:
        return False
    real = meeting.real_rooms
    if not len(real) == len(set(real)) == len(room.sets):
        return False
    return asks_for_none or (
        section.room_type in (None, room.room_type)
        and (not section.rooms or room.name in section.rooms)
        and room.capacity >= section.capacity
        and all(name in members for name, members in zip(real, room.sets, strict=True))
    )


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
        for room in meeting.real_rooms or filter(None, [meeting.room]):
            in_room[room, meeting.time].append(meeting)
        for professor in filter(None, (section.professor, *section.co_teachers)):
            teaching[professor, meeting.time].append(meeting)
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

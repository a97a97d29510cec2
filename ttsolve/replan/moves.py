"""What differs between an earlier timetable and a new one."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest

from ttsolve.model.term import Term
from ttsolve.model.timetable import Meeting, Timetable
from ttsolve.replan.earlier import Earlier


@dataclass(frozen=True)
class MeetingMove:
    """A meeting at another time or in another room, or one that is new or gone."""

    section: str
    before: Meeting | None
    after: Meeting | None


@dataclass(frozen=True)
class SeatMove:
    """Students of one earlier subgroup who change section, join a course or leave one."""

    group: str
    subgroup: str  # the earlier one; empty for students who are new
    students: tuple[str, ...]  # numbers, where the group names nobody
    before: str | None
    after: str | None


def unit_of(term: Term, meeting: Meeting) -> Meeting | str:
    """What counts as one change: a period, or all of a section that takes one placement."""
    return meeting.section if term.section[meeting.section].placements else meeting


def meeting_moves(earlier: Earlier, timetable: Timetable) -> Iterator[MeetingMove]:
    old = earlier.timetable
    for name in earlier.term.section:
        before, after = old.meetings_of(name), timetable.meetings_of(name)
        gone = [meeting for meeting in before if meeting not in after]
        new = {meeting.time: meeting for meeting in after if meeting not in before}
        for meeting in list(gone):
            if meeting.time in new:
                gone.remove(meeting)
                yield MeetingMove(name, meeting, new.pop(meeting.time))
        yield from (MeetingMove(name, *pair) for pair in zip_longest(gone, new.values()))


def seat_moves(earlier: Earlier, timetable: Timetable) -> Iterator[SeatMove]:
    section = earlier.term.section
    for subgroup in timetable.subgroups:
        for origin, students in earlier.origins(subgroup):
            had = {section[name].course: name for name in origin.sections}
            for name in subgroup.sections:
                before = had.get(section[name].course)
                if before != name:
                    yield SeatMove(origin.group, origin.name, students, before, name)
            taken = {section[name].course for name in subgroup.sections}
            for lost in (name for course, name in had.items() if course not in taken):
                yield SeatMove(origin.group, origin.name, students, lost, None)

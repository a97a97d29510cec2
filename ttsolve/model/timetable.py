"""A timetable: when and where each section meets, and who sits in it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ttsolve.model.week import Placement, Time


@dataclass(frozen=True)
class Meeting:
    """One period of a lesson."""

    section: str
    time: Time
    room: str | None
    real_rooms: tuple[str, ...] = ()  # where `room` is virtual, one from each of its sets
    lesson: int = field(default=0, compare=False)  # from 1 within the section; 0 is not known


class Lesson(NamedTuple):
    section: str
    times: Placement
    room: str | None = None
    real_rooms: tuple[str, ...] = ()


@dataclass(frozen=True)
class Subgroup:
    """Students of one group who share every section. A split is subgroups with no sections yet."""

    group: str
    name: str  # unique within its group
    size: int
    sections: tuple[str, ...] = ()
    students: tuple[str, ...] = ()


@dataclass(frozen=True)
class Timetable:
    meetings: tuple[Meeting, ...] = ()
    subgroups: tuple[Subgroup, ...] = ()

    @cached_property
    def _by_section(self) -> Mapping[str, tuple[Meeting, ...]]:
        found = defaultdict(list)
        for meeting in sorted(self.meetings, key=lambda meeting: meeting.time):
            found[meeting.section].append(meeting)
        return {section: tuple(meetings) for section, meetings in found.items()}

    @cached_property
    def _by_group(self) -> Mapping[str, tuple[Subgroup, ...]]:
        found = defaultdict(list)
        for subgroup in self.subgroups:
            found[subgroup.group].append(subgroup)
        return {group: tuple(subgroups) for group, subgroups in found.items()}

    def meetings_of(self, section: str) -> tuple[Meeting, ...]:
        """In the order of the week."""
        return self._by_section.get(section, ())

    def times_of(self, section: str) -> tuple[Time, ...]:
        return tuple(meeting.time for meeting in self.meetings_of(section))

    def lessons_of(self, section: str) -> list[Lesson]:
        """In the order of the week. A meeting with no number is a lesson of its own."""
        runs = defaultdict(list)
        for position, meeting in enumerate(self.meetings_of(section), 1):
            runs[meeting.lesson or -position].append(meeting)
        return [
            Lesson(section, tuple(meeting.time for meeting in run), run[0].room, run[0].real_rooms)
            for run in runs.values()
        ]

    def lessons(self) -> list[Lesson]:
        return [lesson for section in self._by_section for lesson in self.lessons_of(section)]

    def subgroups_of(self, group: str) -> tuple[Subgroup, ...]:
        return self._by_group.get(group, ())

    @cached_property
    def enrolled(self) -> Counter[str]:
        """Students by section."""
        students: Counter[str] = Counter()
        for subgroup in self.subgroups:
            for section in subgroup.sections:
                students[section] += subgroup.size
        return students


def meetings_in(lessons: Iterable[Lesson]) -> tuple[Meeting, ...]:
    """A meeting for each period, with each section's lessons numbered in the order of the week."""
    by_section = defaultdict(list)
    for lesson in lessons:
        by_section[lesson.section].append(lesson)
    return tuple(
        Meeting(section, time, lesson.room, lesson.real_rooms, number)
        for section, own in by_section.items()
        for number, lesson in enumerate(sorted(own, key=lambda lesson: lesson.times), 1)
        for time in lesson.times
    )

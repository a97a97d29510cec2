"""A timetable: when and where each section meets, and who sits in it."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from ttsolve.model.week import Time


@dataclass(frozen=True)
class Meeting:
    section: str
    time: Time
    room: str | None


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

    def meetings_of(self, section: str) -> tuple[Meeting, ...]:
        """In the order of the week."""
        return self._by_section.get(section, ())

    def times_of(self, section: str) -> tuple[Time, ...]:
        return tuple(meeting.time for meeting in self.meetings_of(section))

    @cached_property
    def enrolled(self) -> Counter[str]:
        """Students by section."""
        students: Counter[str] = Counter()
        for subgroup in self.subgroups:
            for section in subgroup.sections:
                students[section] += subgroup.size
        return students

"""The way back from each part of a term to its element in a FET file."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from ttcheck.findings import Location
from ttcheck.read.fet.constraints import Constraints
from ttcheck.read.fet.elements import Element
from ttcheck.read.fet.school import Activity
from ttcheck.read.fet.stated import Stated
from ttsolve.model.constraint import Constraint
from ttsolve.model.week import When


@dataclass
class FetFile:
    """The `Origin` of a term that was read from FET. A location is where an element opens."""

    path: str
    content: bytes = field(default=b"", repr=False)
    read: Constraints | None = None  # None where the file could not be read
    settings: Path | None = None  # the ttcheck.toml beside it

    @cached_property
    def activities(self) -> dict[str, Activity]:
        return {x.name: x for x in self.read.school.activities.values()} if self.read else {}

    @cached_property
    def stated(self) -> dict[int, Stated]:
        """By a constraint's `source`."""
        return {x.element.start: x for x in self.read.stated} if self.read else {}

    def section(self, name: str, column: str) -> Location:
        activity = self.activities.get(name)
        return self._at(activity.element if activity else None, name)

    def mandate(self, section: str, when: When) -> Location:
        return self.section(section, "")

    def coprofessor(self, section: str, professor: str) -> Location:
        return self.section(section, "")

    def group(self, name: str, column: str) -> Location:
        return self._at(self.read.school.sets.get(name) if self.read else None, name)

    def need(self, group: str, course: str) -> tuple[Location, ...]:
        return ()  # the activity's own element names its students

    def room(self, name: str, column: str) -> Location:
        return self._at(self.read.school.room_elements.get(name) if self.read else None, name)

    def marks(self, professor: str, day: int, period: int | None = None) -> Location:
        return self._at(self.read.school.teachers.get(professor) if self.read else None, professor)

    def absences(self, professor: str, day: int) -> tuple[Location, ...]:
        return (self.marks(professor, day),)

    def constraint(self, constraint: Constraint, column: str | None = None) -> Location:
        if stated := self.stated.get(constraint.source):
            return self.located(stated)
        assert self.read is not None
        assert constraint.who is not None
        school, (role, name) = self.read.school, constraint.who
        if role == "group":
            return self._at(school.root.find("Mode") or school.root, "block planning mode")
        return self._at(school.teachers[name], "mornings-afternoons behavior")

    def byte(self, stated: Stated) -> str | None:
        """Where its element opens, if other constraints open on the same line."""
        return str(stated.element.start) if self._on_line[stated.element.line] > 1 else None

    @cached_property
    def _on_line(self) -> Counter[int]:
        return Counter(stated.element.line for stated in self.stated.values())

    def located(self, stated: Stated) -> Location:
        """Its subject is the constraint's title in FET's own lists."""
        weight = "" if stated.hard else f"{stated.percentage}%"
        return replace(self._at(stated.element, title(stated.type)), value=weight)

    def note(self, constraint: Constraint) -> str:
        stated = self.stated.get(constraint.source)
        return " ".join(stated.element.get("Comments").split())[:200] if stated else ""

    def setting(self, key: str) -> Location:
        if key == "week.blocked" and self.read and self.read.breaks:
            return replace(self.located(self.read.breaks[0]), value="100%")
        return Location(self.path)

    def row(self, location: Location) -> tuple[tuple[str, str], ...]:
        return ()

    def _at(self, element: Element | None, subject: str) -> Location:
        return Location(self.path, element.line if element else None, subject=subject)


def title(type: str) -> str:
    """`TeacherMaxGapsPerWeek` to `teacher max gaps per week`."""
    return re.sub("(?<=.)(?=[A-Z])", " ", type).lower()

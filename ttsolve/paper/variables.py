"""The paper's major variables, and the way between their values and a timetable."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from ttsolve.model.split import Split
from ttsolve.model.term import Section, Term
from ttsolve.model.timetable import Meeting, Subgroup, Timetable
from ttsolve.model.week import Time
from ttsolve.paper.program import Program


@dataclass(frozen=True)
class Student:
    """The columns of one subgroup, whose students all have the same week."""

    subgroup: Subgroup
    courses: tuple[str, ...]
    takes: dict[str, int]  # the paper's x, by section
    attends: dict[str, dict[Time, int]]  # its u, by section and time

    @property
    def name(self) -> tuple[str, ...]:
        group, name = self.subgroup.group, self.subgroup.name
        return (name,) if name.startswith(group) else (group, name)


class Variables:
    """Every time has its columns, closed or not, so that a closed time is a row with its fact."""

    def __init__(self, program: Program, term: Term, split: Split, *, priced: bool) -> None:
        self.program, self.term, self.priced = program, term, priced
        self.code = {time: term.week.code(time) for time in term.week.times}
        self.meeting = [section for section in term.sections if section.periods]
        # The paper's z, by section, time and room.
        self.meets = {section.name: self._meets(section) for section in self.meeting}
        # Its w, by professor and time.
        self.teaches = {
            professor: self._by_time("teaches", professor)
            for professor, own in term.taught_by.items()
            if priced or len(own) > 1 or professor in term.assisted_by
        }
        self.students = [self._student(part) for part in split if part.group in term.group]

    def during(self, section: Section, times: Iterable[Time]) -> list[int]:
        """The section's columns at these times, in every room."""
        meets = self.meets.get(section.name, {})
        return [column for time in times if time in meets for column in meets[time].values()]

    def most_in_a_day(self, section: Section) -> int:
        return section.periods if section.lab else min(section.periods, section.max_per_day)

    def timetable(self, values: Sequence[int]) -> Timetable:
        meetings = tuple(
            Meeting(section, time, room)
            for section, times in self.meets.items()
            for time, rooms in times.items()
            for room, column in rooms.items()
            if values[column]
        )
        subgroups = tuple(
            replace(
                student.subgroup,
                sections=tuple(name for name, column in student.takes.items() if values[column]),
            )
            for student in self.students
        )
        return Timetable(meetings, subgroups)

    def values_in(self, timetable: Timetable) -> dict[int, int]:
        """The columns that a timetable settles, whatever its split."""
        held = set(timetable.meetings)
        values = {
            column: int(Meeting(section, time, room) in held)
            for section, times in self.meets.items()
            for time, rooms in times.items()
            for room, column in rooms.items()
        }
        taken = {replace(part, sections=()): part.sections for part in timetable.subgroups}
        for student in self.students:
            if sections := taken.get(replace(student.subgroup, sections=())):
                values |= {column: int(name in sections) for name, column in student.takes.items()}
        return values

    def _meets(self, section: Section) -> dict[Time, dict[str | None, int]]:
        rooms: list[str | None] = [room.name for room in self.term.rooms_for(section)]
        return {
            time: {
                room: self.program.column("meets", section.name, code, room or "nowhere")
                for room in rooms or [None]
            }
            for time, code in self.code.items()
        }

    def _student(self, subgroup: Subgroup) -> Student:
        term = self.term
        student = Student(subgroup, term.group[subgroup.group].courses, {}, {})
        choices = [s for course in student.courses for s in term.courses.get(course, ())]
        can_clash = len({section.course for section in choices if section.periods}) > 1
        for section in choices:
            about = *student.name, section.name
            student.takes[section.name] = self.program.column("takes", *about)
            too_long = self.most_in_a_day(section) > term.policy.tied_periods_per_day
            if section.periods and (can_clash or (section.lab_tie is not None and too_long)):
                student.attends[section.name] = self._by_time("attends", *about)
        return student

    def _by_time(self, *name: str) -> dict[Time, int]:
        return {time: self.program.column(*name, code) for time, code in self.code.items()}

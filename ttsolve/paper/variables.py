"""The paper's major variables, and the way between their values and a timetable."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from ttsolve.model.split import Split
from ttsolve.model.term import Section, Term
from ttsolve.model.timetable import Lesson, Subgroup, Timetable, meetings_in
from ttsolve.model.week import Placement, Time
from ttsolve.paper.program import Program

ByRoom = dict[str | None, int]  # None is no room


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
        # Beyond the paper: by section, placement and room, where z cannot tell the lessons.
        self.lessons: dict[str, dict[Placement, ByRoom]] = {}
        # By the column of a lesson in a virtual room: the real rooms of each of its sets.
        self.real_rooms: dict[int, list[dict[str, int]]] = {}
        for section in filter(self._needs_lessons, self.meeting):
            self._add_lessons(section)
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

    def lesson_name(self, section: str, times: Placement) -> tuple[str, ...]:
        return section, *dict.fromkeys((self.code[times[0]], self.code[times[-1]]))

    def timetable(self, values: Sequence[int]) -> Timetable:
        lessons = (lesson for s in self.meeting for lesson in self._lessons_in(s, values))
        subgroups = tuple(
            replace(
                student.subgroup,
                sections=tuple(name for name, column in student.takes.items() if values[column]),
            )
            for student in self.students
        )
        return Timetable(meetings_in(lessons), subgroups)

    def values_in(self, timetable: Timetable) -> dict[int, int]:
        """The columns that a timetable settles, whatever its split."""
        held = {(meeting.section, meeting.time, meeting.room) for meeting in timetable.meetings}
        values = {
            column: int((section, time, room) in held)
            for section, times in self.meets.items()
            for time, rooms in times.items()
            for room, column in rooms.items()
        }
        taken = {replace(part, sections=()): part.sections for part in timetable.subgroups}
        for student in self.students:
            if sections := taken.get(replace(student.subgroup, sections=())):
                values |= {column: int(name in sections) for name, column in student.takes.items()}
        return values

    def _lessons_in(self, section: Section, values: Sequence[int]) -> list[Lesson]:
        name = section.name
        singles = {(time,): rooms for time, rooms in self.meets[name].items()}
        found = [
            Lesson(name, times, room, self._real_rooms_in(column, values))
            for times, rooms in self.lessons.get(name, singles).items()
            for room, column in rooms.items()
            if values[column]
        ]
        if len(section.lessons) == 1:  # the periods of a lab
            return [found[0]._replace(times=tuple(t for x in found for t in x.times))]
        return found

    def _real_rooms_in(self, column: int, values: Sequence[int]) -> tuple[str, ...]:
        sets = self.real_rooms.get(column, ())
        return tuple(name for members in sets for name, chosen in members.items() if values[chosen])

    def _rooms(self, section: Section) -> list[str | None]:
        rooms: list[str | None] = [room.name for room in self.term.rooms_for(section)]
        return [*rooms, None] if section.room_optional or not rooms else rooms

    def _needs_lessons(self, section: Section) -> bool:
        """The paper knows single periods and a lab's one run, in real rooms."""
        one_run = section.lab and len(section.lessons) == 1 and not section.placements
        virtual = any(room.sets for room in self.term.rooms_for(section))
        return virtual or not (section.in_single_periods or one_run)

    def _add_lessons(self, section: Section) -> None:
        lessons = self.lessons[section.name] = {}
        rooms, column = self._rooms(section), self.program.column
        for length in dict.fromkeys(section.lessons):
            for times in self.term.placements(section, length):
                about = self.lesson_name(section.name, times)
                lessons[times] = {r: column("lesson", *about, r or "nowhere") for r in rooms}
                for room in filter(None, rooms):
                    self.real_rooms[lessons[times][room]] = [
                        {name: column("real_room", *about, room, name) for name in members}
                        for members in self.term.room[room].sets
                    ]

    def _meets(self, section: Section) -> dict[Time, ByRoom]:
        rooms = self._rooms(section)
        return {
            time: {
                room: self.program.column("meets", section.name, code, room or "nowhere")
                for room in rooms
            }
            for time, code in self.code.items()
        }

    def _student(self, subgroup: Subgroup) -> Student:
        term = self.term
        student = Student(subgroup, term.group[subgroup.group].asked, {}, {})
        choices = [s for course in student.courses for s in term.courses.get(course, ())]
        can_clash = len({section.course for section in choices if section.periods}) > 1
        for section in choices:
            about = *student.name, section.name
            student.takes[section.name] = self.program.column("takes", *about)
            too_long = section.most_in_a_day > term.policy.tied_periods_per_day
            if section.periods and (can_clash or (section.lab_tie is not None and too_long)):
                student.attends[section.name] = self._by_time("attends", *about)
        return student

    def _by_time(self, *name: str) -> dict[Time, int]:
        return {time: self.program.column(*name, code) for time, code in self.code.items()}

"""Somebody's week: the one notion that the page, the workbook, the calendars and `show` draw."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, get_args

from ttcheck.results.charges import MARK_WORDS
from ttcheck.results.tables import with_students
from ttcheck.words import count, listed
from ttsolve.term import CANNOT, Section, Term
from ttsolve.timetable import Subgroup, Timetable
from ttsolve.week import Time

Kind = Literal["group", "subgroup", "student", "professor", "room", "course"]
KINDS: tuple[Kind, ...] = get_args(Kind)


@dataclass(frozen=True)
class Lesson:
    """One meeting, or a lab's whole run."""

    section: Section
    day: int
    first: int
    last: int
    room: str | None
    note: str = ""  # what it is to this week's owner, such as "assists"
    against: str = ""  # the preference that it breaks

    @property
    def times(self) -> list[Time]:
        return [Time(self.day, period) for period in range(self.first, self.last + 1)]

    @property
    def title(self) -> str:
        return self.section.name + (" (lab)" if self.section.lab else "")


@dataclass(frozen=True)
class WeekView:
    kind: Kind
    name: str
    about: str
    lessons: tuple[Lesson, ...]  # in the order of the week
    closed: frozenset[Time] = frozenset()  # to a professor, beyond the blocked times
    related: tuple[tuple[Kind, str], ...] = field(default=())

    @property
    def title(self) -> str:
        return f"{self.kind.capitalize()} {self.name}"

    def details(self, lesson: Lesson) -> list[tuple[Kind, str]]:
        """Who teaches a lesson and where, less what this week's title already says."""
        staff: list[tuple[Kind, str]] = [("professor", name) for name in lesson.section.staff]
        known = staff if lesson.room is None else [*staff, ("room", lesson.room)]
        return [detail for detail in known if detail != (self.kind, self.name)]

    def lines(self, lesson: Lesson) -> list[str]:
        """A lesson as plain text, its title first."""
        names = [name for _, name in self.details(lesson)]
        against = f"! {lesson.against}" if lesson.against else ""
        return list(filter(None, [lesson.title, *names, lesson.note, against]))


class Weeks:
    """Every week of a timetable, by kind."""

    def __init__(self, term: Term, timetable: Timetable) -> None:
        self._term, self._timetable = term, with_students(term, timetable)

    def of(self, kind: Kind) -> list[WeekView]:
        makers = {
            "group": self._groups,
            "subgroup": self._subgroups,
            "student": self._students,
            "professor": self._professors,
            "room": self._rooms,
            "course": self._courses,
        }
        return list(makers[kind]())

    def _groups(self) -> Iterator[WeekView]:
        for group in self._term.groups:
            parts = self._parts.get(group.name, [])
            takers = defaultdict(list)
            for part in parts:
                for name in part.sections:
                    takers[name].append(self._name(part))
            notes = {
                name: "" if len(some) == len(parts) else f"{listed(some, most=3)} only"
                for name, some in takers.items()
            }
            split = f" in {len(parts)} subgroups" if len(parts) > 1 else ""
            view = self._view("group", group.name, count(group.size, "student") + split, notes)
            yield replace(view, related=tuple(("subgroup", self._name(part)) for part in parts))

    def _subgroups(self) -> Iterator[WeekView]:
        for part in self._timetable.subgroups:
            about = f"{count(part.size, 'student')} of group {part.group}"
            view = self._view("subgroup", self._name(part), about, dict.fromkeys(part.sections, ""))
            students: list[tuple[Kind, str]] = [("student", name) for name in part.students]
            yield replace(view, related=(("group", part.group), *students))

    def _students(self) -> Iterator[WeekView]:
        for part, view in zip(self._timetable.subgroups, self._subgroups(), strict=True):
            for student in part.students:
                about = f"in subgroup {view.name}"
                yield WeekView(
                    "student", student, about, view.lessons, related=(("subgroup", view.name),)
                )

    def _professors(self) -> Iterator[WeekView]:
        term = self._term
        for name in sorted({*term.taught_by, *term.assisted_by}):
            own, assisted = term.taught_by.get(name, ()), term.assisted_by.get(name, ())
            notes = {s.name: "assists" for s in assisted} | {s.name: "" for s in own}
            duties = [
                f"{verb} {count(sum(section.periods for section in sections), 'period')} a week"
                for verb, sections in (("teaches", own), ("assists in", assisted))
                if sections
            ]
            about = ("adjunct; " if name in term.adjuncts else "") + listed(duties)
            view, marks = self._view("professor", name, about, notes), term.marks.get(name, {})
            yield replace(
                view,
                lessons=tuple(_marked(lesson, marks) for lesson in view.lessons),
                closed=frozenset(time for time, mark in marks.items() if mark == CANNOT),
            )

    def _rooms(self) -> Iterator[WeekView]:
        held = defaultdict(list)
        for lessons in self._lessons.values():
            for lesson in lessons:
                held[lesson.room].append(replace(lesson, note=self._enrolled(lesson.section)))
        for room in self._term.rooms:
            about = f"type {room.room_type}, {count(room.capacity, 'seat')}"
            yield WeekView("room", room.name, about, _in_order(held[room.name]))

    def _courses(self) -> Iterator[WeekView]:
        for course, sections in self._term.courses.items():
            students = count(self._term.demand.get(course, 0), "student")
            notes = {section.name: self._enrolled(section) for section in sections}
            yield self._view(
                "course", course, f"{students} in {count(len(sections), 'section')}", notes
            )

    def _view(self, kind: Kind, name: str, about: str, notes: Mapping[str, str]) -> WeekView:
        lessons = (
            replace(lesson, note=note) if note else lesson
            for section, note in notes.items()
            for lesson in self._lessons[section]
        )
        return WeekView(kind, name, about, _in_order(lessons))

    def _enrolled(self, section: Section) -> str:
        return f"{self._timetable.enrolled[section.name]} of {count(section.capacity, 'seat')}"

    def _name(self, part: Subgroup) -> str:
        """A subgroup's name need only be unique within its group, as in `1` and `2`."""
        return f"{part.group} / {part.name}" if self._names_repeat else part.name

    @cached_property
    def _names_repeat(self) -> bool:
        parts = self._timetable.subgroups
        return len({part.name.casefold() for part in parts}) < len(parts)

    @cached_property
    def _parts(self) -> Mapping[str, list[Subgroup]]:
        parts = defaultdict(list)
        for part in self._timetable.subgroups:
            parts[part.group].append(part)
        return parts

    @cached_property
    def _lessons(self) -> Mapping[str, list[Lesson]]:
        return {section.name: self._lessons_of(section) for section in self._term.sections}

    def _lessons_of(self, section: Section) -> list[Lesson]:
        lessons: list[Lesson] = []
        for meeting in self._timetable.meetings_of(section.name):
            day, period = meeting.time
            runs_on = section.lab and period - 1 not in self._term.week.breaks_after
            before = lessons[-1] if lessons and runs_on else None
            if before and (before.day, before.last + 1, before.room) == (day, period, meeting.room):
                lessons[-1] = replace(before, last=period)
            else:
                lessons.append(Lesson(section, day, period, period, meeting.room))
        return lessons


def _marked(lesson: Lesson, marks: Mapping[Time, int]) -> Lesson:
    broken = [marks[time] for time in lesson.times if time in marks]
    return replace(lesson, against=f'marked "{MARK_WORDS[min(broken)]}"') if broken else lesson


def _in_order(lessons: Iterable[Lesson]) -> tuple[Lesson, ...]:
    return tuple(sorted(lessons, key=lambda lesson: (lesson.day, lesson.first)))

"""Every week of a timetable: by group, subgroup, student, professor, room and course."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property

from ttcheck.constraints import KINDS
from ttcheck.data import Data
from ttcheck.result.tables import with_students
from ttcheck.wording.charges import MARK_WORDS, charge_words
from ttcheck.wording.requests import unmet_rows
from ttcheck.words import count, listed
from ttcheck.write.report.view import Kind, Lesson, WeekView
from ttsolve.model.term import CANNOT, Section, Term
from ttsolve.model.timetable import Subgroup, Timetable
from ttsolve.model.week import Time
from ttsolve.verify.cost import Charge, charges
from ttsolve.verify.lessons import with_lessons


class Weeks:
    def __init__(self, data: Data, timetable: Timetable) -> None:
        self._data, self._term = data, data.term
        self._timetable = with_lessons(data.term, with_students(data.term, timetable))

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
            about = self._data.words.get("group") or count(group.size, "student") + split
            view = self._view("group", group.name, about, notes)
            yield replace(view, related=tuple(("subgroup", self._name(part)) for part in parts))

    def _subgroups(self) -> Iterator[WeekView]:
        for part in self._timetable.subgroups:
            some = count(part.size, "student") if self._data.counts_students else "all"
            about = f"{some} of group {part.group}"
            view = self._view("subgroup", self._name(part), about, dict.fromkeys(part.sections, ""))
            students: list[tuple[Kind, str]] = [("student", name) for name in part.students]
            yield replace(view, related=(("group", part.group), *students))

    def _students(self) -> Iterator[WeekView]:
        for part, view in zip(self._timetable.subgroups, self._subgroups(), strict=True):
            # Not the subgroup, whose name is another student's: this page is handed out.
            about = f"takes {count(len(part.sections), 'course')}"
            for student in part.students:
                yield WeekView(
                    "student",
                    student,
                    about,
                    view.lessons,
                    view.closed,
                    related=(("subgroup", view.name),),
                    remarks=tuple(self._unmet[part.group, part.name].values()),
                    week=view.week,
                )

    def _professors(self) -> Iterator[WeekView]:
        term = self._term
        for name in sorted(term.duties):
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
                lessons=tuple(_with_broken_mark(lesson, marks) for lesson in view.lessons),
                closed=view.closed.union(time for time, mark in marks.items() if mark == CANNOT),
            )

    def _rooms(self) -> Iterator[WeekView]:
        held = defaultdict(list)
        real_rooms = {(m.section, m.time): m.real_rooms for m in self._timetable.meetings}
        for section, lessons in self._lessons.items():
            for lesson in lessons:
                for name in (lesson.room, *real_rooms[section, lesson.times[0]]):
                    held[name].append(replace(lesson, note=self._enrolled(lesson.section)))
        for room in self._term.rooms:
            about = f"type {room.room_type}, {count(room.capacity, 'seat')}"
            yield replace(
                self._view("room", room.name, about, {}), lessons=_in_order(held[room.name])
            )

    def _courses(self) -> Iterator[WeekView]:
        for course, sections in self._term.courses.items():
            noun = "student" if self._data.counts_students else "group"
            students = count(sum(self._timetable.enrolled[s.name] for s in sections), noun)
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
        remarks = tuple(self._remarks.get((kind, name), ()))
        closed = frozenset(self._closed.get((kind, name), ()))
        return WeekView(kind, name, about, _in_order(lessons), closed, remarks=remarks)

    def _enrolled(self, section: Section) -> str:
        if not self._data.counts_students:
            return ""
        return f"{self._timetable.enrolled[section.name]} of {count(section.capacity, 'seat')}"

    def _name(self, part: Subgroup) -> str:
        """A subgroup's name need only be unique within its group, as in `1` and `2`."""
        return f"{part.group} / {part.name}" if self._names_repeat else part.name

    @cached_property
    def _names_repeat(self) -> bool:
        parts = self._timetable.subgroups
        return len({part.name.casefold() for part in parts}) < len(parts)

    @cached_property
    def _remarks(self) -> Mapping[tuple[Kind, str], list[str]]:
        remarks = defaultdict(list)
        for charge in charges(self._term, self._timetable):
            if charge.name == "preference" or charge.course:  # each is told in its own way
                continue
            words = charge_words(self._data, charge)
            remarks[charge_owner(self._term, charge)].append(words)
            if charge.subgroup is not None:
                remarks["subgroup", self._name(charge.subgroup)].append(words)
        for part in self._timetable.subgroups:
            remarks["subgroup", self._name(part)] += self._unmet[part.group, part.name].values()
        return remarks

    @cached_property
    def _unmet(self) -> Mapping[tuple[str, str], Mapping[str, str]]:
        """By subgroup and course, why a first choice is not met."""
        found: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
        for row in unmet_rows(self._data, self._timetable):
            instead = f", and {row.instead} stands in" if row.instead else ""
            found[row.subgroup][row.course] = f"{row.course} is not given{instead}: {row.reason}"
        return found

    @cached_property
    def _closed(self) -> Mapping[tuple[str, str], set[Time]]:
        """The times that hard constraints close to each professor, group and room."""
        closed: dict[tuple[str, str], set[Time]] = defaultdict(set)
        for constraint in self._term.constraints:
            if constraint.who is not None:
                closed[constraint.who] |= constraint.closes()
        for part in self._timetable.subgroups:
            closed["subgroup", self._name(part)] = closed["group", part.group]
        return closed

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
        """A lesson that a hand has broken apart is drawn in its pieces."""
        lessons: list[Lesson] = []
        number = None
        for meeting in self._timetable.meetings_of(section.name):
            day, period = meeting.time
            runs_on = meeting.lesson == number and period - 1 not in self._term.week.breaks_after
            number = meeting.lesson or None
            before = lessons[-1] if lessons and runs_on else None
            if before and (before.day, before.last + 1, before.room) == (day, period, meeting.room):
                lessons[-1] = replace(before, last=period)
            else:
                lessons.append(Lesson(section, day, period, period, meeting.room))
        return lessons


def charge_owner(term: Term, charge: Charge) -> tuple[Kind, str]:
    """Whose week shows this broken preference."""
    if charge.constraint is not None and charge.name in KINDS:
        if who := charge.constraint.who:
            return who.role, who.name
        return "course", term.section[
            (charge.sections or charge.constraint.sections or "")[0]
        ].course
    if charge.sections and charge.period is None:
        return "course", term.section[charge.sections[0]].course
    return "professor", charge.professor or ""


def _with_broken_mark(lesson: Lesson, marks: Mapping[Time, int]) -> Lesson:
    broken = [marks[time] for time in lesson.times if time in marks]
    return replace(lesson, against=f'marked "{MARK_WORDS[min(broken)]}"') if broken else lesson


def _in_order(lessons: Iterable[Lesson]) -> tuple[Lesson, ...]:
    return tuple(sorted(lessons, key=lambda lesson: (lesson.day, lesson.first)))

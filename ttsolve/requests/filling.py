"""Gives each free seat to a student who asked for it and can take it. Nobody else is moved."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from ttsolve.model.constraint import Who
from ttsolve.model.split import cut
from ttsolve.model.term import Section, Term
from ttsolve.model.timetable import Subgroup, Timetable
from ttsolve.verify.lessons import with_lessons
from ttsolve.verify.obstacles import free_seats, joining, obstacle
from ttsolve.verify.requests import courses_of, pairing, subgroups_in


def filled(term: Term, timetable: Timetable) -> Timetable:
    """No first choice is then unmet while a section of it has a seat and fits.

    The heaviest requests go first. Subgroups keep their names, and one that is cut gains a twin.
    """
    if not term.has_optional_requests:
        return timetable
    seating = _Seating(term, with_lessons(term, timetable))
    while seating.give_first_choices() or seating.give_reserves():
        pass
    return replace(timetable, subgroups=tuple(seating.subgroups))


def restored(term: Term, timetable: Timetable, seats: Sequence[Iterable[str]]) -> Timetable:
    """Gives each subgroup, in order, those of its earlier `seats` that it lacks and can take."""
    seating = _Seating(term, with_lessons(term, timetable))
    for number, (part, names) in enumerate(zip(timetable.subgroups, seats, strict=True)):
        asked, taken = term.group[part.group].asked, courses_of(term, part)
        lost = (term.section[name] for name in names if term.section[name].course not in taken)
        for section in sorted(lost, key=lambda section: asked.index(section.course)):
            seating.give(number, section.course, section)
    return replace(timetable, subgroups=tuple(seating.subgroups))


class _Seating:
    def __init__(self, term: Term, timetable: Timetable) -> None:
        self.term, self.timetable = term, timetable
        absent = (group for group in term.groups if not timetable.subgroups_of(group.name))
        self.subgroups = [*timetable.subgroups, *(subgroups_in(timetable, g)[0] for g in absent)]
        self.enrolled = Counter(timetable.enrolled)
        self.names = {part.name for part in self.subgroups}

    def give_first_choices(self) -> bool:
        wanted = []
        for number, part in enumerate(self.subgroups):
            taken, optional = courses_of(self.term, part), self.term.group[part.group].optional
            wanted += [
                (-weight, number, course) for course, weight in optional if course not in taken
            ]
        return sum(self.give(number, course) for _, number, course in sorted(wanted)) > 0

    def give_reserves(self) -> bool:
        """Only where that is sure to lower the cost."""
        term, given = self.term, False
        if term.weights.alternate_given >= term.weights.unmet_request:
            return False
        for number, part in enumerate(self.subgroups):
            if all(c.hard for c in term.constraints_on.get(Who("group", part.group), ())):
                group, taken = term.group[part.group], courses_of(term, part)
                if not taken.issuperset(group.first_choices):
                    idle = (course for course, _ in group.reserves if course not in taken)
                    given |= any(self.give(number, course) for course in idle)
        return given

    def give(self, number: int, course: str, only: Section | None = None) -> bool:
        for section, joined in self._ways(self.subgroups[number], course):
            if only in (None, section) and obstacle(self.term, self.timetable, joined) is None:
                before = self.subgroups[number]
                size = int(min(before.size, free_seats(section, self.enrolled)))
                first, *rest = cut(before, [size])
                self.subgroups[number] = replace(first, sections=joined.sections)
                self.subgroups += map(self._renamed, rest)
                self.enrolled.subtract(dict.fromkeys(before.sections, size))
                self.enrolled.update(dict.fromkeys(joined.sections, size))
                return True
        return False

    def _ways(self, part: Subgroup, course: str) -> Iterator[tuple[Section, Subgroup]]:
        """Each section with a seat, the emptiest first, in the place of any reserve for it."""
        term = self.term
        paired = pairing(term, term.group[part.group], courses_of(term, part))
        reserve = next((reserve for reserve, backed in paired.items() if backed == course), None)
        for section in sorted(term.courses.get(course, ()), key=lambda s: self.enrolled[s.name]):
            if free_seats(section, self.enrolled) > 0:
                yield section, joining(term, part, section, reserve)

    def _renamed(self, part: Subgroup) -> Subgroup:
        name = next(name for n in count(1) if (name := f"{part.group}.{n}") not in self.names)
        self.names.add(name)
        return replace(part, name=name)

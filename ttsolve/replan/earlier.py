"""An earlier timetable, as far as it speaks of today's sections and students.

Students are followed one by one. Those who have no name get a number until the search is over.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice, product

from ttsolve.model.split import Split, numbered
from ttsolve.model.term import Group, Term
from ttsolve.model.timetable import Subgroup, Timetable
from ttsolve.requests.filling import restored
from ttsolve.verify.lessons import with_lessons

Student = tuple[str, str]  # the group, and the name or number within it


class Earlier:
    def __init__(self, term: Term, old: Timetable) -> None:
        self.term = term
        meetings = tuple(m for m in dict.fromkeys(old.meetings) if m.section in term.section)
        self.meetings = with_lessons(term, Timetable(meetings)).meetings
        parts = _by_group(old.subgroups)
        # Newcomers have a subgroup with no name and no sections.
        self.subgroups = tuple(
            subgroup
            for group in term.groups
            for subgroup in self._carried(group, parts[group.name])
        )
        self._parts = _by_group(self.subgroups)
        self._names = {subgroup.name for subgroup in self.subgroups}
        # By position, since hashing a subgroup reads every one of its students.
        self._origin = {
            (s.group, student): n for n, s in enumerate(self.subgroups) for student in s.students
        }

    @property
    def timetable(self) -> Timetable:
        return Timetable(self.meetings, self.subgroups)

    def origins(self, subgroup: Subgroup) -> list[tuple[Subgroup, tuple[str, ...]]]:
        """The earlier subgroups that these students come from, and who comes from each."""
        found = defaultdict(list)
        for student in subgroup.students:
            found[self._origin[subgroup.group, student]].append(student)
        return [(self.subgroups[n], tuple(students)) for n, students in found.items()]

    def seats_held(self, subgroup: Subgroup) -> Counter[str]:
        """By section, how many of these students sat in it."""
        held: Counter[str] = Counter()
        for origin, students in self.origins(subgroup):
            held.update(dict.fromkeys(origin.sections, len(students)))
        return held

    def with_students(self, timetable: Timetable) -> Timetable:
        """Puts each student where their sections are most like those that they had."""
        new, subgroups = _by_group(timetable.subgroups), []
        for group, olds in self._parts.items():
            waiting = {old: list(old.students) for old in olds}
            seats = {part: part.size for part in new[group]}
            for old, part in sorted(product(olds, new[group]), key=lambda p: -_shared(*p)):
                if size := min(len(waiting[old]), seats[part]):
                    students, waiting[old] = waiting[old][:size], waiting[old][size:]
                    seats[part] -= size
                    subgroups.append(replace(part, size=size, students=tuple(students)))
        return replace(timetable, subgroups=numbered(subgroups))

    def with_optional_seats(self, timetable: Timetable) -> Timetable:
        """Gives back the seats that a timetable of the required requests alone left out."""
        if not self.term.has_optional_requests:
            return timetable
        timetable = self.with_students(timetable)
        return restored(self.term, timetable, [*map(self.seats_held, timetable.subgroups)])

    def with_names(self, timetable: Timetable) -> Timetable:
        """Each earlier subgroup keeps its name. Who leaves it joins their like, if there is one."""
        names: set[str] = set()
        subgroups = [
            subgroup if self.term.group[group].students else replace(subgroup, students=())
            for group, parts in _by_group(timetable.subgroups).items()
            for subgroup in self._renamed(group, parts, names)
        ]
        return replace(timetable, subgroups=tuple(subgroups))

    def _carried(self, group: Group, olds: list[Subgroup]) -> Iterator[Subgroup]:
        """Where a group has shrunk and nobody is named, its last subgroups lose the students."""
        left = dict.fromkeys(group.students or map(str, range(group.size)))
        for old in sorted(olds, key=lambda old: not old.students):
            known = old.students if group.students and old.students else islice(left, old.size)
            if students := tuple(student for student in known if student in left):
                for student in students:
                    left.pop(student, None)
                sections = map(self.term.section.get, old.sections)
                seats = {s.course: s.name for s in sections if s and s.course in group.asked}
                yield Subgroup(group.name, old.name, len(students), (*seats.values(),), students)
        if left:
            yield Subgroup(group.name, "", len(left), (), tuple(left))

    def _renamed(self, group: str, parts: list[Subgroup], used: set[str]) -> list[Subgroup]:
        """`used` gathers the names of all groups' subgroups, so that no two are alike."""
        pieces = [(origin, part, who) for part in parts for origin, who in self.origins(part)]
        pieces.sort(key=lambda p: (not p[0].name, -_shared(p[0], p[1]), -len(p[2])))
        sections: dict[str, tuple[str, ...]] = {}
        students: dict[str, tuple[str, ...]] = defaultdict(tuple)
        leavers = []
        for origin, part, who in pieces:
            if origin.name and origin.name not in used:
                used.add(origin.name)
                sections[origin.name], students[origin.name] = part.sections, who
            else:
                leavers.append((part, who))
        numbered_names = (f"{group}.{n}" for n in count(1))
        fresh = (name for name in numbered_names if name not in used and name not in self._names)
        for part, who in leavers:
            alike = (name for name, taken in sections.items() if {*taken} == {*part.sections})
            name = next(alike, None) or next(fresh)
            used.add(name)
            sections[name] = part.sections
            students[name] += who
        return [
            Subgroup(group, name, len(students[name]), sections[name], students[name])
            for name in dict.fromkeys([*(old.name for old in self._parts[group]), *sections])
            if name in sections
        ]


def _by_group(subgroups: Split) -> dict[str, list[Subgroup]]:
    found = defaultdict(list)
    for subgroup in subgroups:
        found[subgroup.group].append(subgroup)
    return found


def _shared(one: Subgroup, other: Subgroup) -> int:
    return len({*one.sections} & {*other.sections})

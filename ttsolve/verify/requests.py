"""Which optional requests a timetable meets, and which reserves stand in for the rest."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from ttsolve.model.term import Group, Term
from ttsolve.model.timetable import Subgroup, Timetable


class Unmet(NamedTuple):
    """A first choice that the students of a subgroup did not get."""

    subgroup: Subgroup
    course: str
    weight: int
    instead: str | None  # the reserve that stands in


def unmet_requests(term: Term, timetable: Timetable) -> Iterator[Unmet]:
    for group in term.groups:
        for subgroup in subgroups_in(timetable, group) if group.optional else ():
            taken = courses_of(term, subgroup)
            instead = {course: reserve for reserve, course in pairing(term, group, taken).items()}
            for course, weight in group.optional:
                if course not in taken:
                    yield Unmet(subgroup, course, weight, instead.get(course))


def subgroups_in(timetable: Timetable, group: Group) -> tuple[Subgroup, ...]:
    """A timetable may leave out a group that is in no section."""
    whole = Subgroup(group.name, f"{group.name}.1", group.size, (), group.students)
    return timetable.subgroups_of(group.name) or (whole,)


def courses_of(term: Term, subgroup: Subgroup) -> set[str]:
    return {term.section[name].course for name in subgroup.sections if name in term.section}


def pairing(term: Term, group: Group, taken: Collection[str]) -> dict[str, str]:
    """By reserve taken, the first choice that it stands in for: the cheapest fullest pairing."""
    reserves = [reserve for reserve in group.reserves if reserve.course in taken]
    paired: dict[str, str] = {}

    def pair(course: str, tried: set[str]) -> bool:
        for reserve in reserves:
            if reserve.backs(course) and reserve.course not in tried:
                tried.add(reserve.course)
                if reserve.course not in paired or pair(paired[reserve.course], tried):
                    paired[reserve.course] = course
                    return True
        return False

    # A course stays paired once it is, so those that gain most go first.
    change = term.weights.alternate_given - term.weights.unmet_request
    for request in sorted(group.optional if reserves else (), key=lambda x: x.weight * change):
        if request.course not in taken:
            pair(request.course, set())
    return paired


def request_counts(term: Term, timetable: Timetable) -> dict[str, int]:
    """First choices, required ones too, and the students who have all of theirs."""
    counts = dict.fromkeys(("asked", "met", "replaced", "students", "students_complete"), 0)
    for group in term.groups:
        choices = group.first_choices
        counts["asked"] += group.size * len(choices)
        counts["students"] += group.size
        for subgroup in subgroups_in(timetable, group):
            taken = courses_of(term, subgroup)
            counts["met"] += subgroup.size * len(taken.intersection(choices))
            counts["replaced"] += subgroup.size * len(pairing(term, group, taken))
            counts["students_complete"] += subgroup.size * taken.issuperset(choices)
    return counts

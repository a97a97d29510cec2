"""The splits of the groups that need no search, and cutting and joining subgroups."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from ttsolve.model.term import Group, Term
from ttsolve.model.timetable import Subgroup

Split = tuple[Subgroup, ...]


def subgroups_of(group: Group, sizes: Iterable[int]) -> Split:
    return tuple(
        Subgroup(group.name, f"{group.name}.{number}", size) for number, size in enumerate(sizes, 1)
    )


def whole_groups(term: Term) -> Split:
    return tuple(part for group in term.groups for part in subgroups_of(group, [group.size]))


def exact_split(term: Term, *, priced: bool = False) -> Split:
    """A split that has a timetable if any split has; with `priced`, a cheapest one too.

    Where no section of theirs can fill up, a group's students can all follow one of them.
    Any other group is split into single students.
    """
    return tuple(
        part
        for group in term.groups
        for part in subgroups_of(
            group,
            [1] * group.size
            if any(seats_matter(term, course, priced=priced) for course in group.asked)
            else [group.size],
        )
    )


def seats_matter(term: Term, course: str, *, priced: bool = False) -> bool:
    """Whether a course leaves a choice, and has a section that takes some students but not all."""
    sections = term.courses.get(course, ())
    limits = [s.capacity if priced and s.capped else term.seat_limit(s) for s in sections]
    takers = term.most_takers[course]
    return (len(sections) > 1 or takers > term.demand.get(course, 0)) and any(
        limit is not None and 0 < limit < takers for limit in limits
    )


def cut(subgroup: Subgroup, sizes: Iterable[int]) -> Split:
    """Pieces of these sizes, and one of the rest. They need `numbered` to tell them apart."""
    pieces, taken = [], 0
    for wanted in [*sizes, subgroup.size]:
        if size := min(wanted, subgroup.size - taken):
            students = subgroup.students[taken : taken + size]
            pieces.append(replace(subgroup, size=size, students=students))
            taken += size
    return tuple(pieces)


def numbered(subgroups: Iterable[Subgroup]) -> Split:
    seen: Counter[str] = Counter()
    renamed = []
    for subgroup in subgroups:
        seen[subgroup.group] += 1
        renamed.append(replace(subgroup, name=f"{subgroup.group}.{seen[subgroup.group]}"))
    return tuple(renamed)


def joined(subgroups: Iterable[Subgroup]) -> Split:
    alike: dict[tuple[str, frozenset[str]], Subgroup] = {}
    for subgroup in subgroups:
        key = subgroup.group, frozenset(subgroup.sections)
        twin = alike.get(key)
        alike[key] = (
            subgroup
            if twin is None
            else replace(
                twin, size=twin.size + subgroup.size, students=twin.students + subgroup.students
            )
        )
    return numbered(alike.values())

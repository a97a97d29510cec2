"""Cutting subgroups, to give a search more freedom, and joining those that ended up alike."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from ttsolve.model.split import Split, exact_split
from ttsolve.model.term import Term
from ttsolve.model.timetable import Subgroup

# Past this many `choices_in` a split, a model of the whole term is too large to be of use.
MOST_CHOICES = 4000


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


def finest(term: Term, subgroups: Split) -> Split:
    """The same seating, cut so finely that no finer split has a cheaper timetable."""
    parts = Counter(subgroup.group for subgroup in exact_split(term, priced=True))
    return numbered(
        piece
        for subgroup in subgroups
        for piece in cut(subgroup, [1] * subgroup.size if parts[subgroup.group] > 1 else [])
    )


def choices_in(term: Term, split: Split) -> int:
    """How many seats a model of this split must choose among: a measure of its size."""
    return sum(
        len(sections)
        for subgroup in split
        for course in term.group[subgroup.group].courses
        if len(sections := term.courses[course]) > 1
    )

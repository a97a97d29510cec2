"""Students by name where the term names them, and otherwise by their group or subgroup."""

from collections.abc import Iterable, Sequence

from ttcheck.words import count, listed
from ttsolve.model.facts import Fact, Needs
from ttsolve.model.term import Group, Term
from ttsolve.model.timetable import Subgroup

_MOST_NAMED = 4


def groups_named(groups: Sequence[Group], *, sized: bool = False) -> str:
    """`Ada, Bo and Cy`, or `group G`; if `sized`, `group G (6 students)`."""
    size = sum(group.size for group in groups) if sized else None
    unnamed = [group.name for group in groups if not group.students]
    return _named("group", unnamed, [name for g in groups for name in g.students], size)


def subgroups_named(term: Term, parts: Sequence[Subgroup]) -> str:
    """`Ada and Bo`, or `subgroup G.1 (12 students)`."""
    unnamed = [part.name for part in parts if not students_in(term, [part])]
    return _named("subgroup", unnamed, students_in(term, parts), sum(part.size for part in parts))


def students_in(term: Term, parts: Iterable[Subgroup]) -> tuple[str, ...]:
    """A subgroup that lists nobody has known students only if it is the whole of its group."""
    names: list[str] = []
    for part in parts:
        group = term.group[part.group]
        names += part.students or (group.students if part.size == group.size else ())
    return tuple(names)


def students_behind(term: Term, facts: Iterable[Fact]) -> tuple[str, ...]:
    """The named students whose requests are among the facts."""
    groups = dict.fromkeys(fact.group for fact in facts if isinstance(fact, Needs))
    return tuple(name for group in groups for name in term.group[group].students)


def _named(noun: str, groups: Sequence[str], students: Sequence[str], size: int | None) -> str:
    if not groups:
        return listed(students, most=_MOST_NAMED)
    text = f"{noun}{'s' * (len(groups) > 1)} {listed(groups, most=_MOST_NAMED)}"
    if students:
        text += f", with {listed(students, most=_MOST_NAMED)}"
    return text if size is None else f"{text} ({count(size, 'student')})"

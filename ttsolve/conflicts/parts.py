"""The parts of a term in which to look for a conflict, small before large."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from ttsolve.model.facts import Fact, Needs, SectionFact
from ttsolve.model.loosen import part_of
from ttsolve.model.term import Group, Section, Term

_TRIED_ALONE = 3


def parts_around(term: Term, troubled: Sequence[str]) -> Iterator[Term]:
    """A few courses, or one group, professor or room type near the trouble; then ever more.

    Each part only drops facts, so a part with no timetable proves that the term has none.
    """
    weight = {name: 1 / rank for rank, name in enumerate(troubled, 1)}

    def ranked(sets: Iterable[tuple[Section, ...]]) -> list[tuple[Section, ...]]:
        return sorted(sets, key=lambda some: -sum(weight.get(s.name, 0) for s in some))

    groups = sorted(_curricula(term), key=lambda group: -_trouble(term, group, weight))
    professors = ranked(term.duties[name] for name in term.taught_by)
    room_types = ranked(term.sections_of_type.values())
    courses = list(dict.fromkeys(term.section[name].course for name in troubled))
    for rank in range(_TRIED_ALONE):
        # Seats are short for everybody at once, so a few courses go with all who need them.
        few = [section for course in courses[: 4 << rank] for section in term.courses[course]]
        yield part_of(term, few, term.groups)
        for group in groups[rank : rank + 1]:
            yield part_of(term, _sections_of(term, [group]), [group])
        for sections in professors[rank : rank + 1] + room_types[rank : rank + 1]:
            yield part_of(term, sections, ())
    number = 1
    while number < max(len(groups), len(professors)):
        own = _sections_of(term, groups[:number])
        own += [section for duties in professors[:number] for section in duties]
        near = _with_neighbours(term, own)
        if 2 * len(near) > len(term.sections):
            return  # the whole term costs little more
        yield part_of(term, near, term.groups)
        number *= 3


def surroundings(term: Term, facts: Collection[Fact]) -> Term:
    """A conflict with all the facts of its sections, and its groups' other courses."""
    names = {fact.group for fact in facts if isinstance(fact, Needs)}
    groups = [group for group in term.groups if group.name in names]
    cited = [term.section[fact.section] for fact in facts if isinstance(fact, SectionFact)]
    return part_of(term, cited + _sections_of(term, groups), groups)


def _curricula(term: Term) -> list[Group]:
    return list({frozenset(group.courses): group for group in term.groups}.values())


def _trouble(term: Term, group: Group, weight: dict[str, float]) -> float:
    return sum(max(weight.get(s.name, 0) for s in term.courses[c]) for c in group.courses)


def _sections_of(term: Term, groups: Iterable[Group]) -> list[Section]:
    return [s for group in groups for course in group.courses for s in term.courses[course]]


def _with_neighbours(term: Term, sections: Sequence[Section]) -> list[Section]:
    near = list(sections)
    for section in sections:
        near += term.links.get(section.link or "", ())
        near += [other for professor in section.staff for other in term.duties[professor]]
    return list({section.name: section for section in near}.values())

"""The parts of a term in which to look for a conflict, small before large."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice

from ttsolve.model import facts as f
from ttsolve.model.constraint import Constraint, Who
from ttsolve.model.facts import Fact, facts_of
from ttsolve.model.loosen import part_of, without
from ttsolve.model.term import Group, Section, Term

_A_CLUE = 8
_TRIED_ALONE = 3
_Sections = tuple[Section, ...]


def parts_around(term: Term, troubled: Sequence[str]) -> Iterator[Term]:
    """A few courses, or one person, room or set of sections near the trouble; then ever more.

    Each part only drops facts, so a part with no timetable proves that the term has none.
    """
    weight = {name: 1 / rank for rank, name in enumerate(troubled, 1)}

    def ranked(sets: Iterable[_Sections]) -> list[_Sections]:
        return sorted(dict.fromkeys(sets), key=lambda x: -sum(weight.get(s.name, 0) for s in x))

    hard = [constraint for constraint in term.constraints if constraint.hard]
    limited = {constraint.who for constraint in hard}
    groups = sorted(_curricula(term, limited), key=lambda group: -_trouble(term, group, weight))
    professors = ranked(term.duties.values())
    room_types = ranked(term.sections_of_type.values())
    related = ranked([*_sections_by_room(term, limited), *_related_sections(term, hard)])
    duties = (own for name, own in term.duties.items() if Who("professor", name) in limited)
    # Each with its own constraints, and little else: these are the quickest to decide.
    alone = (part_of(term, sections, ()) for sections in ranked([*duties, *related]))
    weeks = (_one_students_week(term, g) for g in groups if Who("group", g.name) in limited)
    courses = list(dict.fromkeys(term.section[name].course for name in troubled))
    for rank in range(_TRIED_ALONE):
        yield from islice(alone, 4 << rank)
        yield from islice(weeks, 1)
        # Seats are short for everybody at once, so a few courses go with all who need them.
        few = [section for course in courses[: 4 << rank] for section in term.courses[course]]
        yield part_of(term, few, term.groups)
        for group in groups[rank : rank + 1]:
            yield part_of(term, _sections_of(term, [group]), [group])
        for sections in professors[rank : rank + 1] + room_types[rank : rank + 1]:
            yield part_of(term, sections, ())
    yield from alone
    yield from weeks
    number = 1
    while number < max(len(groups), len(professors)):
        own = _sections_of(term, groups[:number])
        own += [section for some in professors[:number] + related[:number] for section in some]
        near = _with_neighbours(term, own)
        if 2 * len(near) > len(term.sections):
            return  # the whole term costs little more
        yield part_of(term, near, term.groups)
        number *= 3


def sections_in(term: Term, facts: Iterable[Fact]) -> list[str]:
    """The sections that the facts are about, where those are few enough to be a clue."""
    names: set[str] = set()
    for fact in facts:
        match fact:
            case f.SectionFact():
                names.add(fact.section)
            case f.Needs():
                names.update(section.name for section in term.courses[fact.course])
            case f.Unavailable():
                names.update(section.name for section in term.duties.get(fact.professor, ()))
            case Constraint():
                names.update(fact.watched(term))
    return [name for name in term.section if name in names] if len(names) <= _A_CLUE else []


def surroundings(term: Term, facts: Collection[Fact]) -> Term:
    """A conflict with all the facts of its sections, and its groups' other courses."""
    names = {fact.group for fact in facts if isinstance(fact, f.Needs)}
    groups = [group for group in term.groups if group.name in names]
    cited = [term.section[fact.section] for fact in facts if isinstance(fact, f.SectionFact)]
    return part_of(term, cited + _sections_of(term, groups), groups)


def _one_students_week(term: Term, group: Group) -> Term:
    """With seats for all, the group acts as one student. Staff and rooms are left out too."""
    part = part_of(term, _sections_of(term, [group]), [group])
    shared = f.Seats, f.Teaches, f.Assists, f.NeedsRoom
    return without(part, (fact for fact in facts_of(part) if isinstance(fact, shared)))


def _curricula(term: Term, limited: Collection[Who | None]) -> list[Group]:
    """One group for each set of courses, and each that has constraints of its own."""
    alike = {
        group.name if Who("group", group.name) in limited else frozenset(group.courses): group
        for group in term.groups
    }
    return list(alike.values())


def _sections_by_room(term: Term, limited: Collection[Who | None]) -> Iterator[_Sections]:
    """For each room that a section or a constraint names, the sections that may use it."""
    named = {name for section in term.sections for name in section.rooms}
    named.update(name for room in term.rooms for members in room.sets for name in members)
    for who in (Who("room", room.name) for room in term.rooms):
        if who.name in named or who in limited:
            yield tuple(term.section[name] for name in term.sections_of(who))


def _related_sections(term: Term, hard: Iterable[Constraint]) -> list[_Sections]:
    """The sections that constraints join, directly or through others, as in a circle."""
    joined: dict[str, set[str]] = {}
    for constraint in hard:
        if constraint.who is None:
            names = set().union(*(joined.get(name, {name}) for name in constraint.watched(term)))
            joined |= dict.fromkeys(names, names)
    members = defaultdict(list)
    for section in term.sections:
        if section.name in joined:
            members[id(joined[section.name])].append(section)
    return [tuple(sections) for sections in members.values()]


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

"""A term with fewer facts. The result is an ordinary term, which any check or engine can take."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import chain

from ttsolve.model import facts as f
from ttsolve.model.constraint import Constraint, Who
from ttsolve.model.facts import Fact
from ttsolve.model.term import CANNOT, Group, Section, Term

_Holds = Callable[[Fact], bool]


def without(term: Term, facts: Iterable[Fact]) -> Term:
    """The whole term, less these facts."""
    dropped = frozenset(facts)
    if not dropped:
        return term

    def holds(fact: Fact) -> bool:
        return fact not in dropped

    return _with_constraints(_loosened(term, holds), term, filter(holds, term.constraints))


def only(term: Term, facts: Iterable[Fact]) -> Term:
    """The part of a term that these facts state, with nothing that they leave idle."""
    kept = frozenset(facts)
    needs = [fact for fact in kept if isinstance(fact, f.Needs)]
    constraints = [fact for fact in term.constraints if fact in kept]
    groups = {need.group for need in needs}
    groups |= {c.who.name for c in constraints if c.who and c.who.role == "group"}
    courses = {need.course for need in needs}
    meeting = {fact.section for fact in kept if isinstance(fact, f.Meets)}
    sections = tuple(s for s in term.sections if s.name in meeting or s.course in courses)
    staff = {name for section in sections for name in section.staff}
    room_types = {section.room_type for section in sections}
    named = {name for section in sections for name in section.rooms if name in term.room}
    named.update(*[chain(*term.room[name].sets) for name in named])
    part = replace(
        term,
        sections=sections,
        groups=tuple(group for group in term.groups if group.name in groups),
        rooms=tuple(
            room for room in term.rooms if room.room_type in room_types or room.name in named
        ),
        marks={name: marks for name, marks in term.marks.items() if name in staff},
    )
    return required_part(_with_constraints(_loosened(part, kept.__contains__), term, constraints))


def part_of(term: Term, sections: Iterable[Section], groups: Iterable[Group]) -> Term:
    """These sections, and these groups' needs for the courses that are there whole.

    It keeps the soft constraints too, so its least cost is a bound on the term's.
    """
    names = {section.name for section in sections}
    present = Counter(term.section[name].course for name in names)
    whole = {course for course, number in present.items() if number == len(term.courses[course])}
    needing = (replace(g, courses=tuple(c for c in g.courses if c in whole)) for g in groups)
    part = replace(
        term,
        sections=tuple(section for section in term.sections if section.name in names),
        groups=tuple(group for group in needing if group.asked),
    )
    return required_part(_with_constraints(part, term, term.constraints), priced=True)


def required_part(term: Term, *, priced: bool = False) -> Term:
    """The term less its optional requests, but for those that could meet a minimum or fill a gap.

    It has a timetable just where the term has, and each of its timetables is one of the term's.
    With `priced` the same goes for soft minimums and gaps, and what stays may go unmet for free.
    """
    if not term.has_optional_requests:
        return term
    helped = {c.who for c in term.constraints if c.needs_all_lessons and (priced or c.hard)}
    groups = tuple(
        g if Who("group", g.name) in helped else replace(g, optional=(), reserves=())
        for g in term.groups
    )
    weights = replace(term.weights, unmet_request=0, alternate_given=0)
    return replace(term, groups=groups, weights=weights)


def without_optional(term: Term) -> Term:
    """The required requests alone, less the constraints that an optional one could help to meet."""
    choosing = {Who("group", group.name) for group in term.groups if group.optional}
    helped = (c for c in term.constraints if c.hard and c.needs_all_lessons and c.who in choosing)
    return required_part(without(term, helped))


def _with_constraints(part: Term, whole: Term, constraints: Iterable[Constraint]) -> Term:
    """Every part is built here, where two traps are avoided.

    A constraint that a missing lesson could have helped to meet is left out. And a time that was
    closed stays excused, or else dropping an absence would make a gap.
    """
    if not whole.constraints:
        return part
    kept = tuple(constraint for constraint in constraints if _binds(constraint, part, whole))
    people = {c.who for c in kept if c.who is not None and c.needs_all_lessons}
    return replace(part, constraints=kept, excused={who: whole.closed_to(who) for who in people})


def _binds(constraint: Constraint, part: Term, whole: Term) -> bool:
    who = constraint.who
    if who is not None and who.role == "group" and who.name not in part.group:
        return False
    watched = constraint.watched(part)
    return watched == constraint.watched(whole) if constraint.needs_all_lessons else bool(watched)


def _loosened(term: Term, holds: _Holds) -> Term:
    unlimited = replace(term.policy, tied_periods_per_day=term.week.periods)
    return replace(
        term,
        policy=term.policy if holds(f.TiedLimit()) else unlimited,
        sections=tuple(_loosened_section(section, holds) for section in term.sections),
        groups=tuple(
            replace(group, courses=tuple(c for c in group.courses if holds(f.Needs(group.name, c))))
            for group in term.groups
        ),
        marks={
            professor: {
                time: mark
                for time, mark in marks.items()
                if mark != CANNOT or holds(f.Unavailable(professor, time.day))
            }
            for professor, marks in term.marks.items()
        },
        week=replace(
            term.week, blocked=frozenset(t for t in term.week.blocked if holds(f.Blocked(t)))
        ),
    )


def _loosened_section(section: Section, holds: _Holds) -> Section:
    name = section.name
    meets = section.periods > 0 and holds(f.Meets(name))

    def binds(fact: Fact) -> bool:
        return meets and holds(fact)

    taught = binds(f.Teaches(name))
    has_room = meets if section.room_optional else binds(f.NeedsRoom(name))
    has_room &= bool(section.rooms) or holds(f.Rooms(section.room_type or ""))
    return replace(
        section,
        periods=section.periods if meets else 0,
        lengths=section.lengths if meets else (),
        placements=section.placements if meets else (),
        professor=section.professor if taught else None,
        co_teachers=section.co_teachers if taught else (),
        room_type=section.room_type if has_room else None,
        rooms=section.rooms if has_room else (),
        link=section.link if binds(f.Linked(name)) else None,
        mandates=tuple(when for when in section.mandates if binds(f.Mandate(name, when))),
        coprofessors=tuple(p for p in section.coprofessors if binds(f.Assists(name, p))),
        not_at=section.not_at if binds(f.NotAt(name)) else frozenset(),
        lab_tie=section.lab_tie if holds(f.Tied(name)) else None,
        capped=section.capped and holds(f.Seats(name)),
    )

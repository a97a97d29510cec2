"""A term with fewer facts. The result is an ordinary term, which any check or engine can take."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from ttsolve.model import facts as f
from ttsolve.model.facts import Fact
from ttsolve.model.term import CANNOT, Section, Term

_Holds = Callable[[Fact], bool]


def without(term: Term, facts: Iterable[Fact]) -> Term:
    """The whole term, less these facts."""
    dropped = frozenset(facts)
    return _loosened(term, lambda fact: fact not in dropped) if dropped else term


def only(term: Term, facts: Iterable[Fact]) -> Term:
    """The part of a term that these facts state, with nothing that they leave idle."""
    kept = frozenset(facts)
    needs = [fact for fact in kept if isinstance(fact, f.Needs)]
    groups = {need.group for need in needs}
    courses = {need.course for need in needs}
    meeting = {fact.section for fact in kept if isinstance(fact, f.Meets)}
    sections = tuple(s for s in term.sections if s.name in meeting or s.course in courses)
    staff = {name for section in sections for name in section.staff}
    room_types = {section.room_type for section in sections}
    part = replace(
        term,
        sections=sections,
        groups=tuple(group for group in term.groups if group.name in groups),
        rooms=tuple(room for room in term.rooms if room.room_type in room_types),
        marks={name: marks for name, marks in term.marks.items() if name in staff},
    )
    return _loosened(part, kept.__contains__)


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

    needs_room = binds(f.NeedsRoom(name)) and holds(f.Rooms(section.room_type or ""))
    return replace(
        section,
        periods=section.periods if meets else 0,
        professor=section.professor if binds(f.Teaches(name)) else None,
        room_type=section.room_type if needs_room else None,
        link=section.link if binds(f.Linked(name)) else None,
        mandates=tuple(when for when in section.mandates if binds(f.Mandate(name, when))),
        coprofessors=tuple(p for p in section.coprofessors if binds(f.Assists(name, p))),
        not_at=section.not_at if binds(f.NotAt(name)) else frozenset(),
        lab_tie=section.lab_tie if holds(f.Tied(name)) else None,
        capped=section.capped and holds(f.Seats(name)),
    )

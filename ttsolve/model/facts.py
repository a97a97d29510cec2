"""Facts: the statements that people typed. A conflict is a set of facts that cannot all hold.

Dropping a fact only ever loosens a term, so what is proved impossible for some of a term's facts
is proved for the term. `ttsolve.model.loosen` says what dropping each one means.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from ttsolve.model.constraint import Constraint
from ttsolve.model.term import Section, Term
from ttsolve.model.week import Time, When


@dataclass(frozen=True)
class SectionFact:
    section: str


@dataclass(frozen=True)
class Meets(SectionFact):
    """The section meets its periods, in lessons of their lengths and within its daily limit.

    Without it, the section's facts about times, people and rooms say nothing.
    """


@dataclass(frozen=True)
class Teaches(SectionFact):
    """The section has the professors that its row names."""


@dataclass(frozen=True)
class Assists(SectionFact):
    professor: str


@dataclass(frozen=True)
class Mandate(SectionFact):
    when: When


@dataclass(frozen=True)
class NotAt(SectionFact):
    """The section avoids all its `not_at` times."""


@dataclass(frozen=True)
class Linked(SectionFact):
    """The section belongs to its link."""


@dataclass(frozen=True)
class Tied(SectionFact):
    """The section belongs to its lab tie."""


@dataclass(frozen=True)
class Seats(SectionFact):
    """The section holds no more students than its capacity."""


@dataclass(frozen=True)
class NeedsRoom(SectionFact):
    """Each meeting takes a room of the section's type and size, or one that it names."""


@dataclass(frozen=True)
class Rooms:
    """The rooms of this type are those listed, and no others."""

    room_type: str


@dataclass(frozen=True)
class Needs:
    """Every student of the group takes one of the course's sections."""

    group: str
    course: str


@dataclass(frozen=True)
class Unavailable:
    """The professor's -2 marks on one day."""

    professor: str
    day: int


@dataclass(frozen=True)
class Blocked:
    time: Time


@dataclass(frozen=True)
class TiedLimit:
    """The policy's `tied_periods_per_day`."""


Fact = SectionFact | Rooms | Needs | Unavailable | Blocked | TiedLimit | Constraint


def facts_of(term: Term) -> list[Fact]:
    """Every fact that binds the term, each once and in a stable order."""
    facts: list[Fact] = [fact for s in term.sections for fact in section_facts(term, s)]
    meeting = [section for section in term.sections if section.periods]
    facts += [Rooms(s.room_type) for s in meeting if s.room_type is not None and not s.rooms]
    facts += [Needs(group.name, course) for group in term.groups for course in group.courses]
    for professor in dict.fromkeys(name for section in meeting for name in section.staff):
        facts += [Unavailable(professor, time.day) for time in sorted(term.unavailable(professor))]
    if meeting:
        facts += [Blocked(time) for time in sorted(term.week.blocked)]
    if _tied_limit_binds(term):
        facts.append(TiedLimit())
    facts += [constraint for constraint in term.constraints if constraint.hard]
    return list(dict.fromkeys(facts))


def _tied_limit_binds(term: Term) -> bool:
    for tie in term.ties.values():
        taken = [section for section in tie if section.course in term.asked_by]
        daily = sorted(section.most_in_a_day for section in taken)
        if taken[1:] and min(sum(daily[-2:]), term.week.periods) > term.policy.tied_periods_per_day:
            return True
    return False


def section_facts(term: Term, section: Section) -> Iterator[SectionFact]:
    name = section.name
    if section.course in term.asked_by:
        if term.seat_limit(section) is not None:
            yield Seats(name)
        if section.lab_tie is not None:
            yield Tied(name)
    if not section.periods:
        return
    yield Meets(name)
    if section.professors:
        yield Teaches(name)
    if section.needs_room:
        yield NeedsRoom(name)
    if section.link is not None:
        yield Linked(name)
    if section.not_at:
        yield NotAt(name)
    yield from (Assists(name, professor) for professor in section.coprofessors)
    yield from (Mandate(name, when) for when in section.mandates)

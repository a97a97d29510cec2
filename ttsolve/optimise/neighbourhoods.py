"""The part of a timetable that one step of the search may change."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from random import Random
from typing import Literal

from ttsolve.model.constraint import Who
from ttsolve.model.split import Split, cut, numbered
from ttsolve.model.term import Section, Term, per_term
from ttsolve.model.timetable import Subgroup, Timetable

_RESEATED = 0.3  # the share of the free sections whose courses are seated afresh
_NEAR = 0.6  # how often the next section is a neighbour of a seed itself
_RELATED = 0.3  # how often it shares a constraint, where there is one
_CUTS = 3


@dataclass(frozen=True)
class NeighbourhoodKind:
    # The times of some sections; who sits in their courses too; and then also who sits with whom.
    frees: Literal["times", "seats", "split"]
    # Whether one professor may lose for another to gain. If not, far more can be solved at once.
    trades: bool


@dataclass(frozen=True)
class Neighbourhood:
    start: Timetable  # its subgroups are the split
    kept: Timetable
    trades: bool = True


def around(
    term: Term,
    timetable: Timetable,
    seeds: Sequence[str],
    kind: NeighbourhoodKind,
    size: int,
    random: Random,
) -> Neighbourhood:
    """Frees the seed sections and those that compete with them, about `size` in all."""
    sitting = defaultdict(list)
    for subgroup in timetable.subgroups:
        for name in subgroup.sections:
            sitting[name].append(subgroup)
    free = dict.fromkeys(seeds)
    if size >= len(term.sections):
        free |= dict.fromkeys(term.section)
    reached = list(free)
    for _ in range(size * 10):
        if len(free) >= size:
            break
        section = term.section[random.choice(seeds if random.random() < _NEAR else reached)]
        name = random.choice(_rivals(term, section, sitting[section.name], random))
        if name not in free:
            free[name] = None
            reached.append(name)
    reseated = [] if kind.frees == "times" else reached[: round(size * _RESEATED) + 1]
    courses = {
        tied.course
        for section in map(term.section.__getitem__, reseated)
        for tied in term.ties.get(section.lab_tie or "", [section])
    }
    split = timetable.subgroups
    if kind.frees == "split":
        inside = [subgroup for name in seeds for subgroup in sitting[name] if subgroup.size > 1]
        split = _finer(split, random.sample(inside, min(_CUTS, len(inside))))
    links = {term.section[name].link for name in free} - {None}
    moving = {s.name for s in term.sections if s.name in free or s.link in links}
    return Neighbourhood(
        replace(timetable, subgroups=split),
        Timetable(
            tuple(meeting for meeting in timetable.meetings if meeting.section not in moving),
            tuple(_unseated(term, split, courses)),
        ),
        kind.trades,
    )


def _rivals(term: Term, section: Section, sitting: list[Subgroup], random: Random) -> Sequence[str]:
    """Sections that share its students, staff, rooms or course, or one of its constraints."""
    if (related := _constrained_with(term).get(section.name)) and random.random() < _RELATED:
        return random.choice(related)
    draw = random.random()
    if draw < 0.65 and sitting:
        return random.choice(sitting).sections
    if draw < 0.8 and section.staff:
        rivals = term.taught_by.get(random.choice(section.staff), (section,))
    elif draw < 0.9 and section.rooms:
        return term.sections_of(Who("room", random.choice(section.rooms))) or [section.name]
    elif draw < 0.9 and section.room_type is not None:
        rivals = term.sections_of_type.get(section.room_type, (section,))
    else:
        rivals = term.courses[section.course]
    return [rival.name for rival in rivals]


@per_term
def _constrained_with(term: Term) -> dict[str, list[tuple[str, ...]]]:
    """By section, the sections of each constraint that is about it and others."""
    found = defaultdict(list)
    for constraint in term.constraints_on.get(None, ()):
        names = constraint.watched(term)
        for name in names if len(names) > 1 else ():
            found[name].append(names)
    return found


def _finer(split: Split, chosen: list[Subgroup]) -> Split:
    """Pieces of 1, 2, 4 and so on, so that any number of a subgroup's students can leave it."""
    return numbered(
        piece
        for subgroup in split
        for piece in cut(
            subgroup, [2**n for n in range(subgroup.size.bit_length()) if subgroup in chosen]
        )
    )


def _unseated(term: Term, split: Split, courses: Collection[str]) -> Iterator[Subgroup]:
    for subgroup in split:
        sections = (name for name in subgroup.sections if term.section[name].course not in courses)
        yield replace(subgroup, sections=tuple(sections))

"""Really trying every timetable, with only the verifier to judge; and terms small enough for it."""

import random
from dataclasses import replace
from itertools import chain, combinations, combinations_with_replacement, count, product
from math import prod

from tests.constraints.random_schools import random_constraint, random_school
from ttsolve.constraints import KINDS
from ttsolve.model.term import Request, Reserve
from ttsolve.model.timetable import Lesson, Subgroup, Timetable, meetings_in
from ttsolve.verify import violations
from ttsolve.verify.cost import cost
from ttsolve.verify.meetings import meeting_violations


def valid_timetables(term):
    seatings = list(product(*(_seatings(term, group) for group in term.groups)))
    for meetings in _valid_meetings(term, len(term.sections)):
        for seating in seatings:
            timetable = Timetable(meetings, tuple(chain(*seating)))
            if not violations(term, timetable):
                yield timetable


def feasible(term):
    return next(valid_timetables(term), None) is not None


def least_cost(term):
    return min((cost(term, timetable) for timetable in valid_timetables(term)), default=None)


def size(term):
    """How many timetables there are to try."""
    ways = [_ways_to_meet(term, section) for section in term.sections]
    return prod(max(1, len(x)) for x in ways + [_seatings(term, group) for group in term.groups])


def tiny_school(seed, most=400):
    """With a few constraints, hard and soft. Successive seeds go through every kind."""
    rng = random.Random(seed)
    schools = (_cut_down(rng, random_school(rng.getrandbits(30)), most) for _ in count())
    term = next(term for term in schools if term.groups and size(term) <= most)
    kinds = [KINDS[seed % len(KINDS)], *rng.choices(KINDS, k=rng.randint(0, 3))]
    drawn = (random_constraint(rng, term, kind, rng.choice([None, None, 1, 7])) for kind in kinds)
    return replace(term, constraints=tuple(replace(x, source=n) for n, x in enumerate(drawn)))


def _cut_down(rng, term, most):
    """A few of its courses, with times closed until there are about `most` timetables."""
    courses = rng.sample(list(term.courses), min(len(term.courses), rng.choice([2, 2, 3])))
    groups = (replace(g, courses=tuple(c for c in g.courses if c in courses)) for g in term.groups)
    term = replace(
        term,
        sections=tuple(section for section in term.sections if section.course in courses),
        groups=tuple(group for group in groups if group.courses)[:2],
    )
    if rng.random() < 0.2:
        term = replace(term, groups=tuple(_with_requests(rng, g, courses) for g in term.groups))
    ways = {section.name: _ways_to_meet(term, section) for section in term.sections}
    seatings = prod(len(_seatings(term, group)) for group in term.groups)
    while seatings * prod(max(1, len(x)) for x in ways.values()) > most:
        name = max(ways, key=lambda name: len(ways[name]))
        spared = {meeting.time for meeting in rng.choice(ways[name])} if ways[name] else set()
        if not (open_times := sorted({m.time for way in ways[name] for m in way} - spared)):
            break
        time = rng.choice(open_times)
        ways[name] = [way for way in ways[name] if all(m.time != time for m in way)]
        closed = replace(term.section[name], not_at=term.section[name].not_at | {time})
        term = replace(term, sections=tuple(closed if s.name == name else s for s in term.sections))
    return term


def _with_requests(rng, group, courses):
    """Its last course is optional, with the courses that it does not need as reserves."""
    reserves = tuple(Reserve(course) for course in courses if course not in group.courses)
    optional = (Request(group.courses[-1], rng.randint(1, 2)),)
    return replace(group, courses=group.courses[:-1], optional=optional, reserves=reserves)


def _valid_meetings(term, number):
    """Of the first sections. One more section mends no breach of the rules about meetings."""
    if not number:
        return [()]
    first = replace(term, sections=term.sections[:number])
    ways = _ways_to_meet(term, first.sections[-1])
    tried = (before + way for before in _valid_meetings(term, number - 1) for way in ways)
    return (x for x in tried if not any(meeting_violations(first, Timetable(x))))


def _ways_to_meet(term, section):
    rooms = [(r.name, real) for r in term.rooms_for(section) for real in product(*r.sets)]
    rooms += [] if section.needs_room else [(None, ())]
    by_length = (
        combinations(
            filter(section.not_at.isdisjoint, term.placements(section, length)),
            section.lessons.count(length),
        )
        for length in dict.fromkeys(section.lessons)
    )
    return [
        meetings_in(Lesson(section.name, at, *room) for at, room in zip(times, where, strict=True))
        for times in (list(chain(*some)) for some in product(*by_length))
        for where in product(rooms, repeat=len(times))
    ]


def _seatings(term, group):
    """Student by student."""
    choices = (
        [s.name for s in term.courses.get(course, ())] + [None] * (course not in group.courses)
        for course in group.asked
    )
    weeks = (tuple(filter(None, week)) for week in product(*choices))
    return [
        tuple(Subgroup(group.name, f"{group.name}.{n}", 1, week) for n, week in enumerate(some, 1))
        for some in combinations_with_replacement(weeks, group.size)
    ]

"""Too few seats: in the rooms, in a course, or in the sections of two courses that go together."""

from collections.abc import Iterator, Sequence
from itertools import product

from ttcheck.checks.cache import CheckCache
from ttcheck.checks.flows import bottleneck
from ttcheck.checks.proof import Proof, named
from ttcheck.words import count, listed
from ttsolve.model import facts as f
from ttsolve.model.term import Section, Term


def seats_of(term: Term, sections: Sequence[Section], students: int) -> list[int]:
    """Each section's limit. One that has none can take all the students."""
    return [students if (limit := term.seat_limit(s)) is None else limit for s in sections]


def rooms_too_small(cache: CheckCache) -> Iterator[Proof]:
    for room_type, sections in cache.term.sections_of_type.items():
        rooms = cache.term.rooms_of_type.get(room_type, ())
        largest = max((room.capacity for room in rooms), default=-1)
        if not (
            large := [
                section for section in sections if section.needs_room and section.capacity > largest
            ]
        ):
            continue
        seats = max(section.capacity for section in large)
        needs = f"needs a room of type {room_type} with"
        if len(large) > 1:
            needs = f"need rooms of type {room_type} with up to"
        housing = [f.NeedsRoom(section.name) for section in large]
        yield Proof(
            "no-room-large-enough",
            f"{named(large)} {needs} {count(seats, 'seat')}, but "
            + (f"the largest has {largest:,}" if rooms else "there is no room of that type"),
            (f"lower the capacity to {largest:,}, " if rooms else "")
            + f"choose another room type, or add a room of {count(seats, 'seat')}",
            [room_type, *(section.name for section in large)],
            [*housing, f.Rooms(room_type), *(f.Meets(section.name) for section in large)],
            suspects=housing,
        )


def named_rooms_unfit(cache: CheckCache) -> Iterator[Proof]:
    for name, need in cache.rooms.of.items():
        if need.rooms:
            continue
        section = cache.term.section[name]
        kind = f" of type {section.room_type}" if section.room_type else ""
        message = (
            f"{name} needs a room{kind} with {count(section.capacity, 'seat')},"
            f" but may use only {listed(section.rooms, 'or', most=4)}"
        )
        if cache.term.rooms_for(section) or not section.rooms:
            message = f"{name} needs a room, but its constraints leave none that seats it"
        yield Proof(
            "no-room-large-enough",
            message,
            "name another room, or lower the capacity",
            [name],
            [*need.facts, f.Meets(name)],
            suspects=[f.Meets(name)],
        )


def seats_by_course(cache: CheckCache) -> Iterator[Proof]:
    term = cache.term
    for course, sections in term.courses.items():
        students = term.demand.get(course, 0)
        seats = sum(seats_of(term, sections, students))
        if seats < students:
            limits = [f.Seats(section.name) for section in sections]
            offer = "its one section has"
            if len(sections) > 1:
                offer = f"its {len(sections):,} sections have"
            yield Proof(
                "seats-short",
                f"{course} is needed by {count(students, 'student')},"
                f" but {offer} {count(seats, 'seat')}",
                f"add {count(students - seats, 'seat')}: raise a capacity, or open another section",
                [course],
                [*limits, *(f.Needs(group.name, course) for group in term.needed_by[course])],
                suspects=limits,
            )


def seats_by_pair(cache: CheckCache) -> Iterator[Proof]:
    """The students of two courses flow from the sections of one to those they can add to it."""
    term, pairs = cache.term, cache.pairs
    for courses, groups in pairs.needing.items():
        students = sum(group.size for group in groups)
        ones, others = (term.courses[course] for course in courses)
        ways = [
            [n for n, other in enumerate(others) if other.name not in pairs.barred[one.name]]
            for one in ones
        ]
        seats = seats_of(term, ones, students), seats_of(term, others, students)
        if not (neck := bottleneck(*seats, ways, students)):
            continue
        full = [one for n, one in enumerate(ones) if n not in neck.stuck]
        full += [others[n] for n in neck.full]
        apart = product((ones[n] for n in neck.stuck), (s for s in others if s not in full))
        bars = [fact for one, other in apart for fact in pairs.reason(one, other).facts]
        tied = any(isinstance(fact, f.Tied) for fact in bars)
        limits = [f.Seats(section.name) for section in full]
        needs = [f.Needs(group.name, course) for group in groups for course in courses]
        yield Proof(
            "tied-seats-short" if tied else "clashing-seats-short",
            f"{count(students, 'student')} must take both {courses[0]} and {courses[1]}, but the"
            f" {'ties' if tied else 'clashes'} between their sections"
            f" let only {neck.seated:,} through"
            + (f": every way leads through {named(full, 'or')}" if full else ""),
            (f"add {count(students - neck.seated, 'seat')} there, or " if full else "")
            + ("change the ties" if tied else "move one of the sections that clash"),
            courses,
            [*bars, *limits, *needs],
            suspects=limits or needs,
        )

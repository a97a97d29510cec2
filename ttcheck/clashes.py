"""Which meetings share a room or a professor at once, and how much that matters."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from ttcheck.errors import CannotRunError
from ttcheck.schedule import Booking, connected

Pair = tuple[Booking, Booking]
MOST_PAIRS = 500_000  # they grow as the square of the meetings in one room


class Clash(NamedTuple):
    """The clashes of one room or one professor that hang together."""

    column: str  # room or professor
    name: str
    doubt: str | None  # why it is only a warning
    pairs: tuple[Pair, ...]

    @property
    def bookings(self) -> list[Booking]:
        return list(dict.fromkeys(booking for pair in self.pairs for booking in pair))


@dataclass
class Clashes:
    certain: list[Clash] = field(default_factory=list)
    possible: list[Clash] = field(default_factory=list)
    # Sections that were typed with the same days, times and room: most likely taught as one.
    same_slot: list[list[Booking]] = field(default_factory=list)


def find_clashes(bookings: Iterable[Booking]) -> Clashes:
    held: dict[tuple[str, str, str], list[Booking]] = defaultdict(list)
    for booking in bookings:
        if booking.room:
            held["room", booking.room, booking.dates.term].append(booking)
        for name in booking.professors:
            held["professor", name, booking.dates.term].append(booking)
    found, overlaps = Clashes(), 0
    for (column, name, _), own in held.items():
        by_doubt: dict[str | None, list[Pair]] = defaultdict(list)
        for one, other in _overlapping(own):
            if (overlaps := overlaps + 1) > MOST_PAIRS:
                place = one.row.at(column)
                raise CannotRunError(
                    f"{place.file}:{place.line}: more than {MOST_PAIRS:,} pairs of meetings clash;"
                    f" check that {name} is one {column}"
                )
            if column == "room" or _is_the_professor_to_name(name, one, other):
                by_doubt[doubt_about(one, other)].append((one, other))
        for doubt, pairs in by_doubt.items():
            clashes = (Clash(column, name, doubt, each) for each in _hanging_together(pairs))
            (found.possible if doubt else found.certain).extend(clashes)
        if column == "room":
            found.same_slot += _same_slot(own)
    return found


def doubt_about(one: Booking, other: Booking) -> str | None:
    """Why two overlapping meetings that share a room or a professor may be in order."""
    if one.dates.may_differ(other.dates):
        return "the dates of their parts of the term are not known"
    if one.room and one.room == other.room:
        return None
    if (one.section.course, one.slot) == (other.section.course, other.slot) and _typed(one, other):
        return "they may be parallel labs"
    if all(each.room or each.room_type or not each.time_typed for each in (one, other)):
        return None
    return "not all of them have a room"


def _typed(one: Booking, other: Booking) -> bool:
    return one.time_typed and other.time_typed


def _slot_and_room(booking: Booking) -> object:
    """Equal for meetings that are most likely taught as one."""
    typed = booking.room and booking.time_typed and not booking.room_type
    return (booking.slot, booking.room) if typed else booking


def _is_the_professor_to_name(name: str, one: Booking, other: Booking) -> bool:
    """Each pair is reported once: by its room if it shares one, or by its first professor."""
    shared = (each for each in one.professors if each in other.professors)
    return not (one.room and one.room == other.room) and name == next(shared)


def _overlapping(bookings: Sequence[Booking]) -> Iterator[Pair]:
    """The pairs that overlap, but for those that are taught as one."""
    alike: dict[object, list[Booking]] = defaultdict(list)
    for booking in sorted(bookings, key=lambda booking: booking.slot.start):
        alike[_slot_and_room(booking)].append(booking)
    running: list[list[Booking]] = []
    for group in alike.values():
        slot = group[0].slot
        running = [earlier for earlier in running if earlier[0].slot.end > slot.start]
        for earlier in running:
            if slot.shared_days(earlier[0].slot):
                pairs = product(earlier, group)
                yield from (
                    (a, b) for a, b in pairs if a.class_key != b.class_key and a.overlaps(b)
                )
        running.append(group)


def _hanging_together(pairs: Sequence[Pair]) -> list[tuple[Pair, ...]]:
    part = {booking: number for number, each in enumerate(connected(pairs)) for booking in each}
    found = defaultdict(list)
    for pair in pairs:
        found[part[pair[0]]].append(pair)
    return list(map(tuple, found.values()))


def _same_slot(bookings: Sequence[Booking]) -> Iterator[list[Booking]]:
    alike: dict[object, list[Booking]] = defaultdict(list)
    for booking in bookings:
        alike[_slot_and_room(booking)].append(booking)
    for group in alike.values():
        if sharing := [
            a for a in group if any(a.class_key != b.class_key and a.overlaps(b) for b in group)
        ]:
            yield sharing

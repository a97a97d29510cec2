"""Ways out of a clash by the clock: a free room, or one of the college's usual times."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from ttcheck.clashes import Clash
from ttcheck.schedule import Booking, Schedule, Slot
from ttsolve.constraints.not_at import NotAtTimes
from ttsolve.model.term import Term

ROOM, TIME = "move-room", "move-time"
MOVE_PRICES = {ROOM: 5, TIME: 10}
_MOST_FIXES = 3
_USUAL = 3  # classes that use a time
_DAYTIME = range(6 * 60, 23 * 60)


class Move(NamedTuple):
    """Meetings that are taught as one, to another time, another room or both."""

    bookings: tuple[Booking, ...]
    slot: Slot | None = None
    room: str | None = None

    @property
    def kind(self) -> str:
        return ROOM if self.slot is None else TIME

    def moved(self, booking: Booking) -> Booking:
        room = self.room if self.room and booking.room == self.bookings[0].room else booking.room
        return replace(booking, slot=self.slot or booking.slot, room=room)


class Mover:
    """Tries moves against every other meeting, as the moves made so far have left it."""

    def __init__(self, schedule: Schedule, term: Term, allowed: Callable[[Move], bool]) -> None:
        self._schedule, self._allowed = schedule, allowed
        self._types = {
            room.name: room.room_type for room in term.rooms if room.name in schedule.seats
        }
        self._now: dict[Booking, Booking] = {}  # by a meeting as typed, where it has moved to
        self._of: dict[object, list[Booking]] = defaultdict(list)
        self._held: Counter[str] = Counter()  # by room, the largest class that it holds
        for booking in schedule.bookings:
            for need in _needs(booking):
                self._of[need].append(booking)
            if booking.room:
                self._held[booking.room] = max(
                    self._held[booking.room], schedule.size_of(booking.section)
                )
        self._used = schedule.classes_by_slot.copy()
        self._used.update(
            {c.slot: _USUAL for choices in schedule.patterns.values() for c in choices}
        )

        self._closed: dict[object, list[Slot]] = defaultdict(list)
        for each in term.constraints:
            if isinstance(each, NotAtTimes) and each.hard:
                spans = ((time.day, term.week.span(time)) for time in each.at or ())
                slots = [Slot((day,), span.start, span.end) for day, span in spans if span.named]
                for name in each.sections or [None]:
                    self._closed[each.who, name] += slots

    def ways_out(self, clash: Clash) -> list[list[Move]]:
        """Each clears the whole clash, and makes no new one."""
        degree = Counter(booking for pair in clash.pairs for booking in pair)
        kinds = (ROOM, TIME) if clash.column == "room" else (TIME,)
        found: list[list[Move]] = []
        for kind in kinds:
            for booking, _ in degree.most_common(2):
                before = dict(self._now)
                first = self._best(booking, (kind,))
                if (
                    first
                    and (moves := self.clear(clash, first))
                    and not any({*moves} == {*f} for f in found)
                ):
                    found.append(moves)
                self._now = before
        return [moves for moves in found if len(moves) == min(map(len, found))][:_MOST_FIXES]

    def clear(self, clash: Clash, first: Move | None = None) -> list[Move] | None:
        """Makes moves until the clash is gone, the meeting in most of it first."""
        moves = [self._make(first)] if first else []
        kinds = (ROOM, TIME) if clash.column == "room" else (TIME,)
        while pairs := [pair for pair in clash.pairs if self._still_clash(*pair)]:
            degree = Counter(booking for pair in pairs for booking in pair)
            most = sorted(degree, key=lambda each: -degree[each])
            tiers = [[each for each in most if degree[each] == degree[most[0]]], most]
            options = (
                self._best(each, (kind,)) for tier in tiers for kind in kinds for each in tier
            )
            if (move := next(filter(None, options), None)) is None:
                return None
            moves.append(self._make(move))
        return moves

    def seats(self, room: str) -> int:
        """As given, or else as many as its largest class has."""
        return self._schedule.seats.get(room, self._held[room])

    def _still_clash(self, one: Booking, other: Booking) -> bool:
        one, other = self._now.get(one, one), self._now.get(other, other)
        return one.overlaps(other) and not {*_needs(one)[1:]}.isdisjoint(_needs(other))

    def _make(self, move: Move) -> Move:
        for booking in move.bookings:
            self._now[booking] = move.moved(booking)
            if move.room:
                self._of["room", move.room].append(booking)
        return move

    def _best(self, booking: Booking, kinds: tuple[str, ...]) -> Move | None:
        together = self._taught_with(booking)
        if any(each in self._now for each in together):
            return None
        moves = (move for kind in kinds for move in self._moves(together, kind))
        return next((move for move in moves if self._is_free(move) and self._allowed(move)), None)

    def _taught_with(self, booking: Booking) -> tuple[Booking, ...]:
        found = [booking]
        for each in found:
            for need in (each.class_key, ("room", each.room)):
                alike = (
                    b for b in self._of.get(need, ()) if b.slot == each.slot and b not in found
                )
                found += [
                    b
                    for b in alike
                    if b.overlaps(each) and (b.room == each.room or b.class_key == need)
                ]
        return tuple(found)

    def _moves(self, together: tuple[Booking, ...], kind: str) -> Iterator[Move]:
        if kind == ROOM:
            in_room = tuple(each for each in together if each.room == together[0].room)
            yield from (Move(in_room, None, room) for room in self._rooms_for(together))
            return
        slots = self._slots_for(together[0])
        yield from (Move(together, slot) for slot in slots)
        rooms = list(islice(self._rooms_for(together), 20))
        yield from (Move(together, slot, room) for slot in slots for room in rooms)

    def _rooms_for(self, together: tuple[Booking, ...]) -> list[str]:
        """Large enough and of the same type; the same building first, and then the smallest."""
        if (old := together[0].room) is None:
            return []
        size = sum(
            {each.class_key: self._schedule.size_of(each.section) for each in together}.values()
        )
        rooms = [
            room
            for room in {**self._held, **self._schedule.seats}
            if room != old and self.seats(room) >= size
            if old not in self._types or self._types.get(room) == self._types[old]
        ]
        return sorted(rooms, key=lambda room: (_building(room) != _building(old), self.seats(room)))

    def _slots_for(self, booking: Booking) -> list[Slot]:
        """As long and as often; the usual times first, then the same days, then the nearest."""
        old = booking.slot
        slots = [
            slot
            for slot in self._used
            if slot != old and slot.start in _DAYTIME and slot.end in _DAYTIME
            if (len(slot.days), slot.end - slot.start) == (len(old.days), old.end - old.start)
            if slot.days == old.days
            or (
                max(slot.days) < 5
                and all(booking.dates.share(booking.dates, day) for day in slot.days)
            )
        ]
        return sorted(
            slots,
            key=lambda s: (
                -min(self._used[s], _USUAL),
                s.days != old.days,
                abs(s.start - old.start),
            ),
        )

    def _is_free(self, move: Move) -> bool:
        for moved in map(move.moved, move.bookings):
            whom = [None, *_needs(moved)[1:]]
            closed = (
                s
                for who in whom
                for name in (None, moved.section.name)
                for s in self._closed.get((who, name), ())
            )
            if any(map(moved.slot.shared_days, closed)):
                return False
            # A new room leaves the professor as busy as before.
            for need in _needs(moved) if move.slot else [("room", moved.room)]:
                for typed in self._of.get(need, ()):
                    other = self._now.get(typed, typed)
                    if (
                        typed not in move.bookings
                        and other.overlaps(moved)
                        and need in _needs(other)
                    ):
                        return False
        return True


def _needs(booking: Booking) -> list[object]:
    """Its own students first."""
    room = [("room", booking.room)] if booking.room else []
    return [booking.class_key, *room, *(("professor", name) for name in booking.professors)]


def _building(room: str) -> str:
    return room.rpartition(" ")[0] or room.rstrip("0123456789")

"""A schedule as sections of the model, with placements over the week's periods.

Most sections stay one section. Where students, a professor and a room do not all spend the same
periods on one, further sections that no student takes hold the professors and the room: for a
cross-list, which takes one room for all its seats, and for fixed meetings in several rooms.
Clashes between fixed meetings are lint's to judge, so here the first of them takes the period.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ttcheck.read.cells.names import Names
from ttcheck.read.cells.values import fold
from ttcheck.read.exports.atoms import Atoms, Meets
from ttcheck.read.files import limits
from ttcheck.schedule import Booking, Offering, Part, Schedule, Slot
from ttsolve.constraints.pattern import Pattern, PossibleClash
from ttsolve.model.constraint import Constraint
from ttsolve.model.term import Room, Section
from ttsolve.model.week import Placement, Time

_POSSIBLE_CLASH = 10  # the cost of each


class Concerns(NamedTuple):
    """What the tables beside the sections ask about."""

    labels: Collection[str] = ()  # the courses that students need; constraints' sections. Folded.
    people: Collection[str] = ()  # the professors and rooms of constraints, folded, or *
    times: Collection[Slot] = ()  # of constraints
    any: bool = False  # whether there is such a table


class ModelBuilder:
    def __init__(self, schedule: Schedule, rooms: Sequence[Room], concerns: Concerns) -> None:
        self._schedule, self._concerns = schedule, concerns
        self._rooms = {room.name: room for room in rooms}
        self._names = Names(schedule.section)
        self._courses = Names(section.course for section in schedule.sections)
        self._types = Names(room.room_type for room in rooms)
        self._taken: dict[tuple[str, str], set[Time]] = defaultdict(set)
        self._fixed = schedule.bookings_of
        self._of: dict[str, list[Booking]] = defaultdict(list)  # by professor and by room
        for booking in schedule.bookings:
            for name in filter(None, (booking.room, *booking.professors)):
                self._of[name].append(booking)
        self.sections: dict[str, Section] = {}
        self.parts: dict[str, Part] = {}
        self.constraints: list[Constraint] = []
        placed = [
            members for members in schedule.classes.values() if any(m.pattern for m in members)
        ]
        self._wanted = self._wanted_names([m for members in placed for m in members])
        self.atoms = self._atoms(placed)
        for section in schedule.sections:
            if concerns.any or section.pattern:
                self._add_section(section)
        covered = {booking for members in placed for booking in self._place(members)}
        for booking in schedule.bookings:
            if booking not in covered:
                self._hold(booking)

    @property
    def rooms(self) -> tuple[Room, ...]:
        return tuple(self._rooms.values())

    def _is_exact(self, section: Offering) -> bool:
        labels = self._concerns.labels
        return any(label in labels for label in ("*", fold(section.name), fold(section.course)))

    def _is_counted(self, name: str) -> bool:
        return "*" in self._concerns.people or fold(name) in self._concerns.people

    def _wanted_names(self, placed: list[Offering]) -> set[str]:
        """The professors and rooms that something yet to be placed, or a constraint, may need."""
        types = {fold(section.room_type or "") for section in placed}
        types |= {fold(booking.room_type or "") for booking in self._schedule.bookings}
        names = {name for section in placed for name in (*section.professors, *section.rooms)}
        names |= {b.room for section in placed for b in self._fixed[section] if b.room}
        names |= {room.name for room in self._rooms.values() if fold(room.room_type) in types}
        return names | set(filter(self._is_counted, self._of))

    def _atoms(self, placed: list[list[Offering]]) -> Atoms:
        patterns, bookings = self._schedule.patterns, self._schedule.bookings
        exact: set[Meets] = {
            (choice.slot, member.dates)
            for members in placed
            for member in members
            for choice in patterns.get(member.pattern or "", ())
        }
        exact |= {(b.slot, b.dates) for b in bookings if b.room_type or self._is_exact(b.section)}
        touching = {(b.slot, b.dates) for name in self._wanted for b in self._of[name]}
        counted = [b for name in filter(self._is_counted, self._wanted) for b in self._of[name]]
        tallied = (
            {(b.slot, b.dates) for b in counted}
            if self._concerns.people or self._concerns.times
            else None
        )
        return Atoms(exact, touching, self._concerns.times, tallied)

    def _add_section(self, section: Offering) -> None:
        """The section that students take, with neither professor nor room so far."""
        seats = section.capacity
        taken = Section(
            section.name, section.course, None, 0, seats or 0, None, capped=seats is not None
        )
        fixed = self._fixed[section]
        if fixed and not section.pattern and self._is_exact(section):
            times = {time for b in fixed for time in self.atoms.filled(b.slot, b.dates)}
            taken = _at(taken, [tuple(sorted(times))])
        self.sections[section.name] = taken
        self.parts[section.name] = Part((section,), {}, tuple(fixed))

    def _place(self, members: list[Offering]) -> Iterator[Booking]:
        """Places a class, and yields the fixed meeting that it must join, if it has one."""
        placed = [member for member in members if member.pattern]
        slots = self._schedule.choices(members)
        joined = [
            b for m in members if not m.pattern for b in self._fixed[m] if b.slot in slots[:1]
        ]
        # Sections of a cross-list with dates of their own are taught on all of those dates.
        dates = frozenset(member.dates for member in placed)
        choices = {self.atoms.filled_on_any(slot, dates): slot for slot in slots}
        rooms = [b.room for b in joined[:1] if b.room] or next(
            (list(m.rooms) for m in placed if m.rooms), []
        )
        professors = [name for member in placed for name in member.professors]
        professors += [name for booking in joined for name in booking.professors]
        room_type = next((m.room_type for m in placed if m.room_type), None)
        holder = self._holder(members, list(choices), professors, rooms, room_type)
        for member in placed:
            self.sections[member.name] = _at(self.sections[member.name], list(choices))
            self.parts[member.name] = Part((member,), choices)
            weights = {c.slot: c.weight for c in self._schedule.patterns[member.pattern or ""]}
            costs = tuple((each, weights[slot]) for each, slot in choices.items() if weights[slot])
            self.constraints.append(Pattern(sections=(member.name,), costs=costs, weight=1))
        name = self._add_holder(holder, Part(tuple(placed), choices), alone=not members[1:])
        if name != placed[0].name:
            for each in (name, *(member.name for member in placed)):
                self.sections[each] = replace(self.sections[each], link=name)
        self._price_possible_clashes(name, placed[0], [*professors, *rooms[:1]], choices)
        yield from joined

    def _price_possible_clashes(
        self, name: str, section: Offering, needs: list[str], choices: Mapping[Placement, Slot]
    ) -> None:
        """A clash that is only a warning is allowed, but it is avoided where that is cheap."""
        doubtful = {
            b
            for each in needs
            for b in self._of[each]
            if not (b.room or b.room_type) or b.dates.may_differ(section.dates)
            if b.class_key != (section.cross_list or section)
        }
        costs = tuple(
            (placement, _POSSIBLE_CLASH)
            for placement, slot in choices.items()
            if any(
                b.dates.share(section.dates, day)
                for b in doubtful
                for day in slot.shared_days(b.slot)
            )
        )
        if costs:
            self.constraints.append(PossibleClash(sections=(name,), costs=costs, weight=1))

    def _hold(self, booking: Booking) -> None:
        """Keeps what is yet to be placed out of a fixed meeting's room, and from its professors."""
        slot, dates, members = (
            booking.slot,
            booking.dates,
            self._schedule.classes[booking.class_key],
        )
        needs = [("professor", name) for name in booking.professors if name in self._wanted]
        needs += [("room", booking.room)] if booking.room and booking.room in self._wanted else []
        by_times: dict[Placement, list[tuple[str, str]]] = defaultdict(list)
        if booking.room_type and self._needs_a_room_chosen(booking, members):
            by_times[self.atoms.filled(slot, dates)].append(("room_type", booking.room_type))
        for need in needs:
            times = self.atoms.touched(slot, dates if booking.room or booking.room_type else None)
            by_times[tuple(time for time in times if time not in self._taken[need])].append(need)
            self._taken[need].update(times)
        for times, held in by_times.items():
            professors, rooms, types = (
                [n for kind, n in held if kind == k] for k in ("professor", "room", "room_type")
            )
            if times:
                holder = self._holder(
                    members if types else [booking.section],
                    [times],
                    professors,
                    rooms,
                    next(iter(types), None),
                )
                self._add_holder(
                    holder,
                    Part((booking.section,), {}, (booking,)),
                    alone=not (types and members[1:]),
                )

    def _needs_a_room_chosen(self, booking: Booking, members: list[Offering]) -> bool:
        """One meeting of a class stands for all at that time, a typed room first."""
        same = [
            b
            for m in members
            for b in self._fixed[m]
            if (b.slot, b.dates) == (booking.slot, booking.dates)
        ]
        return not any(b.room for b in same) and booking is next(b for b in same if b.room_type)

    def _holder(
        self,
        members: Sequence[Offering],
        placements: Sequence[Placement],
        professors: Iterable[str],
        rooms: Sequence[str],
        room_type: str | None,
    ) -> Section:
        for name in rooms:
            self._rooms.setdefault(name, Room(name, limits.CAPACITY, f"{name} alone"))
        seats = sum(member.capacity or 0 for member in members)
        if rooms:  # too few seats in a room that was typed are only a warning
            seats, room_type = min(seats, max(self._rooms[name].capacity for name in rooms)), None
        elif room_type is not None:
            room_type = None if fold(room_type) == "none" else self._types.add(room_type)
        first, *others = [*dict.fromkeys(professors)] or [""]
        labels = (label for member in members for label in (member.name, member.course))
        holder = Section(
            "",
            "",
            first or None,
            0,
            seats,
            room_type,
            rooms=tuple(rooms),
            co_teachers=tuple(others),
            tags=tuple(dict.fromkeys(labels)),
        )
        return _at(holder, placements)

    def _add_holder(self, holder: Section, part: Part, *, alone: bool) -> str:
        """The section itself takes the holder's place where it can. Gives the name that it got."""
        first = part.sections[0]
        own = self.sections.get(first.name)
        is_free = own is None or not (own.professors or own.needs_room)
        fits = own is None or own.capacity == holder.capacity
        unused = own is None or (
            not own.periods and not first.pattern and not self._is_exact(first)
        )
        if alone and is_free and (unused or (own and fits and own.placements == holder.placements)):
            name, course, capped = first.name, first.course, own is None or own.capped
            holder = replace(holder, tags=(), capped=capped)
        else:
            names = "+".join(section.name for section in part.sections)
            name = self._names.add_unlike(
                names if part.sections[1:] else f"{names} ({_held(holder)})"
            )
            course = self._courses.add_unlike(name)
        self.sections[name] = replace(holder, name=name, course=course)
        self.parts[name] = part
        return name


def _held(holder: Section) -> str:
    return (
        f"in {holder.rooms[0]}"
        if holder.rooms
        else f"with {holder.professor}"
        if holder.professor
        else "its room"
    )


def _at(section: Section, placements: Sequence[Placement]) -> Section:
    shortest = min(map(len, placements), default=0)
    return replace(section, periods=shortest, placements=tuple(placements) if shortest else ())

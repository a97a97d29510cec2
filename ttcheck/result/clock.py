"""A timetable by the clock: every meeting, fixed or placed, with its days, times and room."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ttcheck.schedule import Booking, Offering, Schedule, Slot
from ttcheck.words import DAY_LETTERS, clock_time
from ttsolve.model.term import Term
from ttsolve.model.timetable import Meeting, Timetable

HEADER = ("section", "day", "start", "end", "room")


def bookings_in(schedule: Schedule, timetable: Timetable) -> list[Booking]:
    """In the order of the sections."""
    slots: dict[Offering, Slot] = {}
    rooms: dict[object, str] = {}  # that were chosen, by class and time
    for name, part in schedule.parts.items():
        meetings = timetable.meetings_of(name)
        slot = part.slots.get(timetable.times_of(name))
        if slot is not None:
            slots |= dict.fromkeys(part.sections, slot)
        if meetings and (room := meetings[0].room):
            rooms |= dict.fromkeys(part.sections if slot else (), room)
            rooms |= {(b.class_key, b.slot, b.dates): room for b in part.bookings if b.room_type}
    rooms |= {(b.class_key, b.slot, b.dates): b.room for b in schedule.bookings if b.room}
    found = []
    for section in schedule.sections:
        if section in slots:
            found.append(placed(section, slots[section], rooms.get(section)))
        found += (
            replace(b, room=rooms.get((b.class_key, b.slot, b.dates))) if b.room_type else b
            for b in schedule.bookings_of[section]
        )
    return found


def meetings_in(bookings: Sequence[Booking], schedule: Schedule, term: Term) -> tuple[Meeting, ...]:
    """The other way round. A section that is yet to be placed and has no booking is left out."""
    chosen = {b.section.name: b for b in bookings if not b.time_typed}
    rooms = {(b.section.name, b.slot, b.dates): b.room for b in bookings if b.room_type}
    meetings: list[Meeting] = []
    for name, part in schedule.parts.items():
        section, room = term.section[name], None
        placements = section.placements[:1]
        if part.slots:
            own = [chosen[each.name] for each in part.sections if each.name in chosen][:1]
            placements = tuple(
                times for b in own for times, slot in part.slots.items() if slot == b.slot
            )
            room = own[0].room if own else None
        elif section.needs_room:
            first = part.bookings[0]
            room = first.room or rooms.get((first.section.name, first.slot, first.dates))
        room = room if section.needs_room else None
        meetings += (Meeting(name, time, room, lesson=1) for times in placements for time in times)
    return tuple(meetings)


def placed(section: Offering, slot: Slot, room: str | None) -> Booking:
    return Booking(
        section, slot, section.dates, room, section.professors, section.row, time_typed=False
    )


def timetable_rows(bookings: Iterable[Booking]) -> list[tuple[str | int, ...]]:
    """A row for each weekday of each meeting, under its header."""
    teaching: dict[tuple[str, ...], dict[str, None]] = {}
    for b in bookings:
        ends = (b.dates.first, b.dates.last)
        dates = [str(date) if 1970 < date.year < 9999 else "" for date in ends]
        for day in b.slot.days:
            when = DAY_LETTERS[day], clock_time(b.slot.start), clock_time(b.slot.end)
            key = (b.section.name, *when, b.room or "", b.section.course, *dates)
            teaching.setdefault(key, {}).update(dict.fromkeys(b.professors))
    header = (*HEADER, "course", "professor", "first_day", "last_day")
    return [header, *((*key[:6], "; ".join(names), *key[6:]) for key, names in teaching.items())]

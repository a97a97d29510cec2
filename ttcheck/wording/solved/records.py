"""The parts of the summary that list things, as JSON has them."""

import re
from collections.abc import Iterator
from typing import Literal, NotRequired, TypedDict

from ttcheck.result.clock import bookings_in
from ttcheck.schedule import Booking, Schedule, Slot
from ttsolve.model.term import Term
from ttsolve.model.timetable import Meeting, Timetable
from ttsolve.replan.earlier import Earlier
from ttsolve.replan.moves import meeting_moves, seat_moves
from ttsolve.verify.cost import charges


class Place(TypedDict):
    day: str
    period: NotRequired[int]
    start: NotRequired[str]  # by the clock, where `day` is all its days
    end: NotRequired[str]
    room: str | None


class MeetingRecord(TypedDict):
    section: str
    before: Place | None
    after: Place | None


class SeatRecord(TypedDict):
    group: str
    subgroup: str | None
    size: int
    students: list[str]
    before: str | None
    after: str | None


class Moved(TypedDict):
    fewest_proved: bool
    meetings: list[MeetingRecord]
    rooms: list[MeetingRecord]
    seats: list[SeatRecord]


def moved(
    earlier: Earlier, timetable: Timetable, schedule: Schedule | None, *, proved: bool
) -> Moved:
    term = earlier.term

    def place(meeting: Meeting | None) -> Place | None:
        if meeting is None:
            return None
        day, period = meeting.time
        return {"day": term.week.days[day], "period": period, "room": meeting.room}

    found: Moved = {"fewest_proved": proved, "meetings": [], "rooms": [], "seats": []}
    for kind, record in _by_the_clock(schedule, earlier.timetable, timetable) if schedule else ():
        found[kind].append(record)
    for move in () if schedule else meeting_moves(earlier, timetable):
        same_time = move.before and move.after and move.before.time == move.after.time
        (found["rooms"] if same_time else found["meetings"]).append(
            {"section": move.section, "before": place(move.before), "after": place(move.after)}
        )
    found["seats"] = [
        {
            "group": seat.group,
            "subgroup": seat.subgroup or None,
            "size": len(seat.students),
            "students": list(seat.students) if term.group[seat.group].students else [],
            "before": seat.before,
            "after": seat.after,
        }
        for seat in seat_moves(earlier, timetable)
    ]
    return found


def _by_the_clock(
    schedule: Schedule, old: Timetable, new: Timetable
) -> Iterator[tuple[Literal["meetings", "rooms"], MeetingRecord]]:
    def chosen(timetable: Timetable) -> dict[tuple[str, Slot | None], Booking]:
        bookings = (b for b in bookings_in(schedule, timetable) if b.room_type or not b.time_typed)
        return {(b.section.name, b.slot if b.time_typed else None): b for b in bookings}

    def place(booking: Booking) -> Place:
        days, start, end = re.split("[ -]", str(booking.slot))
        return {"day": days, "start": start, "end": end, "room": booking.room}

    before = chosen(old)
    for key, now in chosen(new).items():
        was = before.get(key)
        if was is None or place(was) != place(now):
            record: MeetingRecord = {
                "section": key[0],
                "before": None if was is None else place(was),
                "after": place(now),
            }
            yield "rooms" if was and was.slot == now.slot else "meetings", record


def over_capacity(term: Term, timetable: Timetable) -> list[dict[str, object]]:
    return [
        {
            "section": name,
            "capacity": term.section[name].capacity,
            "students": timetable.enrolled[name],
            "over": charge.seats_over,
        }
        for charge in charges(term, timetable)
        if charge.seats_over
        for name in charge.sections
    ]

"""The parts of the summary that list things, as JSON has them."""

from typing import TypedDict

from ttsolve.model.term import Term
from ttsolve.model.timetable import Meeting, Timetable
from ttsolve.replan.earlier import Earlier
from ttsolve.replan.moves import meeting_moves, seat_moves
from ttsolve.verify.cost import charges


class Place(TypedDict):
    day: str
    period: int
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


def moved(earlier: Earlier, timetable: Timetable, *, proved: bool) -> Moved:
    term = earlier.term

    def place(meeting: Meeting | None) -> Place | None:
        if meeting is None:
            return None
        day, period = meeting.time
        return {"day": term.week.days[day], "period": period, "room": meeting.room}

    found: Moved = {"fewest_proved": proved, "meetings": [], "rooms": [], "seats": []}
    for move in meeting_moves(earlier, timetable):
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

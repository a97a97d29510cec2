"""What `solve` tells a person about its timetable: who bears the cost, and what moved."""

from ttcheck.data import Data
from ttcheck.wording.charges import charge_words
from ttcheck.wording.solved.records import MeetingRecord, Moved, Place, SeatRecord
from ttcheck.words import count, listed
from ttsolve.model.timetable import Timetable
from ttsolve.verify.cost import charges

_DEAREST = 5
_MOST_MOVES = 40


def cost_lines(data: Data, timetable: Timetable) -> list[str]:
    """The dearest charges, and every section over its capacity."""
    every = [
        charge for charge in charges(data.term, timetable) if charge.amount or charge.seats_over
    ]
    shown = [charge for n, charge in enumerate(every) if n < _DEAREST or charge.seats_over]
    if not shown:
        return []
    width = len(f"{shown[0].amount:,}")
    lines = [f"  {charge.amount:>{width},}  {charge_words(data, charge)}" for charge in shown]
    return ["who bears the cost:", *lines, *_rest(len(every) - len(shown))]


def move_lines(moved: Moved) -> list[str]:
    lines = [*map(_meeting, moved["meetings"] + moved["rooms"]), *map(_seat, moved["seats"])]
    if not lines:
        return ["nothing moved"]
    numbers = [
        (len(moved["meetings"]), "meeting", None),
        (len(moved["rooms"]), "room", None),
        (sum(seat["size"] for seat in moved["seats"]), "student's section", "students' sections"),
    ]
    changed = listed(count(*number) for number in numbers if number[0])
    proof = "proved to be the fewest" if moved["fewest_proved"] else "not proved to be the fewest"
    shown = [f"  {line}" for line in lines[:_MOST_MOVES]]
    return [f"changed {changed}, {proof}:", *shown, *_rest(len(lines) - len(shown))]


def _rest(number: int) -> list[str]:
    return [f"  and {number:,} more, in summary.json"] if number else []


def _meeting(move: MeetingRecord) -> str:
    before, after = _place(move["before"]), _place(move["after"])
    if before and after:
        return f"{move['section']} moves from {before} to {after}"
    return f"{move['section']} {'now meets' if after else 'no longer meets'} at {before or after}"


def _place(place: Place | None) -> str:
    if place is None:
        return ""
    time = place["period"] if "period" in place else f" {place['start']}-{place['end']}"
    return f"{place['day']}{time}" + (f" in {place['room']}" if place["room"] else "")


def _seat(seat: SeatRecord) -> str:
    unnamed = f"{count(seat['size'], 'student')} of {seat['subgroup'] or seat['group']}"
    who, s = listed(seat["students"], most=3) or unnamed, "s" * (seat["size"] == 1)
    if seat["before"] is None:
        return f"{who} join{s} {seat['after']}"
    if seat["after"] is None:
        return f"{who} leave{s} {seat['before']}"
    return f"{who} move{s} from {seat['before']} to {seat['after']}"

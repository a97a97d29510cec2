"""What one change to the term would gain, in words and as JSON has it."""

from typing import TYPE_CHECKING

from ttcheck.words import count, listed, time_name
from ttsolve.model.term import Term

if TYPE_CHECKING:
    from ttsolve.requests.gains import Gain

_ORDINALS = {1: "a second", 2: "a third", 3: "a fourth"}


def gain_words(term: Term, gain: "Gain") -> str:
    requests = count(gain.met, "more request")
    if gain.meetings:
        times = listed((time_name(term.week, meeting.time) for meeting in gain.meetings), most=3)
        another = _ORDINALS.get(len(term.courses[gain.course]), "another")
        return f"{another} section of {gain.course} meets {requests} ({times}, teacher to be found)"
    seats = sum(gain.seats.values())
    where = listed(f"{more} in {name}" for name, more in gain.seats.items())
    if len(gain.seats) > 1:
        return f"{count(seats, 'more seat')} in {gain.course} meet {requests} ({where})"
    verb = "meets" if seats == 1 else "meet"
    return f"{count(seats, 'more seat')} in {next(iter(gain.seats))} {verb} {requests}"


def gain_record(term: Term, gain: "Gain") -> dict[str, object]:
    return {
        "kind": "section" if gain.meetings else "seats",
        "course": gain.course,
        "seats": gain.seats,
        "times": [term.week.code(meeting.time) for meeting in gain.meetings],
        "met": gain.met,
        "saved": gain.saved,
        "description": gain_words(term, gain),
    }

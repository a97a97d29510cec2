"""Clashes by the clock, in words."""

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ttcheck.clashes import Clash, Clashes
from ttcheck.findings import Finding, Location
from ttcheck.schedule import Booking, Dates, Slot
from ttcheck.words import count, listed

_MOST_NAMED = 3


def clash_error(clash: Clash) -> Finding:
    rule = "room-clash" if clash.column == "room" else "professor-clash"
    help = "move one to another time" + " or room" * (clash.column == "room")
    help += ", or cross-list them if they are taught as one"
    return Finding(rule, "error", _sentence(clash, "is"), _cells(clash), help, _names(clash))


def clash_warnings(clashes: Clashes) -> list[Finding]:
    return [*map(_possible, clashes.possible), *_same_slot(clashes.same_slot)]


def result_clashes(clashes: Clashes) -> list[Finding]:
    """Of the warnings, only those that the term alone does not have."""
    rules = {"room": "result-room-clash", "professor": "result-professor-clash"}
    errors = (replace(clash_error(each), rule=rules[each.column]) for each in clashes.certain)
    new = (each for each in clashes.possible if not all(b.time_typed for b in each.bookings))
    return [*errors, *map(_possible, new)]


def _possible(clash: Clash) -> Finding:
    message = f"{_sentence(clash, 'may be')}; {clash.doubt}"
    help = "move one if they do clash, or else cross-list them or waive this warning"
    if "dates" in (clash.doubt or ""):
        help = 'give the dates under [parts] in ttcheck.toml: H1 = "2027-01-11..2027-03-05"'
    return Finding("possible-clash", "warning", message, _cells(clash), help, _names(clash))


def _sentence(clash: Clash, verb: str) -> str:
    what = (
        f"room {clash.name} {verb} booked for"
        if clash.column == "room"
        else f"{clash.name} {verb} due in"
    )
    times = dict.fromkeys(
        Slot(tuple(days), max(a.slot.start, b.slot.start), min(a.slot.end, b.slot.end))
        for a, b in clash.pairs
        for days in [[d for d in a.slot.shared_days(b.slot) if a.dates.share(b.dates, d)]]
    )
    return f"{what} {titles(clash.bookings)} at once, {listed(map(str, times), most=2)}"


def titles(bookings: Iterable[Booking]) -> str:
    return listed(dict.fromkeys(booking.section.title for booking in bookings), most=_MOST_NAMED)


def when_and_where(booking: Booking, *, dated: bool = True) -> str:
    where = f" in {booking.room}" if booking.room else ""
    return ", ".join(filter(None, [f"{booking.slot}{where}", dates_text(booking.dates) * dated]))


def dates_text(dates: Dates, form: str = "%Y-%m-%d") -> str:
    """`2027-01-11 to 2027-03-05`, or `part H1`; nothing for the whole term."""
    first, last = (
        date.strftime("%b %d" if dates.yearless else form) for date in (dates.first, dates.last)
    )
    if dates.first == dt.date.min:
        return f"until {last}" if dates.given else f"part {dates.part.upper()}" * bool(dates.part)
    return (
        f"from {first}" if dates.last == dt.date.max else " to ".join(dict.fromkeys([first, last]))
    )


def _cells(clash: Clash) -> tuple[Location, ...]:
    dated = len({booking.dates for booking in clash.bookings}) > 1
    cells = (
        b.row.at(clash.column, label=f"meets {when_and_where(b, dated=dated)}")
        for b in clash.bookings
    )
    return tuple(dict.fromkeys(cells))


def _names(clash: Clash) -> tuple[str, ...]:
    return (clash.name, *dict.fromkeys(booking.section.name for booking in clash.bookings))


def _same_slot(groups: Sequence[list[Booking]]) -> list[Finding]:
    if not groups:
        return []
    message = f"{titles(groups[0])} have the same days, times and room, and are taken for one class"
    if groups[1:]:
        message += f"; so are {count(len(groups) - 1, 'more such set')}"
    cells = (b.row.at("room", label=f"share {b.slot}") for group in groups for b in group)
    names = dict.fromkeys(booking.section.name for group in groups for booking in group)
    help = "give them a cross_list if they are taught as one, or else move one"
    return [
        Finding("same-slot", "warning", message, tuple(dict.fromkeys(cells)), help, tuple(names))
    ]

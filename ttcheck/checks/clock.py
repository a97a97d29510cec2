"""What a schedule by the clock allows, and is probably wrong. Each kind is one warning."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterator

from ttcheck.findings import Finding, Location
from ttcheck.schedule import Booking, Dates, Offering, Schedule, Slot
from ttcheck.settings import Calendar
from ttcheck.wording.clashes import when_and_where
from ttcheck.words import listed

_MORNING, _NIGHT = 6 * 60, 23 * 60
_USUAL = 3  # classes that use a time
_LEEWAY = dt.timedelta(days=28)  # where the term's own dates are only those that most rows have

# A rule, the section, its place in the message's list, and its cell.
_Case = tuple[str, Offering, str, Location]
_WORDING = {
    "ends-before-start": (
        "a meeting ends before it starts, and is not checked",
        "meetings end before they start, and are not checked",
        "correct the times or the dates: look for an AM that should be PM",
    ),
    "night-meeting": (
        "a meeting falls at night",
        "meetings fall at night",
        "look for an AM that should be PM, or the other way round",
    ),
    "unusual-time": (
        "a section is off the college's usual times",
        "sections are off the college's usual times",
        "move it to the usual time, so that it takes up only one of a student's choices",
    ),
    "dates-outside-term": (
        "a meeting's dates lie outside the term",
        "meetings have dates outside the term",
        "correct the dates, or give the term's own under [calendar] in ttcheck.toml",
    ),
    "over-enrolled": (
        "a section has more students than its capacity",
        "sections have more students than their capacity",
        "raise the capacity, or move some students",
    ),
    "room-too-small": (
        "a class is larger than its room",
        "classes are larger than their rooms",
        "give it a larger room, or lower its capacity",
    ),
    "unassigned-professor": (
        "a section has no professor yet",
        "sections have no professor yet",
        "name the professor when you can: until then the section clashes with nobody",
    ),
}


def clock_cautions(schedule: Schedule, calendar: Calendar | None) -> list[Finding]:
    cases = defaultdict(list)
    for case in (
        *_odd_hours(schedule),
        *_unusual_times(schedule),
        *_outside_term(schedule, calendar),
        *_over_enrolled(schedule),
        *_rooms_too_small(schedule),
        *_unassigned(schedule),
    ):
        cases[case[0]].append(case)
    return [_folded(rule, found) for rule, found in cases.items()]


def _folded(rule: str, cases: list[_Case]) -> Finding:
    one, many, help = _WORDING[rule]
    texts = dict.fromkeys(text for _, _, text, _ in cases)
    message = f"{f'{len(texts):,} {many}' if len(texts) > 1 else one}: {listed(texts, most=2)}"
    cells, names = (
        dict.fromkeys(case[3] for case in cases),
        dict.fromkeys(case[1].name for case in cases),
    )
    return Finding(rule, "warning", message, tuple(cells), help, tuple(names))


def _meeting(rule: str, booking: Booking, column: str, label: str) -> _Case:
    return rule, booking.section, booking.section.title, booking.row.at(column, label=label)


def _odd_hours(schedule: Schedule) -> Iterator[_Case]:
    for b in schedule.backwards:
        yield _meeting("ends-before-start", b, "end", f"meets {b.slot}")
    for b in schedule.bookings:
        if b.dates.last < b.dates.first:
            yield _meeting("ends-before-start", b, "first_day", f"meets {when_and_where(b)}")
        elif b.slot.start < _MORNING or b.slot.end > _NIGHT:
            column = "start" if b.slot.start < _MORNING else "end"
            yield _meeting("night-meeting", b, column, f"meets {b.slot}")


def _unusual_times(schedule: Schedule) -> Iterator[_Case]:
    """A time that one class alone uses, astride a usual one, on days when most keep to those."""
    used = schedule.classes_by_slot
    usual: dict[tuple[int, ...], list[Slot]] = defaultdict(list)
    share: Counter[tuple[tuple[int, ...], bool]] = Counter()
    for slot, number in used.most_common():
        share[slot.days, number >= _USUAL] += number
        usual[slot.days] += [slot] * (number >= _USUAL)
    choices = {choice.slot for own in schedule.patterns.values() for choice in own}
    for b in schedule.bookings:
        slot = b.slot
        if (
            used[slot] == 1
            and slot not in choices
            and share[slot.days, True] >= 2 * share[slot.days, False]
        ):
            # One that starts with the others and only runs longer or shorter is as a lab is.
            near = [each for each in usual[slot.days] if slot.shared_days(each)]
            if near and all(
                each.start != slot.start or abs(each.end - slot.end) < 20 for each in near
            ):
                nearest = min(
                    near, key=lambda each: abs(each.start - slot.start) + abs(each.end - slot.end)
                )
                yield _meeting("unusual-time", b, "start", f"meets {slot}; the usual is {nearest}")


def _outside_term(schedule: Schedule, calendar: Calendar | None) -> Iterator[_Case]:
    by_term: dict[str, list[Booking]] = defaultdict(list)
    for booking in schedule.bookings:
        if booking.dates.given and booking.dates.first <= booking.dates.last:
            by_term[booking.dates.term].append(booking)
    for bookings in by_term.values():
        runs = Counter(booking.dates for booking in bookings)
        usual = [dates for dates, number in runs.items() if number >= _USUAL]
        stated = calendar if len(by_term) == 1 and not bookings[0].dates.yearless else None
        for b in bookings:
            if stated is not None:
                outside = _beyond(b.dates, stated.first_day, stated.last_day, dt.timedelta())
            else:
                first, last = (
                    min((d.first for d in usual), default=dt.date.min),
                    max((d.last for d in usual), default=dt.date.max),
                )
                outside = _beyond(b.dates, first, last, _LEEWAY)
            if outside or not b.overlaps(b):
                label = f"meets {when_and_where(b)}" + (
                    "" if outside else ", which has no such day"
                )
                yield _meeting("dates-outside-term", b, "first_day", label)


def _beyond(dates: Dates, first: dt.date, last: dt.date, leeway: dt.timedelta) -> bool:
    typed = (date for date in (dates.first, dates.last) if date not in (dt.date.min, dt.date.max))
    return any(first - date > leeway or date - last > leeway for date in typed)


def _over_enrolled(schedule: Schedule) -> Iterator[_Case]:
    for s in schedule.sections:
        if s.capacity is not None and (s.enrolled or 0) > s.capacity:
            cell = s.row.at("enrolled", label=f"has a capacity of {s.capacity:,}")
            yield "over-enrolled", s, f"{s.title} ({s.enrolled:,} for {s.capacity:,})", cell


def _rooms_too_small(schedule: Schedule) -> Iterator[_Case]:
    typed = [(b.section, b.room, b.row, b.seats) for b in schedule.bookings if b.room]
    typed += [(s, s.rooms[0], s.row, None) for s in schedule.sections if len(s.rooms) == 1]
    for section, room, row, own in typed:
        seats, size = own or schedule.seats.get(room), schedule.size_of(section)
        if seats is not None and size > seats:
            members = schedule.classes[section.cross_list or section]
            who = listed((member.title for member in members), "with", most=2)
            cell = row.at("room", label=f"has {seats:,} seats for {size:,}")
            yield "room-too-small", section, f"{who} ({size:,} in {room})", cell


def _unassigned(schedule: Schedule) -> Iterator[_Case]:
    timed = {booking.section for booking in schedule.bookings}
    if any(section.professors for section in schedule.sections):
        for s in schedule.sections:
            taught = any(each.professors for each in schedule.classes[s.cross_list or s])
            if not taught and (s in timed or s.pattern):
                yield (
                    "unassigned-professor",
                    s,
                    s.title,
                    s.row.at("professor", label="has no professor"),
                )

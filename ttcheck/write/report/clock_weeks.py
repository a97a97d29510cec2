"""The weeks of a term by the clock, drawn to scale: a period of the drawing is a quarter hour."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from ttcheck.data import Data
from ttcheck.schedule import Booking, Schedule
from ttcheck.wording.clashes import dates_text
from ttcheck.words import DAY_LETTERS, count
from ttcheck.write.report.view import QUARTER, Kind, Lesson, WeekView
from ttcheck.write.report.weeks import Weeks
from ttsolve.model.term import Room, Section, Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Span, Week

DAYTIME = Span(8 * 60, 18 * 60)  # on five days: what a room's use is a share of
DAYTIME_HOURS = 5 * (DAYTIME.end - DAYTIME.start) // 60


def weeks_of(data: Data, timetable: Timetable, bookings: Sequence[Booking]) -> Weeks:
    if data.schedule is None:
        return Weeks(data, timetable)
    return ClockWeeks(data, data.schedule, timetable, bookings)


def as_typed(term: Term, schedule: Schedule) -> Term:
    """The term with the sections and rooms of its export, in place of the model's."""
    sections = (
        Section(
            s.name,
            s.course,
            next(iter(s.professors), None),
            0,
            s.capacity or 0,
            None,
            co_teachers=s.professors[1:],
        )
        for s in schedule.sections
    )
    typed = [
        *(b.room for b in schedule.bookings if b.room),
        *(r for s in schedule.sections for r in s.rooms),
    ]
    rooms = {name: Room(name, schedule.seats.get(name, 0), "") for name in sorted(typed)}
    rooms |= {
        room.name: room for room in term.rooms if schedule.seats.get(room.name) == room.capacity
    }
    return replace(term, sections=tuple(sections), rooms=tuple(rooms.values()))


def clock_week(bookings: Iterable[Booking], step: int) -> Week:
    """Periods of `step` minutes, over the whole hours and the days that the meetings take."""
    slots = {booking.slot for booking in bookings}
    first = min((slot.start for slot in slots), default=DAYTIME.start) // 60 * 60
    last = -(-max((slot.end for slot in slots), default=DAYTIME.start + 60) // 60) * 60
    days = max([4, *(slot.days[-1] for slot in slots)]) + 1
    spans = tuple(Span(start, start + step) for start in range(first, last, step))
    return Week(tuple(DAY_LETTERS[:days]), len(spans), frozenset(), clock=(spans,) * days)


def hours_taken(bookings: Iterable[Booking], within: Span | None = None) -> float:
    """In a week, with meetings that overlap counted once; `within` is of Monday to Friday."""
    low, high = (0, 24 * 60) if within is None else within[:2]
    minutes = {
        (day, minute)
        for slot in {booking.slot for booking in bookings}
        for day in slot.days
        if within is None or day < 5
        for minute in range(max(low, slot.start), min(high, slot.end))
    }
    return round(len(minutes) / 60, 1)


class ClockWeeks(Weeks):
    def __init__(
        self, data: Data, schedule: Schedule, timetable: Timetable, bookings: Sequence[Booking]
    ) -> None:
        super().__init__(data, timetable)
        self._schedule, self._typed = schedule, as_typed(data.term, schedule)
        self._of: dict[tuple[str, str | None], list[Booking]] = defaultdict(list)
        for b in bookings:
            owners = [("section", b.section.name), ("course", b.section.course), ("room", b.room)]
            for owner in (*owners, *(("professor", name) for name in b.professors)):
                self._of[owner].append(b)
        # Most meetings run all term, and only the others need to say when.
        self._usual_dates = Counter(b.dates for b in bookings if b.dates.given).most_common(1)
        self._terms = len({b.dates.term for b in bookings}) > 1

    def _professors(self) -> Iterator[WeekView]:
        for name in sorted(self._typed.taught_by):
            own = self._of["professor", name]
            yield self._drawn("professor", name, f"teaches {hours_taken(own):g} hours a week", own)

    def _rooms(self) -> Iterator[WeekView]:
        for room in self._typed.rooms:
            own = self._of["room", room.name]
            share = hours_taken(own, DAYTIME) / DAYTIME_HOURS
            about = [f"type {room.room_type}"] * bool(room.room_type)
            about += [count(room.capacity, "seat")] * bool(room.capacity)
            about.append(
                f"in use {hours_taken(own):g} hours a week ({share:.0%} of weekdays, 8 to 18)"
            )
            yield self._drawn("room", room.name, ", ".join(about), own)

    def _courses(self) -> Iterator[WeekView]:
        for course, sections in self._typed.courses.items():
            if own := self._of["course", course]:
                yield self._drawn("course", course, count(len(sections), "section"), own)

    def _view(self, kind: Kind, name: str, about: str, notes: Mapping[str, str]) -> WeekView:
        own = [booking for section in notes for booking in self._of["section", section]]
        return self._drawn(kind, name, about, own, notes)

    def _drawn(
        self,
        kind: Kind,
        name: str,
        about: str,
        bookings: Sequence[Booking],
        notes: Mapping[str, str] | None = None,
    ) -> WeekView:
        week = clock_week(bookings, QUARTER)
        opens = week.clock[0][0].start
        lessons: dict[object, Lesson] = {}
        for b in bookings:
            # To the nearest quarter, so that no two meetings come to overlap.
            first, last = ((minute - opens + QUARTER // 2) // QUARTER for minute in b.slot[1:])
            first = min(first + 1, week.periods)
            note = ", ".join(filter(None, [self._dates_note(b), (notes or {}).get(b.section.name)]))
            for day in b.slot.days:
                key = (day, b.slot[1:], b.section, b.room, b.dates)
                staff = dict.fromkeys(
                    (*(lessons[key].section.staff if key in lessons else ()), *b.professors)
                )
                section = replace(
                    self._typed.section[b.section.name], professor=None, co_teachers=tuple(staff)
                )
                lessons[key] = Lesson(
                    section, day, first, max(first, last), b.room, note, booking=b
                )
        model = self._term.week
        named = [
            (t.day, model.span(t))
            for t in self._closed.get((kind, name), ())
            if model.span(t).named
        ]
        closed = (
            t
            for t in week.times
            for day, span in named
            if t.day == day and span.start <= week.span(t).start < span.end
        )
        ordered = tuple(sorted(lessons.values(), key=lambda lesson: (lesson.day, lesson.first)))
        remarks = tuple(self._remarks.get((kind, name), ()))
        return WeekView(kind, name, about, ordered, frozenset(closed), remarks=remarks, week=week)

    def _dates_note(self, booking: Booking) -> str:
        if self._terms and booking.dates.term:
            return booking.dates.term.upper()
        is_usual = [booking.dates] == [dates for dates, _ in self._usual_dates]
        return "" if is_usual else dates_text(booking.dates, "%b %d")

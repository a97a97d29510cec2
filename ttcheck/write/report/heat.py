"""Heat maps of how busy each period of the week is."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from ttcheck.schedule import Booking
from ttcheck.write.report.clock_weeks import clock_week
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Time, Week


@dataclass(frozen=True)
class HeatMap:
    title: str
    counts: Counter[Time]
    most: int  # the highest count possible
    week: Week | None = None  # by the clock, its hours

    def shade(self, time: Time) -> int:
        """0 for nothing, then 1 to 5 from the quietest period in use to the busiest."""
        if not self.counts[time]:
            return 0
        in_use = [count for count in self.counts.values() if count]
        least, spread = min(in_use), max(in_use) - min(in_use)
        return 1 + round(4 * (self.counts[time] - least) / spread) if spread else 3


def heat_maps(term: Term, timetable: Timetable | None, attending: str) -> list[HeatMap]:
    """Maps of the timetable, if there is one, and of the term's mandates and availability."""
    maps = list(_of_timetable(term, timetable, attending)) if timetable is not None else []
    staff = {name for section in term.sections for name in section.staff}
    mandated = Counter(
        Time(when.day, when.period)
        for section in term.sections
        for when in section.mandates
        if when.period is not None
    )
    marked = Counter(time for name in staff for time in term.marks.get(name, ()))
    of_data = [
        HeatMap("Professors who cannot or would rather not teach", marked, len(staff)),
        HeatMap("Sections fixed by a mandate", mandated, len(term.sections)),
    ]
    return maps + [each for each in of_data if each.counts or not maps]


def clock_maps(term: Term, bookings: Sequence[Booking]) -> list[HeatMap]:
    """The professors and rooms that are in use during some of each hour."""
    week = clock_week(bookings, 60)
    opens = week.clock[0][0].start
    professors, rooms = set[tuple[str, Time]](), set[tuple[str, Time]]()
    for b in bookings:
        hours = range((b.slot.start - opens) // 60, (b.slot.end - 1 - opens) // 60 + 1)
        times = [Time(day, hour + 1) for day in b.slot.days for hour in hours]
        professors.update(product(b.professors, times))
        rooms.update(product([b.room] if b.room else [], times))
    maps = ("Professors in class", professors, term.taught_by), ("Rooms in use", rooms, term.room)
    return [
        HeatMap(title, Counter(t for _, t in used), len(every), week)
        for title, used, every in maps
        if used
    ]


def room_maps(term: Term, timetable: Timetable) -> list[HeatMap]:
    """The rooms of each type that are in use, the busiest type first."""
    in_use = {(meeting.room, meeting.time) for meeting in timetable.meetings}
    maps = [
        HeatMap(
            room_type,
            Counter(t for room in rooms for t in term.week.times if (room.name, t) in in_use),
            len(rooms),
        )
        for room_type, rooms in term.rooms_of_type.items()
    ]
    return sorted(maps, key=lambda each: -each.counts.total() / each.most)


def _of_timetable(term: Term, timetable: Timetable, attending: str) -> Iterator[HeatMap]:
    students: Counter[Time] = Counter()
    for meeting in timetable.meetings:
        students[meeting.time] += timetable.enrolled[meeting.section]
    yield HeatMap(f"{attending} in class", students, sum(group.size for group in term.groups))
    busy = {(name, m.time) for m in timetable.meetings for name in term.section[m.section].staff}
    staff = {name for name, _ in busy}
    yield HeatMap("Professors in class", Counter(time for _, time in busy), len(staff))
    if term.rooms:
        rooms = sum((each.counts for each in room_maps(term, timetable)), Counter[Time]())
        yield HeatMap("Rooms in use", rooms, len(term.rooms))

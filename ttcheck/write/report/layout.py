"""A week laid out as a table with merged cells, for the page and the workbook."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ttcheck.settings import Calendar
from ttcheck.words import clock_time
from ttcheck.write.report.view import Lesson, WeekView
from ttsolve.model.week import Time, Week

Span = tuple[int, int]  # first and last period


@dataclass(frozen=True)
class Cell:
    day: int
    lane: int  # lessons that overlap in part stand side by side, each in a lane of the day
    width: int  # in lanes
    height: int  # in periods
    lessons: tuple[Lesson, ...] = ()
    closed: str = ""  # why an empty cell is not free

    @property
    def look(self) -> str:
        if not self.lessons:
            return "closed" if self.closed else "free"
        if any(lesson.against for lesson in self.lessons):
            return "against"
        return "lab" if all(lesson.section.lab for lesson in self.lessons) else "busy"


@dataclass(frozen=True)
class Layout:
    lanes: tuple[int, ...]  # by day
    rows: tuple[tuple[Cell, ...], ...]  # by period, the cells that start in it, left to right

    @property
    def lines_a_row(self) -> float:
        """By the clock, what the fullest cell needs. With all rows that tall, it is to scale."""
        cells = (cell for row in self.rows for cell in row if cell.height > 2)
        needs = (sum(2.3 + bool(x.note) for x in cell.lessons) / cell.height for cell in cells)
        return round(min(3.0, max([1.0, *needs])), 1)


def lay_out(week: Week, view: WeekView) -> Layout:
    week = view.week or week
    days = [_lanes([x for x in view.lessons if x.day == day]) for day in range(len(week.days))]
    rows: list[list[Cell]] = [[] for _ in range(week.periods)]
    for day, lanes in enumerate(days):
        for period, cell in sorted(_cells(week, view, day, lanes), key=lambda pair: pair[1].lane):
            rows[period - 1].append(cell)
    return Layout(tuple(map(len, days)), tuple(map(tuple, rows)))


def closed_word(week: Week, view: WeekView, time: Time) -> str:
    return "blocked" if time in week.blocked else "unavailable" if time in view.closed else ""


def clock_times(calendar: Calendar | None, period: int) -> str:
    """`08:00-08:50`, where the term has a calendar."""
    if calendar is None:
        return ""
    return "-".join(f"{time:%H:%M}" for time in calendar.clock[period - 1])


def hour_at(week: Week, period: int) -> str:
    """By the clock, `09:00` for a period that begins the hour, and otherwise nothing."""
    start = week.span(Time(0, period)).start
    return "" if start % 60 else clock_time(start)


def _lanes(lessons: list[Lesson]) -> list[dict[Span, list[Lesson]]]:
    """Lessons of the same span share a cell, so that a day needs few lanes."""
    spans = defaultdict(list)
    for lesson in lessons:
        spans[lesson.first, lesson.last].append(lesson)
    lanes: list[dict[Span, list[Lesson]]] = [{}]
    for span in sorted(spans):
        lane = next((lane for lane in lanes if all(last < span[0] for _, last in lane)), None)
        if lane is None:
            lanes.append(lane := {})
        lane[span] = spans[span]
    return lanes


def _with_period_notes(lessons: list[Lesson]) -> tuple[Lesson, ...]:
    """Notes the periods of long lessons in one cell, or the lower would seem to start later."""
    first, last = lessons[0].first, lessons[0].last
    if len(lessons) == 1 or first == last or lessons[0].clock:
        return tuple(lessons)
    periods = f"periods {first}-{last}"
    return tuple(replace(x, note=", ".join(filter(None, [periods, x.note]))) for x in lessons)


def _cells(
    week: Week, view: WeekView, day: int, lanes: list[dict[Span, list[Lesson]]]
) -> Iterator[tuple[int, Cell]]:
    taken = {
        (period, number)
        for number, lane in enumerate(lanes)
        for first, last in lane
        for period in range(first, last + 1)
    }

    def spread(lane: int, first: int, last: int) -> int:
        """Take this lane and the free ones to its right."""
        periods, end = range(first, last + 1), lane + 1
        while end < len(lanes) and all((period, end) not in taken for period in periods):
            end += 1
        taken.update((period, each) for period in periods for each in range(lane, end))
        return end - lane

    for number, lane in enumerate(lanes):
        for (first, last), lessons in lane.items():
            width = spread(number, first, last)
            yield first, Cell(day, number, width, last - first + 1, _with_period_notes(lessons))
    for time in week.times_on(day):
        for number in range(len(lanes)):
            if (time.period, number) not in taken:
                last, word = time.period, closed_word(week, view, time)
                # By the clock, the free quarters of an hour are one cell.
                while (
                    view.week
                    and last % 4
                    and (last + 1, number) not in taken
                    and word == closed_word(week, view, Time(day, last + 1))
                ):
                    last += 1
                width = spread(number, time.period, last)
                yield time.period, Cell(day, number, width, last - time.period + 1, (), word)

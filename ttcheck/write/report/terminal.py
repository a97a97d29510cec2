"""A week drawn in the terminal."""

from rich import box
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from ttcheck.settings import Calendar
from ttcheck.words import day_name
from ttcheck.write.findings.safe import visible
from ttcheck.write.report.layout import clock_times, closed_word, hour_at
from ttcheck.write.report.view import WeekView
from ttsolve.model.week import Time, Week


def draw_week(week: Week, view: WeekView, calendar: Calendar | None) -> RenderableType:
    week = view.week or week
    table = Table(box=box.SQUARE, show_lines=view.week is None, expand=True)
    table.add_column("", justify="right", no_wrap=True)
    for day in range(len(week.days)):
        table.add_column(Text(visible(day_name(week, day))), overflow="fold", ratio=1)
    for period in range(1, week.periods + 1):
        if view.week is not None:
            quarters = (_quarter(view, Time(day, period)) for day in range(len(week.days)))
            table.add_row(hour_at(week, period), *quarters)
            continue
        label = "\n".join(
            filter(None, [week.label(period), *clock_times(calendar, period).split("-")])
        )
        table.add_row(
            Text(visible(label)) if week.hours else label,
            *(_cell(week, view, Time(day, period)) for day in range(len(week.days))),
        )
        if period in week.breaks_after and period < week.periods:
            table.add_row("", *(Text("break", "dim") for _ in week.days))
    title = Text.assemble((visible(view.title), "bold"), f": {visible(view.about)}")
    return Group(title, table, *(Text(f"! {visible(remark)}") for remark in view.remarks))


def _quarter(view: WeekView, time: Time) -> Text:
    """By the clock, a lesson has a line for each quarter hour, and its last takes what is left."""
    lines: list[Text] = []
    for lesson in view.lessons:
        if time in lesson.times:
            texts = [*map(visible, view.lines(lesson))][time.period - lesson.first :] or [""]
            text = ", ".join(texts) if time.period == lesson.last else texts[0]
            if any(x is not lesson and {*x.times} & {*lesson.times} for x in view.lessons):
                # Lines of lessons that overlap could not be told apart.
                text = ", ".join(texts) if time.period == lesson.first else ""
            bar = "\u2503" if time.period > lesson.first else "\u250f"
            if text or not lines:
                lines.append(
                    Text.assemble(bar, (text, "bold" if time.period == lesson.first else ""))
                )
    return Text("\n").join(lines or [Text("unavailable" * (time in view.closed), "dim")])


def _cell(week: Week, view: WeekView, time: Time) -> Text:
    lines = []
    for lesson in view.lessons:
        if time not in lesson.times:
            continue
        title, *details = map(visible, view.lines(lesson))
        if time.period > lesson.first:
            details = ["(continued)"]
        lines += [Text(title, "bold"), *map(Text, details)]
    return Text("\n").join(lines or [Text(closed_word(week, view, time), "dim")])

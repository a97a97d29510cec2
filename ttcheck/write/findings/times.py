"""The answers of `where`, drawn as a week or, by the clock, as a list."""

from collections.abc import Iterator, Sequence

from rich.text import Text

from ttcheck.data import Data
from ttcheck.wording.solved.times import TimeRecord, time_words
from ttcheck.write.findings.layout import styled

_STYLES = {"now": "bold", "free": "green", "moves": "yellow", "impossible": "red", "unknown": "dim"}
_MEANINGS = {
    "free": "only this lesson moves",
    "moves": "so many other meetings change their time or room, in the best way found",
    "impossible": "no timetable has it then",
    "unknown": "time ran out; try --at, or a longer --time-limit",
}


def week_lines(data: Data, section: str, times: Sequence[TimeRecord]) -> Iterator[Text]:
    title = data.schedule.section[section].title if data.schedule else section
    week, cells = data.term.week, [styled(time_words(x), _STYLES[x["status"]]) for x in times]
    yield styled(f"where {title} can meet:", "bold")
    if data.term.section[section].placements:
        yield from _aligned([[styled(x["time"]), at] for x, at in zip(times, cells, strict=True)])
    else:
        rows = [[Text(), *(styled(day, "bold") for day in week.days)]]
        for period in range(1, week.periods + 1):
            hour = week.hours[period - 1] if week.hours else str(period)
            rows.append([styled(hour, "bold"), *cells[period - 1 :: week.periods]])
        yield from _aligned(rows)
    yield Text()
    for status, meaning in _MEANINGS.items():
        if any(time["status"] == status for time in times):
            yield styled(f"  {status:<10}  {meaning}")
    if any(time["students"] for time in times):
        yield styled(f"  {'students':<10}  so many change to another section of a course")


def _aligned(rows: list[list[Text]]) -> Iterator[Text]:
    widths = [max(cell.cell_len for cell in column) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (x + " " * (width - x.cell_len) for x, width in zip(row, widths, strict=True))
        line = Text("  ").join([Text(), *cells])
        line.rstrip()
        yield line

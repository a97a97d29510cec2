"""What the columns of an availability table stand for: periods, days, or days and periods."""

from collections.abc import Iterator
from dataclasses import replace

from ttcheck.read.cells.times import TimeReader
from ttcheck.read.cells.values import BadValueError, tidy
from ttcheck.read.files import limits
from ttcheck.read.files.sheet import Line, Sheet
from ttcheck.read.tables.layout import Column, Layout, header_key

_PERIOD = Column(
    "period", ("per", "period number", "lesson", "slot", "block"), required=True, vague=("hour",)
)


def layout_for(sheet: Sheet, layout: Layout, times: TimeReader) -> tuple[Sheet, Layout]:
    """The layout that fits the sheet's first header, and the sheet with that header on one line."""
    for number, line in enumerate(sheet.lines[: limits.TITLE_LINES + 1]):
        if layout.header_among([line]) or period_numbers(line, layout)[:2] == [1, 2]:
            break
        below = sheet.lines[number + 1] if number + 1 < len(sheet.lines) else None
        if below is not None and (joined := _joined(line, below, layout, times)):
            sheet, line = _with_line(sheet, joined), joined
        columns = list(_time_columns(line, layout, times))
        professor = layout.column["professor"]
        if len({column.name for column in columns if column.periods}) > 1:
            named = _with_line(sheet, _with_name_header(line, layout))
            return named, replace(layout, columns=(professor, *columns))
        if _day_columns([line], layout, times):
            days = _day_columns(sheet.lines, layout, times)
            by_period = replace(layout, columns=(professor, _PERIOD, *days))
            if by_period.named_by(line.cells) & {"professor", "period"} == {"professor"} and (
                below is None or not any(_is_period(cell, times) for cell in below.cells[:1])
            ):
                return sheet, replace(layout, columns=(professor, *days))  # marks for whole days
            return sheet, by_period
    return sheet, layout


def period_numbers(line: Line, layout: Layout) -> list[int]:
    matches = filter(None, map(layout.match, line.cells))
    return [period for _, column in matches for period in column.periods]


def _is_period(cell: str, times: TimeReader) -> bool:
    try:
        return bool(times.periods(tidy(cell)))
    except BadValueError:
        return False


def _time_columns(line: Line, layout: Layout, times: TimeReader) -> Iterator[Column]:
    """A column for each header such as `Mon`, `Tue-Thu` or `Mon 1`."""
    for text in map(tidy, line.cells):
        if not text or layout.match(text):
            continue
        try:
            whens = times.read(text)
        except BadValueError:
            continue
        name = times.write(whens[0]) if len(whens) == 1 else text
        days = tuple(dict.fromkeys(when.day for when in whens))
        periods = tuple(dict.fromkeys(when.period for when in whens if when.period))
        if len(whens) == len(days) * (len(periods) or 1):
            yield Column(name, (text,), days=days, periods=periods)


def _day_columns(lines: list[Line], layout: Layout, times: TimeReader) -> list[Column]:
    """From the lines that name several days. Each grid may spell the days in its own way."""
    found: dict[str, Column] = {}
    for line in lines:
        days = [column for column in _time_columns(line, layout, times) if not column.periods]
        for column in days if len({column.name for column in days}) > 1 else ():
            earlier = found.get(column.name, column).synonyms
            found[column.name] = replace(column, synonyms=tuple({*earlier, *column.synonyms}))
    return list(found.values())


def _joined(days: Line, periods: Line, layout: Layout, times: TimeReader) -> Line | None:
    """A header of two lines, with each day above its periods, as `Mon 1`, `Mon 2` and so on."""
    numbers = period_numbers(periods, layout)
    if numbers[:2] != [1, 2] or numbers.count(1) < 2 or not _day_columns([days], layout, times):
        return None
    cells, above = [], ""
    for index, cell in enumerate(periods.cells):
        above = tidy(days.cell(index)) or above
        found = layout.match(cell)
        is_period = found is not None and found[1].periods
        cells.append(
            f"{above} {found[1].name}" if found and is_period else cell or days.cell(index)
        )
    return periods._replace(cells=cells)


def _with_name_header(line: Line, layout: Layout) -> Line:
    """The column of names needs no header where it comes first."""
    if "professor" in layout.named_by(line.cells):
        return line
    first = next(index for index, cell in enumerate(line.cells) if header_key(cell))
    cells = ["professor" if index == first - 1 else cell for index, cell in enumerate(line.cells)]
    return line._replace(cells=cells)


def _with_line(sheet: Sheet, new: Line) -> Sheet:
    lines = [new if line.number == new.number else line for line in sheet.lines]
    return replace(sheet, lines=lines)

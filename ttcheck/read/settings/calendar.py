"""`[calendar]`: the dates and clock times of the term."""

import datetime
import re
import zoneinfo
from itertools import pairwise

from ttcheck.read.cells.values import BadValueError, fold
from ttcheck.read.settings.toml_file import TomlFile, list_of, words, wrong
from ttcheck.schedule import Dates
from ttcheck.settings import Calendar
from ttcheck.words import count, weekday, weekdays
from ttsolve.model.week import Week

_LONGEST = datetime.timedelta(days=731)
_Stretch = tuple[datetime.time, datetime.time]


def read_calendar(toml: TomlFile, week: Week | None) -> Calendar | None:
    if toml.raw(("calendar",)) is None:
        return None
    first = toml.require(("calendar", "first_day"), _date)
    last = toml.require(("calendar", "last_day"), _date)
    zone = toml.require(("calendar", "time_zone"), _zone)
    holidays = toml.get(("calendar", "holidays"), list_of(_dates), ())
    if first and last and not first <= last <= first + _LONGEST:
        toml.reject(("calendar", "last_day"), "is not within the two years after first_day")
    if week is None:
        return None
    clock = () if week.clock else toml.require(("calendar", "clock"), lambda v: _clock(v, week))
    days = toml.get(("calendar", "weekdays"), lambda value: _weekdays(value, week), weekdays(week))
    if days is None and not toml.doubts(("calendar", "weekdays")):
        help = 'give the weekday of each of the week\'s days: weekdays = ["Mon", "Tue"]'
        toml.reject(("calendar", "weekdays"), "is needed where the days are not English", help)
    if not (first and last and zone and days) or clock is None or first > last:
        return None
    closed = frozenset(day for stretch in holidays for day in stretch)
    return Calendar(first, last, zone, clock, days, closed)


def read_parts(toml: TomlFile) -> dict[str, Dates]:
    """`[parts]`: the dates of each part of a term by the clock, by its folded code."""
    found = {fold(code): toml.get(("parts", code), _part, None) for code in toml.keys(("parts",))}
    return {code: Dates(first=run[0], last=run[-1]) for code, run in found.items() if run}


def _part(value: object) -> list[datetime.date]:
    if isinstance(value, dict) and len(value) == 2:  # such as first_day and last_day
        value = sorted(map(_date, value.values()))
    return _dates(value)


def _date(value: object) -> datetime.date:
    try:
        date = datetime.date.fromisoformat(str(value).strip())
    except ValueError:
        date = datetime.date.min
    if not 1970 <= date.year <= 2200:
        raise wrong(value, "a date, such as 2027-01-11")
    return date


def _dates(value: object) -> list[datetime.date]:
    """A date, `"2027-03-15..2027-03-19"` or `[2027-03-15, 2027-03-19]`."""
    ends = value if isinstance(value, list) else re.split(r"\.\.|/| to ", str(value))
    dates = [_date(end) for end in ends]
    if len(dates) not in (1, 2) or not dates[0] <= dates[-1] <= dates[0] + _LONGEST:
        raise wrong(value, "a date, or a first and a last date")
    return [dates[0] + datetime.timedelta(n) for n in range((dates[-1] - dates[0]).days + 1)]


def _zone(value: object) -> str:
    name = words(value)
    try:
        zoneinfo.ZoneInfo(name)
    except (KeyError, ValueError, OSError) as error:
        raise wrong(value, 'a time zone, such as "America/New_York"') from error
    return name


def _clock(value: object, week: Week) -> tuple[_Stretch, ...]:
    clock = list_of(_stretch)(value)
    if len(clock) != week.periods:
        had, needed = count(len(clock), "entry", "entries"), count(week.periods, "period")
        raise BadValueError(f"has {had}, but a day has {needed}")
    for number, ((_, end), (start, _)) in enumerate(pairwise(clock), 2):
        if start < end:
            problem = f"starts period {number} before period {number - 1} has ended"
            raise BadValueError(problem, "use the 24-hour clock")
    return clock


def _stretch(value: object) -> _Stretch:
    ends = value if isinstance(value, list) else re.split("[-\u2013]", str(value))
    times = [re.fullmatch(r"([01]?\d|2[0-3]):([0-5]\d)(:00)?", str(end).strip()) for end in ends]
    clock = [datetime.time(int(time[1]), int(time[2])) for time in times if time]
    if len(ends) != 2 or len(clock) != 2 or clock[0] >= clock[1]:
        raise wrong(value, 'a start and an end on the 24-hour clock, such as "13:00-13:50"')
    return clock[0], clock[1]


def _weekdays(value: object, week: Week) -> tuple[int, ...]:
    names = list_of(words)(value)
    numbers = tuple(number for name in names if (number := weekday(name)) is not None)
    if not len(set(numbers)) == len(names) == len(week.days):
        raise wrong(value, f"{len(week.days)} different English weekdays, one for each day")
    return numbers

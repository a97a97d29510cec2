"""Times of day as registrars' systems write them, to minutes since midnight."""

import re
from functools import lru_cache
from typing import NamedTuple

from ttcheck.read.cells.values import BadValueError, fold

_NOON, _DAY = 12 * 60, 24 * 60
_TIME = (
    r"(?:noon|midnight|(?:\d\d?[:.h]\d\d(?::\d\d(?:\.\d+)?)?|\d{1,4})"
    r"(?: ?(?:[ap]\.?m\b\.?|noon\b)|[apn]\b| [apn]\b(?! \w*\d))?)"
)
RANGE = re.compile(
    rf"(?<![\d:/.])({_TIME}) ?(?:[-\u2010-\u2015\u2212]+|to) ?({_TIME})(?![\d:/])", re.IGNORECASE
)
# A workbook or a database may put a date before a time.
_PARTS = re.compile(
    r"(?:\d+[-/]\d+[-/]\d+[ t])?"
    r"(?:(\d\d?)[:.h](\d\d)(?:[:.]\d\d(?:\.\d+)?)?|(\d\d?)(\d\d)(?:\.0)?|(\d\d?))"
    r" ?(?:([ap])\.? ?(?:m\.?)?|n|noon)?"
)
_HELP = "write it as 09:00 or 1:30 PM"


class TimeOfDay(NamedTuple):
    minutes: int
    # False for 1:30 and 130, which a 12-hour clock writes for the afternoon.
    certain: bool


@lru_cache(maxsize=4096)
def read_time(text: str) -> TimeOfDay:
    plain = fold(text).removeprefix("'")
    if plain in ("noon", "midnight"):
        return TimeOfDay(_NOON if plain == "noon" else _DAY, True)
    if re.fullmatch(r"0\.(\d|\d{3,})|0\.[27]5", plain):  # a spreadsheet's fraction of a day
        return TimeOfDay(round(float(plain) * _DAY), True)
    if not (parts := _PARTS.fullmatch(plain)):
        raise BadValueError("is not a time of day", _HELP)
    hour, minute = int(parts[1] or parts[3] or parts[5]), int(parts[2] or parts[4] or 0)
    if parts[6] and hour <= 12:
        hour = hour % 12 + 12 * (parts[6] == "p")
    if minute > 59 or hour * 60 + minute > _DAY or (parts[6] == "a" and hour > 12):
        raise BadValueError("is not a time of day", _HELP)
    return TimeOfDay(hour * 60 + minute, bool(parts[6]) or not 1 <= hour <= 12)


def read_range(text: str) -> tuple[TimeOfDay, TimeOfDay]:
    if not (ends := RANGE.fullmatch(re.sub(r" [ECMP][SD]?T$", "", text))):
        raise BadValueError("is not a start and an end", "write it as 09:00-09:50 or 1-2:15 PM")
    start, end = read_time(ends[1]), read_time(ends[2])
    if not start.certain and re.search("[apn]", fold(ends[2])):  # 1130-1PM, and 1-2:15PM
        later = start.minutes % _NOON + _NOON
        start = TimeOfDay(later if later < end.minutes else start.minutes, True)
    return start, end


def in_minutes(start: TimeOfDay, end: TimeOfDay, *, twelve_hour: bool) -> tuple[int, int]:
    """On a 12-hour clock with no AM or PM, classes start from 7:00 to 6:59."""
    first, last = start.minutes, end.minutes
    if twelve_hour and not start.certain and first < 7 * 60:
        first += _NOON
    afternoon = last < 7 * 60 or first >= _NOON  # or else it does end before it starts
    if twelve_hour and not end.certain and afternoon and last <= first < last + _NOON <= _DAY:
        last += _NOON
    return first, _DAY if last == 0 < first else last


def read_length(text: str) -> int:
    """Minutes, or `1:15`, or `1.5 hours`."""
    plain = fold(text)
    if found := re.fullmatch(r"(\d{1,4})(?:\.0)? ?(?:m|mins?|minutes)?", plain):
        return int(found[1])
    if found := re.fullmatch(r"(\d\d?)(?::|h ?)([0-5]\d)(?::00|m| ?min)?", plain):
        return int(found[1]) * 60 + int(found[2])
    if found := re.fullmatch(r"(\d\d?(?:\.\d+)?) ?(?:h|hrs?|hours?)", plain):
        return round(float(found[1]) * 60)
    raise BadValueError("is not a length of time", "write it in minutes, such as 75")

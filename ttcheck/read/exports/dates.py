"""Dates as registrars' systems write them."""

import datetime as dt
import re
from collections.abc import Iterable
from functools import lru_cache

from ttcheck.read.cells.values import BadValueError, fold

NO_YEAR = 1904  # stands for a year that was not typed; it has a 29 February
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?:{'|'.join(_MONTHS)})[a-z]*\.?"
_DATE = (
    r"(?:\d{4}[-/]\d\d?[-/]\d\d?|\d\d?/\d\d?(?:/\d{4}|/\d\d)?|\d\d?[-.]\d\d?[-.](?:\d{4}|\d\d)|"
    rf"\d\d?[- ]?{_MONTH}(?:[- ]?(?:\d{{4}}|\d\d))?|{_MONTH} \d\d?(?:,? \d{{4}})?)"
)
DATE_RANGE = re.compile(
    rf"\(?(?<![\w:/])({_DATE}) ?(?:[-\u2010-\u2015]|to|thru|through) ?({_DATE})(?![\d:/])\)?",
    re.IGNORECASE,
)
_TIME_AFTER = re.compile(r"[ t]\d\d?:\d\d.*")
_SERIAL_ZERO = dt.date(1899, 12, 30)


def day_comes_first(texts: Iterable[str]) -> bool:
    """Whether some date can only be day/month, and none can only be month/day."""
    pattern = re.compile(r"(?<![\d/.-])(\d\d?)([/.-])(\d\d?)\2\d")
    pairs = [(int(m[1]), int(m[3])) for text in texts for m in pattern.finditer(text)]
    return sum(first > 12 for first, _ in pairs) > sum(second > 12 for _, second in pairs)


@lru_cache(maxsize=4096)
def read_date(text: str, day_first: bool = False) -> dt.date:
    plain = _TIME_AFTER.sub("", fold(text))
    try:
        if re.fullmatch(r"[45]\d{4}", plain):  # a spreadsheet's count of days
            return _SERIAL_ZERO + dt.timedelta(int(plain))
        if re.fullmatch(r"20\d{6}", plain):
            return dt.date.fromisoformat(plain)
        if re.fullmatch(_DATE, plain):
            return _date(plain, day_first)
    except ValueError:
        pass
    raise BadValueError("is not a date", "write it as 2027-01-11")


def read_dates(text: str, day_first: bool = False) -> tuple[dt.date, dt.date]:
    """A first and a last date, or one date."""
    found = DATE_RANGE.fullmatch(text)
    first, last = found.groups() if found else (text, text)
    return read_date(first, day_first), read_date(last, day_first)


def _date(text: str, day_first: bool) -> dt.date:
    numbers = [int(number) for number in re.findall(r"\d+", text)]
    if name := re.search("[a-z]{3}", text):
        numbers.insert(0, _MONTHS.index(name[0]) + 1)
    elif numbers[0] > 999:
        numbers.append(numbers.pop(0))
    elif day_first:
        numbers[:2] = numbers[1], numbers[0]
    month, day, year = (*numbers, NO_YEAR)[:3]
    return dt.date(year + 2000 * (year < 100), month, day)

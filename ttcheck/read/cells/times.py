"""Times as people type them, read against the term's week."""

import re
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress

from ttcheck.read.cells.values import BadValueError, fold, items, not_a, tidy
from ttcheck.words import WEEKDAYS, count, listed, weekday, weekdays
from ttsolve.model.week import Time, Week, When

_PERIODS = r"[ .,:_/@-]*(?:(?:periods?|per|pd|p)[ .]*)?(\d{1,4}(?: ?[-/&+,] ?\d{1,4})*)(?!\d)"
_CLOCK = re.compile(r"(?<![\d.])\d\d?([:.][0-5]\d(?![\d.])| ?[ap]\.?m\b)")
_EVERY_DAY = re.compile(rf"(?:all days|all week|every ?day|daily|all)({_PERIODS})?")
_THROUGH = re.compile(r"(?<=[^\W\d]) (?:to|through|thru) (?=[^\W\d])")
_PERIOD_LABEL = re.compile(
    r"(?:(?:periods?|per|pd|p|lesson|block)[ .]*)?(\d{1,4}(?: ?[-/&+,] ?\d{1,4})*)"
    r"(?:st|nd|rd|th|\.0?)?(?: period)?(?: ?\(.*\)| \d\d?:\d\d.*)?"
)


class OutsideWeekError(BadValueError):
    """A day or a period that is well written, but that the week does not have."""


class TimeReader:
    """Reads `T3`, `Tue 3`, `tuesday-3`, `MWF2`, `M1-2`, `T`, `Tue-Thu` and `All 7`."""

    def __init__(self, week: Week) -> None:
        self.week = week
        self._days = _spellings(week)
        self._day = re.compile("|".join(map(re.escape, sorted(self._days, key=len, reverse=True))))
        day = f"(?:{self._day.pattern})"
        # Where days are numbers, a second number is the period and never another day.
        more = "" if any(name[0].isdigit() for name in self._days) else rf"(?:[ ./&+~-]*{day})*"
        self._has_numbered_days = any(name[-1].isdigit() for name in week.days)
        self._example = week.code(week.times[0])
        self._clause = re.compile(rf"({day}{more})(?:{_PERIODS})?[ ./&+]*")
        self._codes: dict[str, list[When]] = defaultdict(list)
        for when in (*map(When, range(len(week.days))), *(When(*time) for time in week.times)):
            self._codes[fold(week.code(when))].append(when)

    def day(self, text: str) -> int:
        day = self._days.get(fold(text).rstrip(".:"))
        if day is None:
            raise BadValueError("is not a day of the week", self._the_days())
        return day

    def days(self, text: str) -> tuple[int, ...]:
        """One day or several: `Tue`, `Tue-Thu`, `Mon, Wed`, `MWF` or `All`."""
        with suppress(BadValueError):
            return (self.day(text),)
        try:
            whens = [when for entry in items(text) for when in self.read(entry)]
        except BadValueError:
            if "-" in fold(text):
                raise
            whens = []
        if not whens or any(when.period for when in whens):
            raise BadValueError("is not a day of the week", self._the_days())
        return tuple(sorted({when.day for when in whens}))

    def periods(self, text: str) -> tuple[int, ...]:
        """One period or several: `3`, `P3`, `3rd`, `1-4` or `All`."""
        if fold(text) in ("all", "all day"):
            return tuple(range(1, self.week.periods + 1))
        if found := _PERIOD_LABEL.fullmatch(fold(text)):
            return tuple(self._periods(found[1]))
        help = f"write the period's number, from 1 to {self.week.periods}"
        raise BadValueError(not_a("a period", text), help)

    def read(self, text: str) -> list[When]:
        """What one entry of a list says."""
        plain = fold(tidy(text))
        if exact := self._codes.get(plain):
            if len(exact) > 1:
                raise BadValueError("could be two times", "put a space between day and period")
            return list(exact)
        if _CLOCK.search(plain) and not self._has_numbered_days:
            help = f"write the period's number instead, such as {self._example}"
            raise BadValueError("gives a time of the clock", help)
        if every := _EVERY_DAY.fullmatch(plain):
            each = self._periods(every[2]) if every[1] else [None]
            return [When(day, period) for day in range(len(self.week.days)) for period in each]
        plain = _THROUGH.sub("~", plain)
        plain = re.sub(r"\b([^\W\d]+) ?(\d+) ?- ?\1 ?(?=\d)", r"\1\2-", plain)  # M1-M3
        plain = plain.replace(" and ", "&")
        found: list[When] = []
        position = 0
        while position < len(plain) or not found:
            clause = self._clause.match(plain, position)
            if clause is None:
                help = f"write a day and a period, such as {self._example}; {self._the_days()}"
                raise BadValueError(not_a("a time", text), help)
            periods = [None] if clause[2] is None else self._periods(clause[2])
            found += [When(day, period) for day in self._run(clause[1]) for period in periods]
            position = clause.end()
        return found

    def write(self, when: When | Time) -> str:
        """The shortest spelling that reads back as this time."""
        code = self.week.code(when)
        if len(self._codes[fold(code)]) == 1 or when.period is None:
            return code
        return f"{self.week.days[when.day]} {when.period}"

    def covered(self, whens: Iterable[When]) -> frozenset[Time]:
        """The periods that these times take in; a day alone is all of its periods."""
        return frozenset(
            time
            for day, period in whens
            for time in (self.week.times_on(day) if period is None else [Time(day, period)])
        )

    def _run(self, text: str) -> list[int]:
        names = self._day.findall(text)
        spelt = [self._days[name] for name in names]
        days = [day for day in spelt if day is not None]
        if len(days) < len(spelt):
            raise OutsideWeekError("names a day that the week does not have", self._the_days())
        if len(set(days)) < len(days):
            raise BadValueError("names one day twice", self._the_days())
        between = self._day.sub("", text)
        dashes = between.count("-") + between.count("~")
        # T-Th and M-W are also written for two days; Tue-Thu is not.
        if dashes == 1 and len(days) == 2 and ("~" in between or min(map(len, names)) > 2):
            if days[0] > days[1]:
                raise BadValueError("runs backwards", "put the earlier day first")
            return list(range(days[0], days[1] + 1))
        if "~" in between:
            raise BadValueError("mixes a stretch of days with others", "name each day")
        if dashes == 1 and days == [0, len(self.week.days) - 1]:
            return list(range(len(self.week.days)))
        if dashes == 1 and days != list(range(days[0], days[-1] + 1)):
            raise BadValueError("could mean those days, or all between them", "name each day")
        return days

    def _periods(self, text: str) -> list[int]:
        periods: list[int] = []
        for stretch in re.split("[/&+,]", text):
            ends = [int(number) for number in stretch.split("-")]
            if outside := [end for end in ends if not 1 <= end <= self.week.periods]:
                raise OutsideWeekError(
                    f"names period {outside[0]}, but a day has "
                    f"{count(self.week.periods, 'period')}, counted from 1",
                    "correct the time, or set [week] periods in ttcheck.toml",
                )
            if ends != sorted(ends):
                raise BadValueError("runs backwards", "put the earlier period first")
            periods += range(ends[0], ends[1] + 1) if len(ends) == 2 else ends
        return list(dict.fromkeys(periods))

    def _the_days(self) -> str:
        return f"the days are {listed(self.week.days)} ([week] days in ttcheck.toml)"


def _spellings(week: Week) -> dict[str, int | None]:
    """Each way to write a day. An English weekday that the week lacks gives None."""
    spellings: dict[str, int | None] = {}
    if (numbers := weekdays(week)) is not None:
        position = {number: day for day, number in enumerate(numbers)}
        for number, name in enumerate(WEEKDAYS):
            forms = [f"{name.lower()}s"[:length] for length in range(2, len(name) + 2)]
            forms += {"Wednesday": ["weds"], "Thursday": ["thr"]}.get(name, [])
            forms += [letter for letter in "mtwrhfsu" if weekday(letter) == number]
            spellings |= dict.fromkeys(forms, position.get(number))
    return spellings | {fold(name): day for day, name in enumerate(week.days)}

"""Counts, lists and times as people say them."""

import re
from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby

from ttsolve.model.week import Time, Week, When

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_LONGEST_HEADLINE = 200
_LIKE_ACTIVITIES = re.compile(r"(#\d+)( [^#]{1,200}\))(?=(?:,| and| or) #\d+\2)")
DAY_LETTERS = "MTWRFSU"
_LETTERS = {"m": 0, "t": 1, "w": 2, "r": 3, "h": 3, "f": 4, "s": 5, "u": 6}


def count(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(items: Iterable[str], joiner: str = "and", most: int | None = None) -> str:
    """`A, B and C`; past `most` items, `A, B and 7 more`."""
    names = list(items)
    if most is not None and len(names) > most + 1:
        names[most:] = [f"{len(names) - most:,} more"]
    return f" {joiner} ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def folded(text: str) -> str:
    """`#1 Maths (Ada / 9A) and #2 Maths (Ada / 9A)` as `#1 and #2 Maths (Ada / 9A)`."""
    return _LIKE_ACTIVITIES.sub(r"\1", text)


def headline(sentence: str, ending: str = "") -> str:
    """A long sentence loses its last clauses or some names, which the cited cells tell as well."""
    room = _LONGEST_HEADLINE - len(ending)
    if len(sentence) <= room or len(sentence := folded(sentence)) <= room:
        return sentence + ending
    lists, but, shortage = sentence.partition(", but ")
    after = len(lists) if but else room // 3
    cuts = (sentence.rfind(mark, after, room) for mark in ("; ", ", given ", ": "))
    if cut := next((cut for cut in cuts if cut > 0), None):
        return sentence[:cut] + ending
    # What follows "but" is the point, so it is the list of names before it that gives way.
    point = but + re.split("[;:] ", shortage)[0] if but else ""
    if len(point) > room // 2:
        lists, point = sentence, ""
    if len(lists + point) > room:
        lists = lists[: room - len(point) - 4].rsplit(" ", 1)[0]
        lists = re.sub(r" \([^()]*$", "", lists).rstrip(",") + " ..."  # no bracket is left open
    return lists + point + ending


def clock_time(minutes: int) -> str:
    return f"{minutes // 60:02}:{minutes % 60:02}"


def clock_range(start: int, end: int) -> str:
    return f"{clock_time(start)}-{clock_time(end)}"


def weekday(name: str) -> int | None:
    """The English weekday that a day's name stands for, Monday being 0."""
    key = name.casefold()
    if len(key) == 1:
        return _LETTERS.get(key)
    return next((n for n, day in enumerate(WEEKDAYS) if day.casefold().startswith(key)), None)


def weekdays(week: Week) -> tuple[int, ...] | None:
    """The week's days as weekdays, where all of them read as such, and in order.

    In another language's week, `M` or `S` need not mean what it does in English.
    """
    numbers = [n for name in week.days if (n := weekday(name)) is not None]
    from_first = [(n - numbers[0]) % 7 for n in numbers]
    in_order = len(numbers) == len(week.days) and from_first == sorted(set(from_first))
    return tuple(numbers) if in_order else None


def day_name(week: Week, day: int) -> str:
    numbers = weekdays(week)
    return week.days[day] if numbers is None or week.hours else WEEKDAYS[numbers[day]]


def time_name(week: Week, time: Time | When) -> str:
    """`Tuesday, period 3`, or `Tuesday`."""
    day = day_name(week, time.day)
    if week.clock and time.period is not None:
        return f"{day} {clock_range(*week.span(Time(time.day, time.period))[:2])}"
    if week.hours and time.period is not None:
        return f"{day} {week.hours[time.period - 1]}"
    return day if time.period is None else f"{day}, period {time.period}"


def time_codes(week: Week, times: Iterable[Time]) -> list[str]:
    """Times folded into stretches: `M1-3`, `T5`, `all Friday`; or `MWF 09:00-09:50`."""
    if week.clock:
        return _clock_codes(week, set(times))
    codes = []
    ordered = enumerate(sorted(set(times)))
    for _, pairs in groupby(ordered, lambda pair: (pair[1].day, pair[1].period - pair[0])):
        run = [time for _, time in pairs]
        if len(run) == week.periods:
            codes.append(f"all {day_name(week, run[0].day)}")
        elif week.hours:
            last = f" to {week.hours[run[-1].period - 1]}" if run[1:] else ""
            codes.append(time_name(week, run[0]) + last)
        else:
            codes.append(week.code(run[0]) + (f"-{run[-1].period}" if len(run) > 1 else ""))
    return codes


def _clock_codes(week: Week, times: set[Time]) -> list[str]:
    named = {time for time in times if week.span(time).named}
    stretches: list[list[int]] = []
    for day, start, end in sorted((time.day, *week.span(time)[:2]) for time in named or times):
        if stretches and stretches[-1][0] == day and start <= stretches[-1][2]:
            stretches[-1][2] = max(end, stretches[-1][2])
        elif start < end:
            stretches.append([day, start, end])
    days: dict[tuple[int, int], str] = defaultdict(str)
    for day, start, end in stretches:
        days[start, end] += week.days[day]
    return [
        f"{letters} {'all day' if end - start == 24 * 60 else clock_range(start, end)}"
        for (start, end), letters in days.items()
    ]

"""The kinds that hold between the lessons of different sections."""

from collections.abc import Callable

from ttcheck.constraints.kind import Columns, Kind
from ttcheck.constraints.phrases import Phrases
from ttcheck.words import count, listed
from ttsolve.constraints.consecutive import Consecutive
from ttsolve.constraints.days_between import MaxDaysBetween, MinDaysBetween
from ttsolve.constraints.periods_between import PeriodsBetween
from ttsolve.constraints.same_day import AdjacentIfSameDay, BeforeIfSameDay, SameDay
from ttsolve.constraints.same_start import SamePeriod, SameStart


def _must(words: str) -> Callable[[Phrases], str]:
    return lambda p: f"{p.sections} {p.must} {words}"


def _pairs(words: str) -> Callable[[int], str]:
    return lambda n: f"{count(n, 'pair')} of lessons {words}"


def _compared(meaning: str) -> Columns:
    example = {"sections": "GYM-1; SWIM-1"}
    return Columns(meaning, "pair of lessons that do not", example, sections="compared")


def _consecutive(p: Phrases) -> str:
    assert isinstance(p.constraint, Consecutive)
    order = "in that order" if p.constraint.in_order else "in any order"
    return f"{p.sections} {p.must} follow one another directly, {order}"


def _periods_between(p: Phrases) -> str:
    assert isinstance(p.constraint, PeriodsBetween)
    if not p.constraint.limit:
        return f"{p.sections} {p.must} not overlap"
    order = ", where they come in the stated order" if p.constraint.in_order else ""
    return f"{p.sections} {p.must} have at least {p.limit('period')} between them{order}"


def _before(p: Phrases) -> str:
    assert isinstance(p.constraint, BeforeIfSameDay)
    sides = zip(*p.constraint.bound(), strict=True)
    names = [listed(dict.fromkeys(side), most=2) for side in sides]
    return f"on a day that they share, {f' {p.must} come before '.join(names) or p.sections}"


KINDS = (
    Kind(
        MinDaysBetween,
        statement=lambda p: f"{p.sections} {p.must} be at least {p.limit('day')} apart",
        excess=lambda n: f"them {count(n, 'day')} too close",
        columns=Columns(
            meaning="lessons of different sections lie at least `limit` days apart",
            unit="day too close, for each two lessons",
            example={"sections": "GYM-1; SWIM-1", "limit": "1"},
            sections="compared",
            limit=True,
        ),
    ),
    Kind(
        MaxDaysBetween,
        statement=lambda p: f"{p.sections} {p.must} be at most {p.limit('day')} apart",
        excess=lambda n: f"them {count(n, 'day')} too far apart",
    ),
    Kind(
        PeriodsBetween,
        statement=_periods_between,
        excess=lambda n: f"them {count(n, 'period')} too close",
        columns=Columns(
            meaning="on a day that they share, at least `limit` periods lie between the sections",
            unit="period too close, for each two lessons",
            example={"sections": "GYM-1; SWIM-1", "limit": "1"},
            sections="compared",
            limit=True,
        ),
    ),
    Kind(
        SameStart,
        _must("start at the same time"),
        _pairs("starting apart"),
        _compared("the sections, of one lesson each, start at the same time"),
    ),
    Kind(SamePeriod, _must("start in the same period of the day"), _pairs("in different periods")),
    Kind(
        SameDay,
        _must("be on the same day"),
        _pairs("on different days"),
        _compared("the sections, of one lesson each, meet on the same day"),
    ),
    Kind(
        AdjacentIfSameDay,
        _must("be back to back on a day that they share"),
        _pairs("apart"),
        _compared("lessons of the sections that share a day are back to back"),
    ),
    Kind(BeforeIfSameDay, _before, _pairs("out of order")),
    Kind(Consecutive, _consecutive, _pairs("that do not follow")),
)

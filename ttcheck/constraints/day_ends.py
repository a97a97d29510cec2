"""The kinds about when somebody's days begin and end."""

from ttcheck.constraints.kind import PEOPLE, Columns, Kind
from ttcheck.words import count
from ttsolve.constraints.early_start import EarlyStart
from ttsolve.constraints.max_span import MaxSpan
from ttsolve.constraints.max_whole_days import MaxWholeDays
from ttsolve.constraints.min_rest import MinRest

KINDS = (
    Kind(
        EarlyStart,
        statement=lambda p: (
            f"{p.who} {p.must} begin each {p.day} in the first open period"
            + (f", or {p.limit('time')} in the second" if p.constraint.limit else "")
        ),
        excess=lambda n: f"them starting {count(n, 'period')} too late",
    ),
    Kind(
        MaxSpan,
        statement=lambda p: (
            f"{p.who} {p.may} have {p.at_most('period')} from a day's first lesson to its last"
        ),
        excess=lambda n: f"{count(n, 'period')} too many",
        columns=Columns(
            meaning="at most `limit` periods from the start of a day's first lesson to its end",
            unit="period too many",
            example={"professor": "*", "limit": "6"},
            who=PEOPLE,
            limit=True,
        ),
    ),
    Kind(
        MinRest,
        statement=lambda p: f"{p.who} {p.must} rest {p.limit('period')} from one day to the next",
        excess=lambda n: f"{count(n, 'period')} of rest too few",
        columns=Columns(
            meaning="at least `limit` free periods from a day's last lesson to the next's first",
            unit="period of rest too few",
            example={"professor": "*", "limit": "1"},
            who=PEOPLE,
            limit=True,
        ),
    ),
    Kind(
        MaxWholeDays,
        statement=lambda p: f"{p.who} {p.may} work morning and afternoon on {p.at_most('day')}",
        excess=lambda _: "too many whole days",
    ),
)

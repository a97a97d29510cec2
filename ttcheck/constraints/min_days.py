"""At least so many days with a busy period."""

from ttcheck.constraints.kind import PEOPLE, Columns, Kind
from ttcheck.words import count
from ttsolve.constraints.min_days import MinDays

KIND = Kind(
    MinDays,
    statement=lambda p: f"{p.who} {p.must} have lessons{p.of}{p.at} on at least {p.limit(p.day)}",
    excess=lambda n: f"{count(n, 'day')} too few",
    columns=Columns(
        meaning="lessons on at least `limit` days",
        unit="day too few",
        example={"group": "*", "limit": "5"},
        who=PEOPLE,
        limit=True,
        at="optional",
    ),
)

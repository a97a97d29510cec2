"""At most so many days with a busy period."""

from ttcheck.constraints.kind import PEOPLE, Columns, Kind
from ttcheck.words import count
from ttsolve.constraints.max_days import MaxDays

KIND = Kind(
    MaxDays,
    statement=lambda p: f"{p.who} {p.may} have lessons{p.of}{p.at} on {p.at_most(p.day)}",
    excess=lambda n: f"{count(n, 'day')} too many",
    columns=Columns(
        meaning="lessons on at most `limit` days",
        unit="day too many",
        example={"professor": "Noether", "limit": "3"},
        who=PEOPLE,
        limit=True,
        at="optional",
    ),
)

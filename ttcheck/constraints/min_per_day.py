"""At least so many busy periods on a day that has any."""

from ttcheck.constraints.kind import PEOPLE, Columns, Kind
from ttcheck.words import count
from ttsolve.constraints.min_per_day import MinPerDay

KIND = Kind(
    MinPerDay,
    statement=lambda p: (
        f"{p.who} {p.must} have at least {p.limit('period')}{p.of}{p.at} on a {p.day} with any"
    ),
    excess=lambda n: f"{count(n, 'period')} too few",
    columns=Columns(
        meaning="at least `limit` busy periods on each day that has any",
        unit="period too few",
        example={"professor": "*", "limit": "2"},
        who=PEOPLE,
        limit=True,
        at="optional",
    ),
)

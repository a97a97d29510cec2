"""At most so many busy periods a day."""

from ttcheck.constraints.kind import PEOPLE, Columns, Kind
from ttcheck.words import count
from ttsolve.constraints.max_per_day import MaxPerDay

KIND = Kind(
    MaxPerDay,
    statement=lambda p: f"{p.who} {p.may} have {p.at_most('period')}{p.of} a {p.day}{p.at}",
    excess=lambda n: f"{count(n, 'period')} too many",
    columns=Columns(
        meaning="at most `limit` busy periods a day",
        unit="period too many",
        example={"group": "9A", "sections": "sport", "limit": "2"},
        who=PEOPLE,
        limit=True,
        at="optional",
    ),
)

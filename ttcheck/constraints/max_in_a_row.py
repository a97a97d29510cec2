"""At most so many busy periods in a row."""

from ttcheck.constraints.kind import PEOPLE, Columns, Kind
from ttcheck.words import count
from ttsolve.constraints.max_in_a_row import MaxInARow

KIND = Kind(
    MaxInARow,
    statement=lambda p: f"{p.who} {p.may} have {p.at_most('period')}{p.of} in a row",
    excess=lambda n: f"{count(n, 'period')} too many in a row",
    columns=Columns(
        meaning="at most `limit` busy periods in a row; a break ends a run",
        unit="period too many",
        example={"professor": "*", "limit": "3"},
        who=PEOPLE,
        limit=True,
    ),
)

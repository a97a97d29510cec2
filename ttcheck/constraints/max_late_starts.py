"""At most so many days that begin later than the first period."""

from ttcheck.constraints.kind import PEOPLE, Columns, Kind
from ttcheck.words import count
from ttsolve.constraints.max_late_starts import MaxLateStarts

KIND = Kind(
    MaxLateStarts,
    statement=lambda p: (
        f"{p.who} {p.may} begin lessons{p.of} after the first period on {p.at_most('day')}"
    ),
    excess=lambda n: f"{count(n, 'late start')} too many",
    columns=Columns(
        meaning="at most `limit` days begin after the first period that is open to them",
        unit="late start too many",
        example={"group": "*", "limit": "0"},
        who=PEOPLE,
        limit=True,
    ),
)

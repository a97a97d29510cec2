"""At most so many gaps on each day."""

from ttcheck.constraints.kind import PEOPLE, Columns, Kind
from ttcheck.words import count
from ttsolve.constraints.max_gaps import MaxGapsPerDay

KIND = Kind(
    MaxGapsPerDay,
    statement=lambda p: (
        f"{p.who} {p.may} have {p.at_most('gap')} between lessons{p.of} in a {p.day}"
    ),
    excess=lambda n: f"{count(n, 'gap')} too many",
    columns=Columns(
        meaning="at most `limit` gaps on each day",
        unit="gap too many",
        example={"professor": "*", "limit": "1"},
        who=PEOPLE,
        limit=True,
    ),
)

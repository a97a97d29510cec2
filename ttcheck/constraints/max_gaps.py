"""At most so many gaps in the week."""

from ttcheck.constraints.kind import PEOPLE, Columns, Kind
from ttcheck.words import count
from ttsolve.constraints.max_gaps import MaxGaps

KIND = Kind(
    MaxGaps,
    statement=lambda p: (
        f"{p.who} {p.may} have {p.at_most('gap')} between lessons{p.of} in the week"
    ),
    excess=lambda n: f"{count(n, 'gap')} too many",
    columns=Columns(
        meaning="at most `limit` gaps in the week",
        unit="gap too many",
        example={"group": "*", "limit": "0"},
        who=PEOPLE,
        limit=True,
    ),
)

"""At most so many of some sections meet at one time."""

from ttcheck.constraints.kind import Columns, Kind
from ttcheck.words import count
from ttsolve.constraints.max_at_once import MaxAtOnce

KIND = Kind(
    MaxAtOnce,
    statement=lambda p: f"at most {p.constraint.limit} of {p.sections} {p.may} meet at once{p.at}",
    excess=lambda n: f"{count(n, 'section')} too many",
    columns=Columns(
        meaning="at most `limit` of the sections meet at one time",
        unit="section too many, in each period",
        example={"sections": "projector", "limit": "1"},
        sections="together",
        limit=True,
        at="optional",
    ),
)

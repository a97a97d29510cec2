"""A section's lessons lie at least so many days apart."""

from ttcheck.constraints.kind import Columns, Kind
from ttcheck.words import count
from ttsolve.constraints.days_apart import DaysApart

KIND = Kind(
    DaysApart,
    statement=lambda p: f"the lessons of {p.sections} {p.must} be at least {p.limit('day')} apart",
    excess=lambda n: f"them {count(n, 'day')} too close",
    columns=Columns(
        meaning="a section's lessons are at least `limit` days apart",
        unit="day by which two lessons are too close",
        example={"sections": "ALG;LAT", "limit": "2"},
        sections="each",
        limit=True,
    ),
)

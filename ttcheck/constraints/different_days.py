"""Some sections never meet on the same day."""

from ttcheck.constraints.kind import Columns, Kind
from ttcheck.words import count
from ttsolve.constraints.different_days import DifferentDays

KIND = Kind(
    DifferentDays,
    statement=lambda p: f"{p.sections} {p.must} meet on different days",
    excess=lambda n: f"{count(n, 'pair')} of their lessons",
    columns=Columns(
        meaning="no two of the sections meet on one day",
        unit="pair of lessons on one day",
        example={"sections": "SWIM-1;GYM-1"},
        sections="compared",
    ),
)

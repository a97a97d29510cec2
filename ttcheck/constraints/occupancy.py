"""The kinds about the times that some sections take up."""

from ttcheck.constraints.kind import Columns, Kind
from ttcheck.words import count
from ttsolve.constraints.max_lessons import MaxLessons
from ttsolve.constraints.min_at_once import MinAtOnce
from ttsolve.constraints.occupied import MaxDaysOccupied, MaxOccupied, MinOccupied
from ttsolve.constraints.starts_at import StartsAt

KINDS = (
    Kind(
        StartsAt,
        statement=lambda p: f"{p.sections} {p.must} start{p.at or ' at no time'}",
        excess=lambda n: f"{count(n, 'lesson')} starting at another time",
        columns=Columns(
            meaning="every lesson starts at one of the times in `at`",
            unit="lesson that starts at another time",
            example={"sections": "CHEMLAB", "at": "M1; M5; W1; W5"},
            sections="each",
            at="required",
        ),
    ),
    Kind(
        MaxLessons,
        statement=lambda p: f"{p.sections} {p.may} have {p.at_most('lesson')} in one {p.day}",
        excess=lambda n: f"{count(n, 'lesson')} too many",
        columns=Columns(
            meaning="the sections have at most `limit` lessons a day between them",
            unit="lesson too many",
            example={"sections": "GYM-1; SWIM-1", "limit": "1"},
            sections="together",
            limit=True,
        ),
    ),
    Kind(
        MinAtOnce,
        statement=lambda p: (
            f"at least {p.constraint.limit} of {p.sections} {p.must} meet at once{p.at}"
        ),
        excess=lambda n: f"{count(n, 'lesson')} too few",
    ),
    Kind(
        MaxOccupied,
        statement=lambda p: f"{p.sections} {p.may} fill {p.at_most('period')}{p.at}",
        excess=lambda n: f"{count(n, 'period')} too many",
    ),
    Kind(
        MinOccupied,
        statement=lambda p: f"{p.sections} {p.must} fill at least {p.limit('period')}{p.at}",
        excess=lambda n: f"{count(n, 'period')} too few",
    ),
    Kind(
        MaxDaysOccupied,
        statement=lambda p: f"{p.sections} {p.may} meet in {p.at_most(p.day)}",
        excess=lambda n: f"{n:,} too many",
    ),
)

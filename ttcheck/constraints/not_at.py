"""Times that a professor, a group, a room or some sections must not use."""

from ttcheck.constraints.kind import PEOPLE, Columns, Kind
from ttcheck.words import count
from ttsolve.constraints.not_at import NotAtTimes

KIND = Kind(
    NotAtTimes,
    statement=lambda p: f"{p.who} {p.may} have no lesson{p.of if p.resources else ''}{p.at}",
    excess=lambda n: f"{count(n, 'period')} then",
    columns=Columns(
        meaning="no lesson at the times in `at`",
        unit="period used",
        example={"room": "Gym", "at": "W"},
        who=(*PEOPLE, "room"),
        sections="each",
        at="required",
    ),
)

"""A student who takes one of two sections takes the other too."""

from ttcheck.constraints.kind import Columns, Kind
from ttsolve.constraints.same_classmates import SameClassmates

KIND = Kind(
    SameClassmates,
    statement=lambda p: f"{p.who} {p.must} take both of {p.sections} or neither",
    excess=lambda _: "one without the other",
    columns=Columns(
        meaning="a student who needs both courses takes both sections or neither",
        unit="student in only one of the two",
        example={"sections": "ALG;LAT"},
        who=("group",),
        sections="matched",
    ),
)

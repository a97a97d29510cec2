"""A section keeps one room for all its lessons."""

from ttcheck.constraints.kind import Columns, Kind
from ttcheck.words import count
from ttsolve.constraints.same_room import SameRoom

KIND = Kind(
    SameRoom,
    statement=lambda p: f"{p.sections} {p.must} keep to one room",
    excess=lambda n: f"{count(n, 'room')} too many",
    columns=Columns(
        meaning="a section keeps one room for all its lessons",
        unit="further room",
        example={"sections": "*"},
        sections="each",
    ),
)

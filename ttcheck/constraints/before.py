"""One section's last lesson of the week ends before another's first begins."""

from ttcheck.constraints.kind import Columns, Kind
from ttsolve.constraints.before import Before

KIND = Kind(
    Before,
    statement=lambda p: f" {p.must} have its last lesson before the first of ".join(
        p.constraint.sections or ()
    ),
    excess=lambda _: "them out of order",
    columns=Columns(
        meaning="the first section's last lesson of the week ends before the second's first begins",
        unit="pair out of order",
        example={"sections": "CHEM-1;CHEMLAB-1"},
        sections="pair",
    ),
)

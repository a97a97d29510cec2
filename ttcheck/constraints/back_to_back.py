"""One section's lessons directly follow another's."""

from ttcheck.constraints.kind import Columns, Kind
from ttcheck.words import count
from ttsolve.constraints.back_to_back import BackToBack

KIND = Kind(
    BackToBack,
    statement=lambda p: f" {p.must} directly follow ".join(reversed(p.constraint.sections or ())),
    excess=lambda n: f"them apart {count(n, 'time')}",
    columns=Columns(
        meaning="the second section directly follows the first, as often as the rarer one meets",
        unit="lesson without its partner",
        example={"sections": "GYM-1;SWIM-1"},
        sections="matched",
        once_a_day=True,
    ),
)

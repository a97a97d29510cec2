"""Who bears each soft cost. The optimiser bounds and steers each bearer's share on its own."""

from collections import Counter
from typing import Literal

from ttsolve.model.constraint import Constraint, Who

SEATS: Literal["seats"] = "seats"
# A professor, group or room; some sections; or the account of seats: those over capacity,
# and those that were asked for and not given.
Bearer = Who | frozenset[str] | Literal["seats"]
Shares = Counter[Bearer]


def bearer_of(constraint: Constraint | None) -> Bearer:
    """Only seats are charged with no constraint."""
    if constraint is None:
        return SEATS
    return constraint.who or frozenset(constraint.sections or ())

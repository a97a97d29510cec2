"""How a kind of constraint is typed, and how it is put in words."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

from ttcheck.constraints.phrases import Phrases
from ttsolve.model.constraint import Constraint

Role = Literal["professor", "group", "room"]
ROLES: tuple[Role, ...] = ("professor", "group", "room")
PEOPLE = ROLES[:2]


@dataclass(frozen=True)
class Columns:
    """The cells that a row of the constraints table fills."""

    meaning: str  # one line, for the manual
    unit: str  # what a weight is the cost of
    example: Mapping[str, str]  # a row, by column
    # A row fills one of these, and `sections` then narrows which of their lessons count.
    who: tuple[Role, ...] = ()
    # How a row with none of them takes its sections: `each` alone, all `together`, two or more
    # that are `compared`, or two entries in order. Of those, each section of the first makes a
    # `pair` with each of the second, or is `matched` with the one in the same place.
    sections: Literal["each", "together", "compared", "pair", "matched"] | None = None
    once_a_day: bool = False  # it takes only sections that meet at most once a day
    limit: bool = False
    at: Literal["unused", "optional", "required"] = "unused"


@dataclass(frozen=True)
class Kind:
    constraint: type[Constraint]
    statement: Callable[[Phrases], str]  # "Noether may have lessons on at most 3 days"
    excess: Callable[[int], str]  # "1 day too many"
    columns: Columns | None = None  # None where the constraints table cannot state it

    @property
    def name(self) -> str:
        return self.constraint.kind

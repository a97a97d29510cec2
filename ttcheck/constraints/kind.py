"""How a kind of constraint is typed, and how it is put in words."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

from ttcheck.constraints.phrases import Phrases
from ttsolve.model.constraint import Constraint

PEOPLE = ("professor", "group")


@dataclass(frozen=True)
class Columns:
    """The cells that a row of the constraints table fills."""

    meaning: str  # one line, for the manual
    unit: str  # what a weight is the cost of
    example: Mapping[str, str]  # a row, by column
    # A row fills one of these, and `sections` then narrows which of their lessons count.
    who: tuple[str, ...] = ()
    # How a row with none of them takes its sections: `each` alone, all `together`, two or more
    # that are `compared`, or as a `pair` in order. None where it needs one of them.
    sections: Literal["each", "together", "compared", "pair"] | None = None
    least_limit: int | None = None  # None where it takes no limit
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

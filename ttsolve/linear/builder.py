"""What a solver's model must offer for constraints to be encoded in it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, Protocol

from ttsolve.model.facts import Fact
from ttsolve.model.term import Term
from ttsolve.model.week import Placement, Time

# The number of a variable. For a Boolean, `~number` is its negation.
Literal = int
Terms = Sequence[tuple[Literal, int]]  # each with its coefficient


class Stay(NamedTuple):
    """A lesson is held in a room, or in none."""

    times: Placement
    room: str | None
    literal: Literal
    real: bool = False  # as one of the real rooms of its virtual room


class Student(NamedTuple):
    """One subgroup's choice of sections."""

    size: int
    takes: Mapping[str, Literal]


class Builder(Protocol):
    """A row binds only while all its facts hold. Whatever a mapping lacks is false."""

    term: Term
    true: Literal

    def variable(self, upper: int = 1) -> Literal:
        """A new whole number from 0 to `upper`."""

    def clause(self, literals: Sequence[Literal], facts: Sequence[Fact] = ()) -> None: ...

    def at_most(self, limit: int, terms: Terms, facts: Sequence[Fact] = ()) -> None: ...

    def meets(self, section: str) -> Mapping[Time, Literal]: ...

    def lessons(self, section: str) -> Mapping[Placement, Literal]: ...

    def stays(self, section: str) -> Iterable[Stay]:
        """Asked only of sections whose rooms are not counted."""

    def students(self, group: str) -> Iterable[Student]: ...

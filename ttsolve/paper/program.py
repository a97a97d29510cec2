"""An integer program that belongs to no solver, and whose rows name the facts they come from."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ttsolve.budget import Budget
from ttsolve.decision import Status
from ttsolve.model.facts import Fact

Name = tuple[str, ...]  # a kind, then what it is about; spelt out only when a file is written
Sense = Literal["<=", "=", ">="]
Sum = Mapping[int, int]  # each column's coefficient


class TooLargeError(Exception):
    """The program has passed its limit on columns or rows."""


class Column(NamedTuple):
    """A whole number from 0 to `upper`."""

    name: Name
    upper: int
    cost: int


class Row(NamedTuple):
    name: Name
    terms: Sum
    sense: Sense
    bound: int
    facts: tuple[Fact, ...]  # the row may be false once any one of them is dropped


@dataclass(frozen=True)
class Solution:
    status: Status
    values: Sequence[int] = ()
    bound: int | None = None


def total(columns: Iterable[int], coefficient: int = 1) -> dict[int, int]:
    return dict.fromkeys(columns, coefficient)


@dataclass
class Program:
    """Minimises its columns' cost. Building stops as soon as the limit or the budget is passed."""

    budget: Budget = field(default_factory=Budget)
    limit: float = math.inf
    columns: list[Column] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)

    def column(self, *name: str, upper: int = 1, cost: int = 0) -> int:
        self._make_room(len(self.columns))
        self.columns.append(Column(name, upper, cost))
        return len(self.columns) - 1

    def require(self, name: Name, terms: Sum, sense: Sense, bound: int, *facts: Fact) -> None:
        """Adds a row, unless it only sets a ceiling that its columns cannot reach."""
        if sense != "<=" or self.highest(terms) > bound:
            self._make_room(len(self.rows))
            self.rows.append(Row(name, terms, sense, bound, facts))

    def highest(self, terms: Sum) -> int:
        columns = self.columns
        return sum([columns[column].upper * times for column, times in terms.items() if times > 0])

    def _make_room(self, count: int) -> None:
        if count >= self.limit:
            raise TooLargeError
        if count % 1000 == 0:
            self.budget.check()

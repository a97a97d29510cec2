"""Conjunctions, disjunctions and sums over a builder's variables, with constants folded away."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ttsolve.linear.builder import Builder, Literal, Terms
from ttsolve.model.facts import Fact


class Sum(NamedTuple):
    terms: Terms = ()
    constant: int = 0

    def times(self, factor: int) -> "Sum":
        return Sum([(x, n * factor) for x, n in self.terms], self.constant * factor)


def count(literals: Iterable[Literal], plus: int = 0) -> Sum:
    return Sum([(literal, 1) for literal in literals], plus)


def total(sums: Iterable[Sum], plus: int = 0) -> Sum:
    terms: list[tuple[Literal, int]] = []
    for one in sums:
        terms += one.terms
        plus += one.constant
    return Sum(terms, plus)


class Logic:
    def __init__(self, builder: Builder) -> None:
        self.builder = builder
        self.true, self.false = builder.true, ~builder.true
        self._any: dict[frozenset[Literal], Literal] = {}
        self._upper: dict[Literal, int] = {}  # of the variables that are not Boolean

    def any_of(self, literals: Iterable[Literal]) -> Literal:
        members = frozenset(literals) - {self.false}
        if self.true in members:
            return self.true
        if len(members) < 2:
            return next(iter(members), self.false)
        if members not in self._any:
            some = self._any[members] = self.builder.variable()
            ordered = sorted(members)
            self.builder.clause([~some, *ordered])
            for member in ordered:
                self.builder.clause([~member, some])
        return self._any[members]

    def all_of(self, literals: Iterable[Literal]) -> Literal:
        return ~self.any_of(~literal for literal in literals)

    def integer(self, upper: int) -> Literal:
        variable = self.builder.variable(upper)
        if upper > 1:
            self._upper[variable] = upper
        return variable

    def bounds(self, value: Sum) -> tuple[int, int]:
        lowest = highest = value.constant
        for x, n in value.terms:
            if x == self.true:
                lowest, highest = lowest + n, highest + n
            elif x != self.false and n > 0:
                highest += n * self._upper.get(x, 1)
            elif x != self.false:
                lowest += n * self._upper.get(x, 1)
        return lowest, highest

    def positive(self, value: Sum) -> Sum:
        """At least the value and at least 0. Only minimising brings it down to the greater."""
        lowest, highest = self.bounds(value)
        if highest <= 0:
            return Sum()
        if lowest >= 0:
            return value
        part = self.integer(highest)
        self.forbid(Sum([*value.terms, (part, -1)], value.constant))
        return count([part])

    def if_positive(self, value: Sum) -> Literal:
        """Set where the value is above 0. Only minimising clears it elsewhere."""
        lowest, highest = self.bounds(value)
        if lowest > 0 or highest <= 0:
            return self.true if lowest > 0 else self.false
        if not value.constant and all(n > 0 and x not in self._upper for x, n in value.terms):
            return self.any_of(x for x, _ in value.terms)
        flag = self.builder.variable()
        self.forbid(Sum([*value.terms, (flag, -highest)], value.constant))
        return flag

    def forbid(self, value: Sum, facts: Sequence[Fact] = ()) -> None:
        """Keeps the value at 0 or below, with clauses where they say the same."""
        limit, terms = -value.constant, []
        for x, n in value.terms:
            if x == self.true:
                limit -= n
            elif n < 0 and x != self.false and x not in self._upper:
                limit -= n
                terms.append((~x, -n))
            elif n and x != self.false:
                terms.append((x, n))
        highest = self.bounds(Sum(terms))[1]
        if highest <= limit:
            return
        if any(x in self._upper for x, _ in terms):
            self.builder.at_most(limit, terms, facts)
        elif limit < 0:
            self.builder.clause([], facts)
        elif limit < (least := min(n for _, n in terms)):
            for x, _ in terms:
                self.builder.clause([~x], facts)
        elif highest - least <= limit:
            self.builder.clause([~x for x, _ in terms], facts)
        else:
            self.builder.at_most(limit, terms, facts)

"""An argument that a term has no timetable, before it is tied to cells."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

from ttcheck.checks.shapes import Grid
from ttcheck.words import listed, time_codes
from ttsolve.facts import Fact
from ttsolve.term import Section


@dataclass(frozen=True)
class Proof:
    rule: str
    message: str
    help: str
    names: Sequence[str]  # its subject first
    facts: Sequence[Fact]  # they cannot all hold
    # Set aside, with its mandates, before looking further, so that one fault gives one error.
    suspects: Sequence[Fact] = ()
    alike: Hashable = None  # proofs of one rule that agree in this are one fault


def named(sections: Iterable[Section], joiner: str = "and") -> str:
    return listed((section.name for section in sections), joiner, most=5)


def coded(grid: Grid, times: int) -> str:
    return listed(time_codes(grid.week, grid.times(times)), most=6)

"""An argument that a term has no timetable, before it is tied to cells."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

from ttcheck.checks.domains import Grid
from ttcheck.words import day_name, listed, time_codes
from ttsolve.model.constraint import Constraint
from ttsolve.model.facts import Fact, Mandate
from ttsolve.model.term import Section
from ttsolve.model.week import Time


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
    subject: str = ""  # in words, where its first name will not do
    open_times: Sequence[Time] | None = None  # where the message says that no others can be used


def mandates_in(facts: Iterable[Fact]) -> list[Mandate]:
    return [fact for fact in facts if isinstance(fact, Mandate)]


def room_closures_in(facts: Iterable[Fact]) -> list[Fact]:
    """One closed room troubles all who use it, and is still one fault."""
    return [x for x in facts if isinstance(x, Constraint) and x.who and x.who.role == "room"]


def named(sections: Iterable[Section], joiner: str = "and") -> str:
    return listed((section.name for section in sections), joiner, most=5)


def joined_reasons(reasons: Sequence[str]) -> str:
    """Reasons in a row. The cited cells tell a long chain better than a sentence can."""
    if len(reasons) > 4:
        reasons = [*reasons[:2], f"and {len(reasons) - 2} more such reasons"]
    return "; ".join(reasons)


def times_text(grid: Grid, times: int) -> str:
    """`M1-3 and T5`, `Monday and Friday`, or `period 1 of every day`."""
    week = grid.week
    days = [day for day, whole in enumerate(grid.days) if times & whole]
    if times == sum(grid.days[day] for day in days):
        return listed(day_name(week, day) for day in days)
    first = times & grid.days[0]
    if len(days) > 2 and times == sum(first << day * week.periods for day in range(len(grid.days))):
        codes = [code.removeprefix(week.days[0]) for code in time_codes(week, grid.times(first))]
        return f"period{'s' * (first.bit_count() > 1)} {listed(codes)} of every day"
    return listed(time_codes(week, grid.times(times)), most=6)

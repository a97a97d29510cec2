"""What the parts of the compact model share: the CP-SAT model, and a switch for each fact."""

from collections.abc import Iterable

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from ttsolve.budget import Budget, OutOfTimeError
from ttsolve.model import facts as f
from ttsolve.model.constraint import Constraint
from ttsolve.model.facts import Fact
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable

# The other facts decide which rows exist at all, so they are dropped by loosening the term.
SWITCHABLE = (f.Meets, f.Mandate, f.NotAt, f.Unavailable, f.Blocked, f.Seats, f.Needs, Constraint)
_MOST_VARIABLES = 3_000_000  # several GiB


class ModelContext:
    def __init__(
        self, term: Term, budget: Budget, switched: Iterable[Fact], kept: Timetable
    ) -> None:
        self.term = term
        self.budget = budget
        self.kept = kept
        self.cp = CpModel()
        self.always = self.cp.new_constant(1)
        self.switches = {fact: self.flag() for fact in switched}

    def check(self) -> None:
        """Gives up on a model that is past its time, or would not fit in memory."""
        self.budget.check()
        if len(self.cp.proto.variables) > _MOST_VARIABLES:
            raise OutOfTimeError

    def flag(self) -> IntVar:
        return self.cp.new_bool_var("")

    def on(self, *facts: Fact) -> list[IntVar]:
        """The switches of these facts. One without a switch always holds."""
        if not self.switches:
            return []
        return [self.switches[fact] for fact in facts if fact in self.switches]

    def choose(self, choices: list[IntVar], number: int, fact: Fact) -> None:
        """Exactly `number` of the choices while the fact holds, and none otherwise."""
        switch = self.switches.get(fact)
        if number == 1:
            self.cp.add_exactly_one(choices if switch is None else [*choices, ~switch])
        else:
            self.cp.add(LinearExpr.sum(choices) == (number if switch is None else number * switch))

    def one_of(self, condition: IntVar, number: int) -> list[IntVar]:
        """`number` Booleans, of which one is set where the condition is, and none elsewhere."""
        if number == 1:
            return [condition]
        flags = [self.flag() for _ in range(number)]
        self.cp.add_exactly_one([~condition, *flags])
        return flags

    def exclusive_or(self, choices: list[IntVar]) -> IntVar:
        """Set where one of the choices is. No two of them may be."""
        if len(choices) == 1:
            return choices[0]
        some = self.flag()
        self.cp.add_exactly_one([~some, *choices])
        return some

    def is_kept(self, section: str) -> bool:
        return bool(self.kept.meetings_of(section))

    def at_most(self, limit: int, literals: list[IntVar]) -> None:
        open_ones = [literal for literal in literals if literal is not self.always]
        limit -= len(literals) - len(open_ones)
        if len(open_ones) <= limit:
            return
        if limit < 0:
            self.cp.add_bool_or([])
        elif limit == 0:
            self.cp.add_bool_and([~literal for literal in open_ones])
        elif limit == 1:
            self.cp.add_at_most_one(open_ones)
        else:
            self.cp.add(LinearExpr.sum(open_ones) <= limit)

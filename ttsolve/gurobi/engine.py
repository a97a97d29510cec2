"""Decides, explains and optimises a term with the paper's program."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Self

import gurobipy as gp

from ttsolve.budget import Budget, OutOfTimeError
from ttsolve.decision import Decision
from ttsolve.gurobi import environment
from ttsolve.gurobi.guards import add_guards
from ttsolve.gurobi.model import Model
from ttsolve.model.facts import facts_of
from ttsolve.model.loosen import only
from ttsolve.model.split import Split
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.paper.program import Program, Solution, TooLargeError
from ttsolve.paper.tip import add_tip

BUNDLED_LIMIT = 2000  # columns, and rows


class Gurobi:
    """What does not fit the licence raises TooLargeError, and never reaches Gurobi."""

    def __init__(self, params: environment.Parameters | None = None) -> None:
        self._params = params or {}
        self._env, self.bundled = environment.start(self._params)
        self.limit = BUNDLED_LIMIT if self.bundled else math.inf

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._env.dispose()

    def fits(self, term: Term, split: Split, *, priced: bool = False) -> bool:
        """Whether the licence allows `decide` and `iis_text`; with `priced`, `minimise`."""
        if not self.bundled:
            return True
        program = Program(limit=self.limit)
        try:
            add_tip(program, term, split, priced=priced)
            if not priced:
                add_guards(program)
        except TooLargeError:
            return False
        return True

    def decide(self, term: Term, split: Split, budget: Budget, *, core: bool = True) -> Decision:
        """Any timetable; or, unless `core` is off, the facts of an IIS."""
        program = Program(budget, self.limit)
        try:
            variables = add_tip(program, term, split, priced=False)
            guards = add_guards(program) if core else {}
            with self._model(program, budget) as model:
                model.switch_on([*guards.values()])
                solution = model.solve()
                if solution.status == "feasible":
                    return Decision("feasible", variables.timetable(solution.values))
                if solution.status == "unknown" or not core:
                    return Decision(solution.status)
                needed = model.guards_in_iis([*guards.values()])
        except OutOfTimeError:
            return Decision("unknown")
        # A room's or professor's row names all their sections, those that need not meet too.
        part = only(term, (fact for fact, guard in guards.items() if guard in needed))
        # A wrong guard on some kind of constraint must not give a false conflict, so check it.
        if term.constraints and self.decide(part, split, budget, core=False).status != "infeasible":
            part = term
        return Decision("infeasible", core=tuple(facts_of(part)))

    def minimise(
        self, term: Term, split: Split, budget: Budget, start: Timetable | None = None
    ) -> Decision:
        """The cheapest timetable found in the time, and a bound for this split."""
        program = Program(budget, self.limit)
        try:
            variables = add_tip(program, term, split, priced=True)
            with self._model(program, budget) as model:
                if start is not None:
                    model.start_from(variables.values_in(start))
                solution = model.solve(tell=True)
        except OutOfTimeError:
            return Decision("unknown")
        if solution.status != "feasible":
            return Decision(solution.status)
        return Decision("feasible", variables.timetable(solution.values), bound=solution.bound)

    def iis_text(self, term: Term, split: Split, budget: Budget) -> str | None:
        """An IIS of the program's rows, as an .ilp file; None unless it is proved infeasible."""
        program = Program(budget, self.limit)
        try:
            add_tip(program, term, split, priced=False)
            with self._model(program, budget) as model:
                return model.iis_text() if model.solve().status == "infeasible" else None
        except OutOfTimeError:
            return None

    def solve(self, program: Program, budget: Budget) -> Solution:
        try:
            with self._model(program, budget) as model:
                return model.solve()
        except OutOfTimeError:
            return Solution("unknown")

    @contextmanager
    def _model(self, program: Program, budget: Budget) -> Iterator[Model]:
        if max(len(program.columns), len(program.rows)) > self.limit:
            raise TooLargeError
        try:
            with gp.Model("timetable", self._env) as model:
                yield Model(model, program, budget)
        except gp.GurobiError as error:
            raise environment.translated(error, self._params) from None

"""The goal of `solve --from`: the fewest changes, and then the least cost.

A change is an earlier meeting that loses its time or its room, or one student who loses a section
that is still theirs to take. What is new to the term changes nothing.
"""

from dataclasses import dataclass

from ortools.sat.python.cp_model import CpSolver, LinearExpr

from ttsolve.budget import Budget, Progress
from ttsolve.cpsat.model import CompactModel
from ttsolve.cpsat.prices import Prices
from ttsolve.cpsat.run import fast_parameters, run
from ttsolve.model.bearers import Shares
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.optimise.neighbourhoods import Neighbourhood
from ttsolve.optimise.search import Scored, Step
from ttsolve.replan.earlier import Earlier
from ttsolve.replan.moves import meeting_moves, seat_moves, unit_of
from ttsolve.replan.unmoved import UnmovedMeetings
from ttsolve.verify.cost import cost


@dataclass(frozen=True)
class FewestChanges:
    earlier: Earlier
    floors: Shares
    budget: Budget

    def score(self, timetable: Timetable) -> Scored:
        meetings = [move for move in meeting_moves(self.earlier, timetable) if move.before]
        seats = [move for move in seat_moves(self.earlier, timetable) if move.before]
        units = {unit_of(self.earlier.term, move.before) for move in meetings if move.before}
        changes = len(units) + sum(len(move.students) for move in seats)
        changed = [(move.section,) for move in meetings] + [
            (move.after or move.before or "",) for move in seats
        ]
        value = changes, cost(self.earlier.term, timetable)
        return Scored(timetable, value, dict.fromkeys(changed, 1))

    def solve(self, part: Neighbourhood, budget: Budget, effort: float) -> Step:
        return self.solve_within(self.score(part.start).value[0], part, budget, effort)

    def solve_within(self, most: int, part: Neighbourhood, budget: Budget, effort: float) -> Step:
        """With at most so many changes. The part's start need not be valid if it keeps no times."""
        model = ChangeModel(self.earlier.term, self.earlier, part, most, budget)
        status, solver = run(model.cp, budget, **fast_parameters(effort, by_cores=True))
        if status != "feasible":
            return Step()
        found, fewest = model.timetable(solver), round(solver.objective_value)
        if fewest > solver.best_objective_bound:
            return Step(found)
        model.cp.add(model.changes <= fewest)
        model.cp.minimize(Prices(model.rules).total(self.floors))
        model.rules.hint(found)
        status, solver = run(model.cp, budget, **fast_parameters(effort))
        if status == "feasible":
            found = min(found, model.timetable(solver), key=lambda one: self.score(one).value)
        return Step(found, proved=True)

    def improved(self, best: Scored) -> None:
        self.budget.tell(Progress("improving", best.value[-1]))


class ChangeModel:
    """The compact model, set to minimise the changes."""

    def __init__(
        self, term: Term, earlier: Earlier, part: Neighbourhood, most: int, budget: Budget
    ) -> None:
        self.rules = CompactModel(term, part.start.subgroups, budget, kept=part.kept)
        self.cp = self.rules.cp
        self._unmoved = UnmovedMeetings(self.rules, earlier.timetable)
        seats = []
        for subgroup, takes in zip(part.start.subgroups, self.rules.students.takes, strict=True):
            seats += [(takes.get(name, 0), n) for name, n in earlier.seats_held(subgroup).items()]
        kept = LinearExpr.weighted_sum([taken for taken, _ in seats], [n for _, n in seats])
        kept += LinearExpr.sum(self._unmoved.flags)
        self.changes = self._unmoved.count + sum(n for _, n in seats) - kept
        self.cp.add(self.changes <= most)
        self.cp.minimize(self.changes)
        self.rules.hint(part.start)

    def timetable(self, solver: CpSolver) -> Timetable:
        return self._unmoved.timetable(solver)

"""One program, handed to Gurobi."""

import math
from collections.abc import Callable, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

import gurobipy as gp
from gurobipy import GRB

from ttsolve.budget import Budget, Progress
from ttsolve.paper.names import lp_names
from ttsolve.paper.program import Program, Solution
from ttsolve.stoppable import stoppable

_SENSES = {"<=": GRB.LESS_EQUAL, "=": GRB.EQUAL, ">=": GRB.GREATER_EQUAL}


_WORK_A_TERM = 1e-5  # to build it


class Model:
    def __init__(self, model: gp.Model, program: Program, budget: Budget) -> None:
        self._model, self._program, self._budget = model, program, budget
        self._own_limit = model.Params.TimeLimit
        self._own_work = model.Params.WorkLimit
        model.Params.Seed = (model.Params.Seed + budget.seed) % GRB.MAXINT
        self._columns = [
            model.addVar(ub=upper, obj=cost, vtype=GRB.BINARY if upper == 1 else GRB.INTEGER)
            for _, upper, cost in program.columns
        ]
        for number, row in enumerate(program.rows):
            if number % 1000 == 0:
                budget.check()
            columns = [self._columns[column] for column in row.terms]
            terms = gp.LinExpr(list(row.terms.values()), columns)
            model.addLConstr(terms, _SENSES[row.sense], row.bound)
        model.update()

    def start_from(self, values: Mapping[int, int]) -> None:
        for column, value in values.items():
            self._columns[column].Start = value

    def switch_on(self, guards: list[int]) -> None:
        for guard in guards:
            self._columns[guard].LB = 1

    def solve(self, *, tell: bool = False) -> Solution:
        model = self._model
        self._run(lambda: model.optimize(self._progress() if tell else None))
        if model.SolCount:
            values = [round(value) for value in model.getAttr("X", self._columns)]
            return Solution("feasible", values, _whole(model.ObjBound if model.IsMIP else 0))
        # No column is unbounded. Under a cutoff, costlier solutions were never looked for.
        proved = model.Status in (GRB.INFEASIBLE, GRB.INF_OR_UNBD)
        return Solution(
            "infeasible" if proved and model.Params.Cutoff >= GRB.INFINITY else "unknown"
        )

    def guards_in_iis(self, guards: list[int]) -> set[int]:
        """Those of the guards that make the model infeasible; all of them if time ran out."""
        model, chosen = self._model, set(guards)
        others = [column for number, column in enumerate(self._columns) if number not in chosen]
        for force, items in (
            ("IISConstrForce", model.getConstrs()),
            ("IISUBForce", self._columns),
            ("IISLBForce", others),
        ):
            model.setAttr(force, items, [1] * len(items))
        if not self._find_iis() or not model.IISMinimal:
            return chosen
        return {guard for guard in guards if self._columns[guard].IISLB}

    def iis_text(self) -> str | None:
        model, program = self._model, self._program
        model.setAttr("VarName", self._columns, lp_names(column.name for column in program.columns))
        model.setAttr("ConstrName", model.getConstrs(), lp_names(row.name for row in program.rows))
        if not self._find_iis():
            return None
        with TemporaryDirectory() as folder:
            path = Path(folder, "conflict.ilp")
            model.write(str(path))
            return path.read_text()

    def _find_iis(self) -> bool:
        self._run(self._model.computeIIS)
        return hasattr(self._model, "IISMinimal")

    def _run(self, search: Callable[[], None]) -> None:
        """Off the main thread, where Gurobi would take over Ctrl-C and print a line about it."""
        self._model.Params.TimeLimit = min(self._own_limit, self._budget.remaining)
        self._model.Params.WorkLimit = min(self._own_work, self._budget.work_left)
        stoppable(search, self._model.terminate, self._budget)
        self._budget.charge(self._model.Work + _WORK_A_TERM * (100 + self._model.NumNZs))

    def _progress(self) -> Callable[[gp.Model, int], None]:
        told = None

        def watch(model: gp.Model, where: int) -> None:
            nonlocal told
            if where == GRB.Callback.MIP and model.cbGet(GRB.Callback.MIP_SOLCNT):
                cost = round(model.cbGet(GRB.Callback.MIP_OBJBST))
                bound = _whole(model.cbGet(GRB.Callback.MIP_OBJBND))
            elif where == GRB.Callback.MIPSOL:
                costs = GRB.Callback.MIPSOL_OBJ, GRB.Callback.MIPSOL_OBJBST
                cost = round(min(map(model.cbGet, costs)))
                bound = _whole(model.cbGet(GRB.Callback.MIPSOL_OBJBND))
            else:
                return
            if (cost, bound) != told:
                told = cost, bound
                self._budget.tell(Progress("improving", cost, bound))

        return watch


def _whole(bound: float) -> int:
    """Costs are whole and never negative, so a bound rounds up, short of rounding error."""
    return math.ceil(max(0.0, bound) - 0.01)

"""One call of CP-SAT, within a budget."""

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, CpSolver, CpSolverSolutionCallback

from ttsolve.budget import Budget
from ttsolve.decision import Status
from ttsolve.stoppable import stoppable

Parameter = bool | int | float

# A call, a variable or constraint that was built, and a unit of CP-SAT's deterministic time.
_WORK_A_CALL, _WORK_AN_ITEM, _WORK_A_TICK = 0.002, 1e-5, 2.0

_STATUS: dict[object, Status] = {
    cp_model.OPTIMAL: "feasible",
    cp_model.FEASIBLE: "feasible",
    cp_model.INFEASIBLE: "infeasible",
    cp_model.UNKNOWN: "unknown",
}


def fast_parameters(effort: float, *, by_cores: bool = False) -> dict[str, Parameter]:
    """Parameters for one of many solves. It repeats exactly: `effort` is work done, not time.

    Minimising `by_cores` works up from the bound, and suits a model whose optimum lies near it.
    """
    return {
        "num_workers": 1,
        "max_deterministic_time": effort,
        "optimize_with_core": by_cores,
        "linearization_level": 0,
        "cp_model_probing_level": 0,
        "symmetry_level": 0,
        "max_presolve_iterations": 1,
    }


def run(
    cp: CpModel,
    budget: Budget,
    callback: CpSolverSolutionCallback | None = None,
    /,
    **parameters: Parameter,
) -> tuple[Status, CpSolver]:
    solver = CpSolver()
    if budget.spent:
        return "unknown", solver
    solver.parameters.max_time_in_seconds = budget.remaining
    solver.parameters.random_seed = budget.seed % 2**31
    solver.parameters.catch_sigint_signal = False
    for name, value in parameters.items():
        setattr(solver.parameters, name, value)
    most = solver.parameters.max_deterministic_time
    solver.parameters.max_deterministic_time = min(most, budget.work_left / _WORK_A_TICK)
    status = stoppable(lambda: solver.solve(cp, callback), solver.stop_search, budget)
    size = len(cp.proto.variables) + len(cp.proto.constraints)
    budget.charge(_WORK_A_CALL + size * _WORK_AN_ITEM + solver.deterministic_time * _WORK_A_TICK)
    if status not in _STATUS:
        raise AssertionError(f"CP-SAT refused a model: {cp.validate() or solver.solution_info()}")
    return _STATUS[status], solver

"""One call of CP-SAT, within a budget."""

from concurrent.futures import ThreadPoolExecutor, wait

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, CpSolver, CpSolverSolutionCallback

from ttsolve.budget import Budget
from ttsolve.decision import Status

Parameter = bool | int | float

_STATUS: dict[object, Status] = {
    cp_model.OPTIMAL: "feasible",
    cp_model.FEASIBLE: "feasible",
    cp_model.INFEASIBLE: "infeasible",
    cp_model.UNKNOWN: "unknown",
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
    # Python handles Ctrl-C only on the main thread, and only between its own steps.
    with ThreadPoolExecutor(1) as pool:
        search = pool.submit(solver.solve, cp, callback)
        try:
            while not wait([search], timeout=0.05).done and not budget.stop.is_set():
                pass
        finally:
            while not search.done():
                solver.stop_search()
                wait([search], timeout=0.05)
    if search.result() not in _STATUS:
        raise AssertionError(f"CP-SAT refused a model: {cp.validate() or solver.solution_info()}")
    return _STATUS[search.result()], solver

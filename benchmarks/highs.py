"""Solves an LP or MPS file on HiGHS, in a process of its own: it can clash with OR-Tools."""

import json
import os
import subprocess
import sys
import time


def solve(path, *, first=False, time_limit=600.0):
    """`status`, `cost` (None with no solution), `columns`, `rows`, `nonzeros` and `seconds`.

    The seconds are the search's alone, without reading the file. `first` stops at any solution.
    """
    command = [sys.executable, __file__, str(path), str(int(first)), str(time_limit)]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def _solve_here(path, first, time_limit):
    import highspy

    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("time_limit", time_limit)
    highs.setOptionValue("mip_rel_gap", 0.0)
    if highs.readModel(path) != highspy.HighsStatus.kOk:
        sys.exit(f"HiGHS cannot read {path}")
    size = {"columns": highs.getNumCol(), "rows": highs.getNumRow(), "nonzeros": highs.getNumNz()}
    began = time.perf_counter()

    def finish(status, cost):
        run = {
            "status": status,
            "cost": None if cost is None else round(cost),
            "seconds": round(time.perf_counter() - began, 2),
        }
        print(json.dumps(run | size), flush=True)
        os._exit(0)  # asked to stop at its first solution, HiGHS can go on for minutes

    if first:
        highs.cbMipImprovingSolution.subscribe(
            lambda event: finish("First solution", event.data_out.objective_function_value)
        )
    highs.run()
    info = highs.getInfo()
    solved = info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible
    status = highs.modelStatusToString(highs.getModelStatus())
    finish(status, info.objective_function_value if solved else None)


if __name__ == "__main__":
    _solve_here(sys.argv[1], sys.argv[2] == "1", float(sys.argv[3]))

"""Solves an LP or MPS file on HiGHS, in a process of its own: it can clash with OR-Tools."""

import json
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
    found = []
    if first:
        # HiGHS stops only at its next check, so the time is taken as the solution comes.
        highs.setOptionValue("mip_max_improving_sols", 1)
        highs.cbMipImprovingSolution.subscribe(lambda _: found.append(time.perf_counter()))
    began = time.perf_counter()
    highs.run()
    found.append(time.perf_counter())
    info = highs.getInfo()
    solved = info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible
    return {
        "status": highs.modelStatusToString(highs.getModelStatus()),
        "cost": round(info.objective_function_value) if solved else None,
        "columns": highs.getNumCol(),
        "rows": highs.getNumRow(),
        "nonzeros": highs.getNumNz(),
        "seconds": round(found[0] - began, 2),
    }


if __name__ == "__main__":
    print(json.dumps(_solve_here(sys.argv[1], sys.argv[2] == "1", float(sys.argv[3]))))

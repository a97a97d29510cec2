"""A small program on CP-SAT, for those who have no Gurobi licence."""

from ortools.sat.python.cp_model import CpModel, LinearExpr

from ttsolve.budget import Budget
from ttsolve.cpsat.run import run
from ttsolve.paper.program import Program, Solution

# In CP-SAT's deterministic seconds, so that a busy machine gives the same answer as an idle one.
_EFFORT = 0.2


def solve(program: Program, budget: Budget) -> Solution:
    """The best solution that a short search finds."""
    cp = CpModel()
    columns = [cp.new_int_var(0, column.upper, "") for column in program.columns]
    for row in program.rows:
        terms = LinearExpr.weighted_sum([columns[n] for n in row.terms], [*row.terms.values()])
        if row.sense != ">=":
            cp.add(terms <= row.bound)
        if row.sense != "<=":
            cp.add(terms >= row.bound)
    cp.minimize(LinearExpr.weighted_sum(columns, [column.cost for column in program.columns]))
    status, solver = run(cp, budget, num_workers=1, max_deterministic_time=_EFFORT)
    return Solution(status, [*map(solver.value, columns)] if status == "feasible" else ())

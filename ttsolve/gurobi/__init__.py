"""The paper's program on Gurobi, whose irreducible infeasible subsystem (IIS) gives conflicts."""

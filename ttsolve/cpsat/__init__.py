"""The compact model of the rules, on CP-SAT: the engine that needs no licence."""

"""Proves a term infeasible, and narrows the proof to the few facts that it needs."""

"""Edits that mend a conflict, and the cheapest set of them that mends a term."""

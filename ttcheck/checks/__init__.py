"""The checks that need no solver: pure functions from a term to findings."""

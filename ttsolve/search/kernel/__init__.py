"""The search's inner loops. The same source runs as plain Python, or compiled by numba."""

"""Monitors as clauses and linear rows, written against a builder that each solver provides."""

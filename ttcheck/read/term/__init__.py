"""Checked rows to a term."""

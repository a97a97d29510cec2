"""Cells to checked rows."""

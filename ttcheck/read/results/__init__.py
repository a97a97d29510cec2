"""Reads a result, which may have been edited by hand."""

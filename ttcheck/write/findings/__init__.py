"""Findings and timetables in each output format."""

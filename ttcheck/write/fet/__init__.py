"""Copies of a FET file: locked to a timetable, or mended."""

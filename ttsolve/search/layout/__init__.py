"""Turns a term into the kernel's tables, and those back into a timetable."""

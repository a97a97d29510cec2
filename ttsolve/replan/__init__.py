"""From an earlier timetable to a valid one that differs from it the least."""

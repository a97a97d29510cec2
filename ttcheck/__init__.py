"""Find the cells that make a timetable impossible, prove a fix, and build the timetable."""

"""What there is to say of a timetable: the rules that it breaks, and what it costs."""

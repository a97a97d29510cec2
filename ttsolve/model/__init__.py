"""The frozen data: a term, its facts and a timetable."""

"""What `solve` says about its timetable."""

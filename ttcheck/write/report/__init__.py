"""Timetables and findings for people to read, print and send."""

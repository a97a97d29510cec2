"""Finds a first timetable by local search. It is fast at any size, and proves nothing."""

from ttsolve.search.attempt import Attempt, Search, find_timetable

__all__ = ["Attempt", "Search", "find_timetable"]

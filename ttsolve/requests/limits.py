"""The two plain limits on what can be met: a course's seats, and a student's week."""

from collections.abc import Iterable
from itertools import accumulate

from ttsolve.model.constraint import Who
from ttsolve.model.term import Group, Term


def seats_of(term: Term, course: str) -> int | None:
    """None where nothing forbids more."""
    limits = [term.seat_limit(section) for section in term.courses.get(course, ())]
    return None if None in limits else sum(filter(None, limits))


def periods_of(term: Term, course: str) -> int:
    return min((section.periods for section in term.courses.get(course, ())), default=0)


def open_periods(term: Term, group: Group) -> int:
    return len(term.week.times) - len(term.closed_to(Who("group", group.name)))


def most_courses(term: Term, group: Group, courses: Iterable[str]) -> int:
    """How many of these a student's week could hold, beside the required ones."""
    free = open_periods(term, group) - sum(periods_of(term, course) for course in group.courses)
    lengths = sorted(periods_of(term, course) for course in courses)
    return sum(total <= free for total in accumulate(lengths))

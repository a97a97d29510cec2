"""The optional requests that must go unmet, whatever the timetable."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ttcheck.data import Data
from ttcheck.findings import Finding
from ttcheck.wording.students import groups_named
from ttcheck.words import count, listed
from ttsolve.model.term import Group, Term
from ttsolve.requests.limits import most_courses, open_periods, periods_of, seats_of


def shortfalls(data: Data) -> list[Finding]:
    return [*_short_of_seats(data), *_too_many(data)] if data.term.has_optional_requests else []


def _short_of_seats(data: Data) -> Iterator[Finding]:
    term = data.term
    for course, sections in term.courses.items():
        seats, asked = seats_of(term, course), term.first_choices.get(course, 0)
        if seats is not None and term.demand.get(course, 0) <= seats < asked:
            yield Finding(
                "requests-over-seats",
                "warning",
                f"{course} has {count(asked, 'request')} and {count(seats, 'seat')}, "
                f"so at least {asked - seats:,} will go unmet",
                tuple(
                    replace(data.origin.section(s.name, "capacity"), label=f"seats {s.capacity}")
                    for s in sections
                ),
                f"to meet them, add {count(asked - seats, 'seat')} or another section",
                (course,),
            )


def _too_many(data: Data) -> Iterator[Finding]:
    term = data.term
    for group in term.groups:
        offered = [course for course, _ in group.optional if course in term.courses]
        lost = len(offered) - most_courses(term, group, offered)
        if lost and _periods(term, group.courses) <= open_periods(term, group):
            yield _overfull(data, group, [*group.courses, *offered], lost)


def _overfull(data: Data, group: Group, courses: list[str], lost: int) -> Finding:
    term, one = data.term, group.size == 1 or not group.students
    places = (place for course in courses for place in data.origin.need(group.name, course))
    return Finding(
        "too-many-requests",
        "warning",
        f"{groups_named([group])} {'asks' if one else 'ask'} for "
        f"{count(_periods(term, courses), 'period')} where the week has "
        f"{open_periods(term, group)}, so at least {count(lost, 'request')} "
        f"{'each ' * (group.size > 1)}will go unmet",
        tuple(dict.fromkeys(places)),
        f"make {'one' if lost == 1 else lost} of "
        f"{listed((course for course, _ in group.optional), 'or', most=4)} a reserve",
        (group.students[0] if group.students else group.name,),
        students=group.students,
    )


def _periods(term: Term, courses: Iterable[str]) -> int:
    return sum(periods_of(term, course) for course in courses)

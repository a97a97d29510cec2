"""Synthetic terms that are built around a timetable, so that one is known to exist."""

import random
from collections import Counter
from dataclasses import replace

from ttsolve.model.term import Group, Room, Section, Term
from ttsolve.model.week import Week, When


def mandated(term, timetable, share, seed=0):
    """The term, with this share of its sections mandated to their times in the timetable."""
    rng = random.Random(seed)
    sections = [
        replace(section, mandates=tuple(When(*time) for time in timetable.times_of(section.name)))
        if rng.random() < share
        else section
        for section in term.sections
    ]
    return replace(term, sections=tuple(sections))


def full_school(classes, teachers, seed=0):
    """No class has a free period, nor has any room. Doubles and singles share rooms of 3 sizes."""
    rng, week = random.Random(seed), Week()
    rooms = tuple(Room(f"R{n}", 20 + n % 3 * 5, "ROOM") for n in range(classes))
    lessons = Counter()
    for _ in week.days:
        for length in (2, 1, 1, 2, 1):
            staff, places = rng.sample(range(teachers), classes), rng.sample(rooms, classes)
            lessons.update((n, staff[n], places[n].capacity, length) for n in range(classes))
    sections, courses = [], {number: [] for number in range(classes)}
    for number, (taught, teacher, seats, length) in enumerate(lessons.elements()):
        name = f"L{number}"
        sections.append(Section(name, name, f"T{teacher}", length, seats, "ROOM", lab=length > 1))
        courses[taught].append(name)
    groups = tuple(Group(f"C{number}", 20, tuple(own)) for number, own in courses.items())
    return Term(tuple(sections), groups, rooms)


def busy_staff(classes, seed=0):
    """Neither a class nor a teacher has a free period, and each pair meets at most once a day."""
    rng, week = random.Random(seed), Week()
    shifts = Counter(n for _ in week.days for n in rng.sample(range(10), week.periods))
    sections = tuple(
        Section(
            name := f"C{number}.{shift}", name, f"T{(number + shift) % classes}", periods, 30, None
        )
        for number in range(classes)
        for shift, periods in shifts.items()
    )
    groups = tuple(
        Group(f"C{n}", 25, tuple(f"C{n}.{shift}" for shift in shifts)) for n in range(classes)
    )
    return Term(sections, groups)

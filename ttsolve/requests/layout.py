"""The annealer's tables for one term, and the timetable that they stand for."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace

from ttsolve.model.constraint import Who
from ttsolve.model.split import joined
from ttsolve.model.term import Group, Request, Section, Term
from ttsolve.model.timetable import Subgroup, Timetable
from ttsolve.requests.kernel import state as k
from ttsolve.search.kernel.jit import column
from ttsolve.search.kernel.state import NONE
from ttsolve.search.layout.layout import Layout
from ttsolve.search.layout.pool import Pool
from ttsolve.verify.requests import pairing, subgroups_in

_LINKS = 4  # in a student's chains, for each of their requests


class SeatLayout:
    """`start` is valid. Only `movable` sections are moved, and those in their way."""

    def __init__(self, term: Term, start: Timetable, seed: int, movable: Collection[str]) -> None:
        self.term, self._pool = term, Pool(term)
        self._course = {course: number for number, course in enumerate(term.courses)}
        # The price that keeps a chain from breaking a hard rule. No trial that does is kept.
        weights, heaviest = term.weights, max(x.weight for g in term.groups for x in g.optional)
        self._hard = 100 * heaviest * max(1, weights.unmet_request, weights.alternate_given)
        if term.policy.soft_capacity:
            self._hard += 2 * max(weights.over_capacity, weights.over_capacity_lab)
        # Each student as a subgroup of one.
        self._students = [
            replace(part, size=1, students=())
            for group in term.groups
            for part in subgroups_in(start, group)
            for _ in range(part.size)
        ]
        singly = replace(start, subgroups=tuple(self._students))
        self._lessons = Layout(_for_the_search(term), singly, seed, priced=True)
        self._requests: list[k.Request] = []
        self._askers: dict[str, list[int]] = defaultdict(list)
        students = list(self._student_table())
        sections = list(map(self._section, term.sections))
        pool, week = self._pool, term.week
        lessons = [x.number for x in self._lessons.lessons.all if x.section.name in movable]
        choices = (menu.options[-1][0] for _, menu in self._lessons.students.choices)
        run = k.Run(
            pool.own([], len(self._requests))[0],
            pool.own([], len(sections))[0],
            pool.own([self._course[term.section[name].course] for name in choices])[0],
            *pool.own(lessons),
            term.policy.tied_periods_per_day,
        )
        longest = max(student.requests_end - student.requests for student in students)
        followed = {first for first, _ in week.runs(2)}
        seats = k.Seats(
            [run],
            pool.items,
            sections,
            students,
            self._requests,
            [k.Link() for _ in range(_LINKS * longest)],
            [k.Slot(time.day, time in followed) for time in week.times],
            [k.Course() for _ in term.courses],
        )
        self.state = k.Both(self._lessons.state, seats)

    def best(self, state: k.Both) -> Timetable:
        sections, subgroups = column(state.seats.requests, "best"), []
        for part, student in zip(self._students, self.state.seats.students, strict=True):
            taken = sorted(
                n for n in sections[student.requests : student.requests_end] if n != NONE
            )
            subgroups.append(
                replace(part, sections=tuple(self.term.sections[n].name for n in taken))
            )
        return Timetable(self._lessons.best(state.lessons).meetings, joined(subgroups))

    def _student_table(self) -> Iterator[k.Student]:
        term, pool, watched = self.term, self._pool, self._lessons.students
        twins = {name: iter(parts) for name, parts in watched.of_group.items()}
        for number, part in enumerate(self._students):
            first = len(self._requests)
            self._add_requests(number, term.group[part.group], part)
            closed = term.closed_to(Who("group", part.group)) - term.week.blocked
            choices = (
                watched.choices_of[next(twins[part.group])] if part.group in twins else range(0)
            )
            yield k.Student(
                first,
                len(self._requests),
                *pool.span(sorted(pool.slot[time] for time in closed)),
                choices.start,
                choices.stop,
            )

    def _add_requests(self, student: int, group: Group, part: Subgroup) -> None:
        term, pool, weights = self.term, self._pool, self.term.weights
        held = {term.section[name].course: pool.section[name] for name in part.sections}
        held |= {course: held[reserve] for reserve, course in pairing(term, group, held).items()}
        required = [(course, 0) for course in group.courses]
        for course, weight in required + sorted(group.optional, key=lambda x: -x.weight):
            courses = [course, *(x.course for x in group.reserves if weight and x.backs(course))]
            offered = (section for name in courses for section in term.courses.get(name, ()))
            options = pool.span(pool.section[s.name] for s in offered if term.seat_limit(s) != 0)
            for name in courses:
                self._askers[name].append(len(self._requests))
            self._requests.append(
                k.Request(
                    student,
                    self._course.get(course, NONE),
                    *options,
                    not weight,
                    weight * weights.unmet_request if weight else self._hard,
                    weight * weights.alternate_given,
                    held.get(course, NONE),
                )
            )

    def _section(self, section: Section) -> k.Section:
        term, pool, weights = self.term, self._pool, self.term.weights
        price = weights.over_capacity_lab if section.lab else weights.over_capacity
        barred = (pool.section[other.name] for other in _barred_beside(term, section))
        tie = term.ties.get(section.lab_tie or "")
        return k.Section(
            self._course[section.course],
            term.courses[section.course][::-1].index(section),
            section.capacity if section.capped else len(self._students),
            hard := term.seat_limit(section) is not None,
            2 * self._hard if hard else price,
            *pool.span(self._askers[section.course]),
            pool.section[tie[0].name] if tie else NONE,
            *pool.span(barred),
            *pool.own([], max([section.periods, *map(len, section.placements)])),
        )


def _barred_beside(term: Term, section: Section) -> Iterator[Section]:
    """A tied lab cannot go with another section of its lecture's course."""
    for lecture in term.ties.get(section.lab_tie or "", ()) if section.lab else ():
        if not lecture.lab:
            yield from (rival for rival in term.courses[lecture.course] if rival is not lecture)
    for lecture in term.courses[section.course]:
        if lecture is not section and not lecture.lab:
            yield from (lab for lab in term.ties.get(lecture.lab_tie or "", ()) if lab.lab)


def _for_the_search(term: Term) -> Term:
    """The lessons, with only the students whom a constraint watches, and no seats or ties."""
    on_groups = [c for c in term.constraints if c.who and c.who.role == "group"]
    watched = {c.who for c in on_groups if not c.closes()}
    unwatched = {c.who for c in on_groups} - watched
    groups = (
        replace(g, optional=tuple(map(Request, g.asked[len(g.courses) :])), reserves=())
        for g in term.groups
        if Who("group", g.name) in watched
    )
    return replace(
        term,
        sections=tuple(replace(s, capped=False, lab_tie=None) for s in term.sections),
        groups=tuple(groups),
        constraints=tuple(c for c in term.constraints if c.who not in unwatched),
    )

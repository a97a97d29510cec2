"""Rules 9 to 14: who is in which section."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import combinations

from ttsolve.model.term import Section, Term
from ttsolve.model.timetable import Meeting, Subgroup, Timetable
from ttsolve.model.week import Time
from ttsolve.verify.breach import Breach, Violation
from ttsolve.verify.lessons import neighbours
from ttsolve.verify.requests import pairing


def student_violations(term: Term, timetable: Timetable) -> Iterator[Violation]:
    yield from _group_sizes(term, timetable)
    yield from _capacities(term, timetable)
    for subgroup in timetable.subgroups:
        if subgroup.group in term.group:
            yield from subgroup_violations(term, timetable, subgroup)


def subgroup_violations(
    term: Term, timetable: Timetable, subgroup: Subgroup
) -> Iterator[Violation]:
    taken = [term.section[name] for name in subgroup.sections if name in term.section]
    yield from _enrolment(term, subgroup, taken)
    yield from _student_week(term, timetable, subgroup, taken)


def _group_sizes(term: Term, timetable: Timetable) -> Iterator[Violation]:
    parts: dict[str, list[Subgroup]] = {group.name: [] for group in term.groups}
    for subgroup in timetable.subgroups:
        parts.setdefault(subgroup.group, []).append(subgroup)
    for name, subgroups in parts.items():
        group = term.group.get(name)
        sizes = [subgroup.size for subgroup in subgroups]
        if group is not None and not group.courses and not subgroups:
            continue  # nothing to enrol in, so a result has no row for it
        if group is None or sum(sizes) != group.size or min(sizes) < 1:
            yield Violation(Breach.GROUP_SIZE, subject=name)
        if len({subgroup.name for subgroup in subgroups}) < len(subgroups):
            yield Violation(Breach.REPEATED_SUBGROUP, subject=name)


def _capacities(term: Term, timetable: Timetable) -> Iterator[Violation]:
    for section in term.sections:
        only_costs = term.policy.soft_capacity and section.capacity > 0
        if (
            section.capped
            and not only_costs
            and timetable.enrolled[section.name] > section.capacity
        ):
            yield Violation(Breach.CAPACITY, (section.name,))


def _enrolment(term: Term, subgroup: Subgroup, taken: list[Section]) -> Iterator[Violation]:
    group, courses = term.group[subgroup.group], [section.course for section in taken]
    asked, paired = group.asked, pairing(term, group, courses)
    needed = {*group.courses, *(course for course in courses if course in asked)}
    idle = {reserve.course for reserve in group.reserves} - paired.keys()
    for course in dict.fromkeys((*group.courses, *courses)):
        names = tuple(section.name for section in taken if section.course == course)
        if len(names) != int(course in needed):
            yield Violation(Breach.ENROLMENT, names, subject=course, subgroup=subgroup)
        elif course in idle:
            yield Violation(Breach.RESERVE, names, subject=course, subgroup=subgroup)
    for lab in taken:
        if lab.lab and lab.lab_tie is not None:
            for lecture in term.ties[lab.lab_tie]:
                if not lecture.lab and lecture.course in needed and lecture not in taken:
                    yield Violation(Breach.TIE, (lab.name, lecture.name), subgroup=subgroup)


def _student_week(
    term: Term, timetable: Timetable, subgroup: Subgroup, taken: list[Section]
) -> Iterator[Violation]:
    at: dict[Time, dict[str, Meeting]] = defaultdict(dict)
    for section in taken:
        for meeting in timetable.meetings_of(section.name):
            at[meeting.time][section.name] = meeting
    for meetings in at.values():
        if len(meetings) > 1:
            yield Violation(
                Breach.STUDENT_CLASH, tuple(meetings), tuple(meetings.values()), subgroup=subgroup
            )
    for one, other in combinations([s for s in taken if s.lab_tie is not None], 2):
        if one.lab_tie == other.lab_tie and one != other:
            yield from _tied_pair(term, timetable, subgroup, (one.name, other.name))


def _tied_pair(
    term: Term, timetable: Timetable, subgroup: Subgroup, pair: tuple[str, str]
) -> Iterator[Violation]:
    ones, others = (timetable.meetings_of(name) for name in pair)
    for day, count in Counter(meeting.time.day for meeting in ones + others).items():
        if count > term.policy.tied_periods_per_day:
            that_day = tuple(meeting for meeting in ones + others if meeting.time.day == day)
            yield Violation(Breach.TIED_DAY, pair, that_day, subgroup=subgroup)
    for one in ones:
        for other in others:
            if neighbours(term, *sorted((one.time, other.time))):
                yield Violation(Breach.TIED_NEIGHBOURS, pair, (one, other), subgroup=subgroup)

"""Merges two changes that parallel steps made to the same timetable."""

from collections import defaultdict

from ttsolve.model.naming import name_rooms, sizes_in, unnamed
from ttsolve.model.split import joined
from ttsolve.model.term import Term
from ttsolve.model.timetable import Meeting, Subgroup, Timetable, meetings_in
from ttsolve.verify import violations
from ttsolve.verify.lessons import with_lessons


def merged(term: Term, base: Timetable, ours: Timetable, theirs: Timetable) -> Timetable | None:
    """`ours`, with whatever `theirs` changed in `base`; None where that breaks a rule."""
    meetings = tuple(
        meeting
        for name in term.section
        for meeting in (theirs if _moved(term, name, base, theirs) else ours).meetings_of(name)
    )
    before, our_seats, their_seats = map(_by_group, (base, ours, theirs))
    subgroups = tuple(
        subgroup
        for group, seats in their_seats.items()
        for subgroup in (our_seats[group] if seats == before[group] else seats)
    )
    both = Timetable(_with_any_rooms(term, Timetable(meetings)), subgroups)
    return None if violations(term, both) else both


def _with_any_rooms(term: Term, wanted: Timetable) -> tuple[Meeting, ...]:
    """The meetings in their own rooms where those are free, and else in others."""
    lessons = with_lessons(term, wanted).lessons()
    sizes = sizes_in(term, lessons)
    return meetings_in(name_rooms(term, (unnamed(term, x) for x in lessons), sizes, wanted))


def _moved(term: Term, name: str, before: Timetable, after: Timetable) -> bool:
    if term.counts_room(term.section[name]):
        return before.times_of(name) != after.times_of(name)
    return before.meetings_of(name) != after.meetings_of(name)


def _by_group(timetable: Timetable) -> dict[str, list[Subgroup]]:
    found = defaultdict(list)
    for subgroup in joined(timetable.subgroups):
        found[subgroup.group].append(subgroup)
    return found

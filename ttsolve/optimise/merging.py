"""Two changes that were made to one timetable at the same time, made one after the other."""

from collections import defaultdict

from ttsolve.model.term import Term
from ttsolve.model.timetable import Meeting, Subgroup, Timetable
from ttsolve.optimise.subgroups import joined
from ttsolve.search.naming import with_rooms
from ttsolve.verify import violations


def merged(term: Term, base: Timetable, ours: Timetable, theirs: Timetable) -> Timetable | None:
    """`ours`, with whatever `theirs` changed in `base`; None where that breaks a rule."""
    meetings = tuple(
        meeting
        for name in term.section
        for meeting in (
            ours if theirs.times_of(name) == base.times_of(name) else theirs
        ).meetings_of(name)
    )
    before, our_seats, their_seats = map(_by_group, (base, ours, theirs))
    subgroups = tuple(
        subgroup
        for group, seats in their_seats.items()
        for subgroup in (our_seats[group] if seats == before[group] else seats)
    )
    both = Timetable(with_any_rooms(term, Timetable(meetings)), subgroups)
    return None if violations(term, both) else both


def with_any_rooms(
    term: Term, wanted: Timetable, liked: tuple[Meeting, ...] = ()
) -> tuple[Meeting, ...]:
    """The meetings in their own rooms where those are free, else in their sections' `liked`."""
    lab_sizes = {
        meeting.section: term.room[meeting.room].capacity
        for meeting in wanted.meetings
        if meeting.room is not None and term.section[meeting.section].lab
    }
    times = {name: list(wanted.times_of(name)) for name in term.section}
    return with_rooms(term, times, lab_sizes, Timetable(wanted.meetings + liked))


def _by_group(timetable: Timetable) -> dict[str, list[Subgroup]]:
    found = defaultdict(list)
    for subgroup in joined(timetable.subgroups):
        found[subgroup.group].append(subgroup)
    return found

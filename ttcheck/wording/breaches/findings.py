"""The hard rules that a result breaks, as findings."""

from collections.abc import Callable

from ttcheck.clashes import find_clashes
from ttcheck.data import Data
from ttcheck.findings import Finding
from ttcheck.result.loaded import Result
from ttcheck.wording.breaches import constraints, rooms, students, times
from ttcheck.wording.breaches.fault import Fault
from ttcheck.wording.breaches.folding import faults
from ttcheck.wording.clashes import result_clashes
from ttsolve.verify import Breach

# Unknown sections, times outside the week and repeated subgroups never get past the reader.
_WORDS: dict[Breach, Callable[[Fault], Finding]] = {
    Breach.PERIODS: times.meeting_count,
    Breach.REPEATED_MEETING: times.repeated_meeting,
    Breach.BLOCKED: times.blocked,
    Breach.NOT_AT: times.not_at,
    Breach.LINK: times.link,
    Breach.WRONG_ROOM: rooms.wrong_room,
    Breach.ROOM_CLASH: rooms.room_clash,
    Breach.MANDATE: times.mandate,
    Breach.DAILY_LIMIT: times.daily_limit,
    Breach.LAB_RUN: times.lab_run,
    Breach.LAB_ROOM: rooms.lab_room,
    Breach.PROFESSOR_CLASH: times.professor_clash,
    Breach.COPROFESSOR_CLASH: times.coprofessor_clash,
    Breach.GROUP_SIZE: students.group_size,
    Breach.ENROLMENT: students.enrolment,
    Breach.RESERVE: students.idle_reserve,
    Breach.STUDENT_CLASH: students.student_clash,
    Breach.TIE: students.tie,
    Breach.CAPACITY: students.capacity,
    Breach.TIED_DAY: students.tied_day,
    Breach.TIED_NEIGHBOURS: students.tied_neighbours,
    Breach.UNAVAILABLE: times.unavailable,
    Breach.LENGTHS: times.lengths,
    Breach.PLACEMENT: times.placement,
    Breach.CONSTRAINT: constraints.broken_constraint,
}


def breaches(data: Data, result: Result) -> list[Finding]:
    # By the clock, rooms and professors are judged by the minute and the date.
    judged = () if data.schedule is None else (Breach.ROOM_CLASH, Breach.PROFESSOR_CLASH)
    return result_clashes(find_clashes(result.bookings)) + [
        _WORDS[violations[0].breach](Fault(data, result, violations))
        for violations in faults(data.term, result)
        if violations[0].breach not in judged
    ]

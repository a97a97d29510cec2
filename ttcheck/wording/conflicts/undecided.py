"""What is known when time runs out."""

from dataclasses import replace

from ttcheck.data import Data
from ttcheck.findings import Finding
from ttcheck.wording.students import groups_named
from ttcheck.words import count, listed
from ttsolve.model.term import Group
from ttsolve.search import Attempt

_MOST_NAMED = 5


def undecided(
    data: Data, attempt: Attempt | None, *, conflicts: bool, in_time: bool = False
) -> list[Finding]:
    """`conflicts` says that some were found, and the rest of the term is what is undecided."""
    message = "time ran out with neither a timetable nor a conflict"
    help = "try a longer --time-limit or another --seed"
    if conflicts:
        ended = "the search stopped" if in_time else "time ran out"
        message = f"{ended} before the rest of the term was decided, so there may be more conflicts"
        help = (
            "mend these and run again, or look on to the time limit with --all" if in_time else help
        )
    troubled = attempt.trouble[:_MOST_NAMED] if attempt else ()
    notes = [
        Finding(
            "out-of-time",
            "note",
            message + (f"; hardest to place were {listed(troubled)}" if troubled else ""),
            tuple(
                replace(data.origin.section(name, "periods"), label="was hard to place")
                for name in troubled
            ),
            help=help,
        )
    ]
    if attempt is not None and attempt.unseated and not conflicts:
        notes.append(_unseated(data, attempt))
    return notes


def _unseated(data: Data, attempt: Attempt) -> Finding:
    groups = [data.term.group[group] for group, _, _ in attempt.unseated]
    who = (
        f"{_some_of(data.term.group[group], students)} without {course}"
        for group, course, students in attempt.unseated
    )
    return Finding(
        "students-left-out",
        "note",
        f"the best try left {listed(who, most=_MOST_NAMED)}; that proves nothing about the term",
        tuple(
            replace(cell, label=f"{count(students, 'student')} left without {course}")
            for group, course, students in attempt.unseated
            for cell in data.origin.need(group, course)[:students]
        ),
        help="more seats or another section of these courses would make the search easier",
        students=tuple(dict.fromkeys(name for group in groups for name in group.students)),
    )


def _some_of(group: Group, students: int) -> str:
    """`2 students of G`, `2 of Ada, Bo and Cy`, or `Ada and Bo`."""
    if not group.students:
        return f"{count(students, 'student')} of {group.name}"
    names = groups_named([group])
    return names if students == group.size else f"{students:,} of {names}"

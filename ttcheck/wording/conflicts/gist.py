"""A long conflict in one sentence: who is short of what, and by how much."""

from ttcheck.wording.conflicts.facts import ConflictFacts
from ttcheck.wording.students import groups_named
from ttcheck.words import count, listed
from ttsolve.model import facts as f

_MOST_NAMED = 3


def gist(cited: ConflictFacts, shortfall: tuple[str, int] | None) -> str | None:
    """For a minimal conflict, in which all fits but for any one course or section.

    `shortfall` is a group, and how many of its students are too many.
    """
    term, courses = cited.term, listed(cited.courses, most=_MOST_NAMED)
    who = (
        groups_named([term.group[name] for name in cited.needs], sized=True) if cited.needs else ""
    )
    if shortfall is not None:
        name, students = shortfall
        seats = listed(dict.fromkeys(s.course for s in cited.having(f.Seats)), most=_MOST_NAMED)
        if len(cited.needs) == 1:
            short = count(students, "seat")
            return f"{who} would be {short} short in the sections of {seats} that fit"
        return (
            f"seats in {seats} are short: the {len(cited.needs)} groups that need them "
            f"fit only without {count(students, 'student')} of {groups_named([term.group[name]])}"
        )
    if len(cited.needs) == 1 and cited.courses[1:] and not cited.of(f.Seats):
        number = len(cited.courses)
        return f"{who} can take only {number - 1} of the {number} courses {courses} without a clash"
    meeting = [section.name for section in cited.having(f.Meets)]
    choice = any(term.courses[course][1:] for course in cited.courses)
    if choice or cited.of(f.Seats) or cited.constraints or not meeting[1:]:
        return None
    shared = [name for name, sections in cited.staff.items() if sections[1:]]
    shared += [groups_named([term.group[name]]) for name in cited.needs]
    shared += [f"the {fact.room_type} rooms" for fact in cited.of(f.Rooms)]
    shared += [f"room {name}" for name in cited.named_rooms]
    return (
        f"there is time for only {len(meeting) - 1} of the {len(meeting)} sections "
        + listed(meeting, most=_MOST_NAMED)
        + (f", which share {listed(shared, most=2)}" if shared else "")
    )

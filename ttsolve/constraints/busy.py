"""When a resource is busy in a timetable. Only `excess` reads this, and no monitor does."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ttsolve.model.constraint import Constraint, Excess, Who
from ttsolve.model.term import Term
from ttsolve.model.timetable import Meeting, Subgroup, Timetable
from ttsolve.model.week import Time


@dataclass(frozen=True)
class Busy:
    """The meetings that count, of a professor, a room or the students of a subgroup."""

    term: Term
    who: Who
    at: dict[Time, list[Meeting]]
    subgroup: Subgroup | None = None

    def among(self, times: Iterable[Time]) -> list[Time]:
        return [time for time in times if time in self.at]

    def excess(self, amount: int, times: Iterable[Time], day: int | None = None) -> Excess:
        meetings = tuple(meeting for time in times for meeting in self.at[time])
        return Excess(amount, meetings, day, subgroup=self.subgroup)

    def idle(self, times: Iterable[Time]) -> list[Time]:
        """Those of these times that are free, and not closed to this person."""
        return [time for time in times if time not in self.at and not self._is_closed(time)]

    def gaps(self, day: tuple[Time, ...]) -> list[Time]:
        busy = self.among(day)
        return self.idle(day[day.index(busy[0]) : day.index(busy[-1])]) if busy else []

    def _is_closed(self, time: Time) -> bool:
        term, who = self.term, self.who
        marks = term.marks.get(who.name, {}) if who.role == "professor" else {}
        return (
            time in term.week.blocked
            or time in term.excused.get(who, ())
            or (marks.get(time) == -2 and not term.policy.soft_unavailable)
            or any(
                c.kind == "not-at" and c.hard and c.sections is None and time in (c.at or ())
                for c in term.constraints_on.get(who, ())
            )
        )


def busy_weeks(constraint: Constraint, term: Term, timetable: Timetable) -> Iterator[Busy]:
    """One for a professor or a room, and one for each subgroup of a group."""
    who = constraint.who
    assert who is not None
    chosen = None if constraint.sections is None else set(constraint.sections)

    def week(meetings: Iterable[Meeting], subgroup: Subgroup | None = None) -> Busy:
        at = defaultdict(list)
        for meeting in meetings:
            counts = constraint.at is None or meeting.time in constraint.at
            if counts and (chosen is None or meeting.section in chosen):
                at[meeting.time].append(meeting)
        return Busy(term, who, dict(at), subgroup)

    if who.role == "room":
        yield week(m for m in timetable.meetings if who.name in (m.room, *m.real_rooms))
    elif who.role == "professor":
        duties = term.duties.get(who.name, ())
        yield week(meetings_of(timetable, dict.fromkeys(section.name for section in duties)))
    else:
        nobody_enrolled = Subgroup(who.name, who.name, term.group[who.name].size)
        for subgroup in timetable.subgroups_of(who.name) or [nobody_enrolled]:
            yield week(meetings_of(timetable, subgroup.sections), subgroup)


def meetings_of(timetable: Timetable, sections: Iterable[str] | None) -> tuple[Meeting, ...]:
    return tuple(meeting for name in sections or () for meeting in timetable.meetings_of(name))

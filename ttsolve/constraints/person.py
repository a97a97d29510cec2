"""What the constraints on a professor's or a student's week share."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass

from ttsolve.constraints.busy import Busy, busy_weeks
from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Lessons, Window
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Time


@dataclass(frozen=True, kw_only=True)
class PersonConstraint(Constraint):
    # What counts as a day, where the week's own days do not: say two half days, or each morning.
    days: tuple[Window, ...] | None = None

    @abstractmethod
    def measure(self, busy: Busy, days: tuple[Window, ...]) -> Iterator[Excess]:
        """The excess of one person's week."""

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        for busy in busy_weeks(self, term, timetable):
            yield from self.measure(busy, term.week.by_day if self.days is None else self.days)

    def windows(self, term: Term) -> tuple[Window, ...]:
        """For a monitor: the times of each day that count."""
        days = term.week.by_day if self.days is None else self.days
        if (at := self.at) is None:
            return days
        return tuple(tuple(time for time in day if time in at) for day in days)

    def excused(self, term: Term) -> frozenset[Time]:
        """For a monitor: the times that are no gaps."""
        assert self.who is not None
        return term.closed_to(self.who)


def lessons_of(constraint: Constraint, term: Term, *, starts: bool = False) -> Lessons:
    """For a monitor: the lessons that a constraint is about."""
    role, name = constraint.who or (None, None)
    group, room = (name if role == wanted else None for wanted in ("group", "room"))
    return Lessons(constraint.watched(term), group, room, starts)

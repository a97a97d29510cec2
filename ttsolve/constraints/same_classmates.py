"""A student of a group who takes one of two sections takes the other too."""

from collections.abc import Iterator

from ttsolve.constraints.busy import meetings_of
from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Monitor, Together
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable


class SameClassmates(Constraint):
    """It binds only a group that needs the courses of both sections."""

    kind = "same-classmates"
    needs_all_lessons = True

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        assert self.who is not None
        pair, courses = self.sections or (), term.group[self.who.name].courses
        if sum(term.section[name].course in courses for name in pair) == 2:
            for subgroup in timetable.subgroups_of(self.who.name):
                taken = [name for name in pair if name in subgroup.sections]
                yield Excess(len(taken) % 2, meetings_of(timetable, taken)[:1], subgroup=subgroup)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        assert self.who is not None
        if len(pair := self.watched(term)) == 2:
            yield Together(self.who.name, pair[0], pair[1])

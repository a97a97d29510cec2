"""What each of a section's placements costs."""

from collections.abc import Iterator
from dataclasses import dataclass

from ttsolve.constraints.busy import meetings_of
from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Monitor, Placed
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Placement

Costs = tuple[tuple[Placement, int], ...]


@dataclass(frozen=True, kw_only=True)
class Pattern(Constraint):
    """The weights of a pattern's choices. A placement that is not listed costs nothing."""

    kind = "pattern"

    costs: Costs = ()

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        meetings = meetings_of(timetable, self.sections)
        times = {meeting.time for meeting in meetings}
        yield Excess(sum(cost for each, cost in self.costs if set(each) == times), meetings)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        for name in self.watched(term) if self.costs else ():
            yield Placed(name, _CostOf(self.costs))


class PossibleClash(Pattern):
    """The placements at which a professor or room may be taken, though that is not certain."""

    kind = "possible_clash"


@dataclass(frozen=True)
class _CostOf:
    costs: Costs

    def __call__(self, placement: Placement) -> int:
        return next((cost for each, cost in self.costs if each == placement), 0)

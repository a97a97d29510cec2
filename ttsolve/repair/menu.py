"""The edits that repair may make, and their prices."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field

from ttsolve.model import facts as f
from ttsolve.model.facts import Fact
from ttsolve.model.suspects import likeliest_first
from ttsolve.model.term import Room, Section, Term
from ttsolve.repair import constraint_edits as constraints
from ttsolve.repair import people_edits as people
from ttsolve.repair import seat_edits as seats
from ttsolve.repair import time_edits as times
from ttsolve.repair.candidates import Candidates
from ttsolve.repair.edit import Edit, edited

PRICES: Mapping[str, int] = {
    times.MoveMandates.kind: 10,
    seats.RaiseCapacity.kind: 15,
    times.AllowTimes.kind: 15,
    constraints.Unlock.kind: 15,
    times.DropMandate.kind: 20,
    times.OpenPeriods.kind: 20,
    constraints.LoosenLimit.kind: 20,
    constraints.Exempt.kind: 25,
    seats.LowerCapacity.kind: 25,
    seats.FreeRooms.kind: 25,
    times.RaiseDailyLimit.kind: 30,
    people.Unlink.kind: 30,
    people.Untie.kind: 30,
    people.DropCoprofessor.kind: 30,
    times.RaiseTiedLimit.kind: 35,
    times.SplitLesson.kind: 35,
    times.Unblock.kind: 40,
    people.DropCoTeacher.kind: 40,
    constraints.Soften.kind: 45,
    seats.AddRoom.kind: 50,
    people.Unassign.kind: 55,
    constraints.Remove.kind: 60,
    times.SplitLab.kind: 70,
    seats.AddSection.kind: 80,
    times.ShortenCourse.kind: 90,
    people.DropCourse.kind: 10_000,
}


@dataclass(frozen=True)
class Menu:
    term: Term
    prices: Mapping[str, int] = field(default_factory=lambda: PRICES)
    allowed: Callable[[Edit], bool] = lambda _: True
    picks: Callable[[Section | Room], tuple[seats.Pick, ...]] = lambda _: ()

    def price(self, *edits: Edit) -> int:
        return sum(self.prices[edit.kind] * edit.units(self.term) for edit in edits)

    def edits_for(self, facts: Iterable[Fact], made: Collection[Edit] = ()) -> list[Edit]:
        """Every edit beyond those `made` that could clear these facts, the cheapest first."""
        # A section that was added can be edited like any other.
        term = edited(self.term, (edit for edit in made if isinstance(edit, seats.AddSection)))
        own = [x for x in facts if not isinstance(x, f.SectionFact) or x.section in term.section]
        candidates = Candidates(self.term, term, own, made, self.picks)
        edits = (edit for fact in likeliest_first(term, own) for edit in candidates.for_fact(fact))
        new = [edit for edit in dict.fromkeys(edits) if edit not in made and self.allowed(edit)]
        return sorted(new, key=lambda edit: (self.price(edit), _extent(term, edit)))


def _extent(term: Term, edit: Edit) -> int:
    match edit:
        case seats.RaiseCapacity() | seats.LowerCapacity():
            return abs(edit.capacity - term.section[edit.section].capacity)
        case times.ShortenCourse():
            return term.courses[edit.course][0].periods - edit.periods
    return 0

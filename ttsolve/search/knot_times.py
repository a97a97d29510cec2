"""The times of a knot's events, as a CP-SAT model. Other events count with their mandates only."""

from collections import defaultdict

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from ttsolve.search.events import SHUNNED, Event
from ttsolve.search.masks import slots
from ttsolve.search.resources import Resource
from ttsolve.search.students import Cohort
from ttsolve.search.ties import TiedPair


class KnotTimes:
    """A mandated meeting is a constant, so the more of them, the smaller the model."""

    def __init__(self, cp: CpModel, events: list[Event]) -> None:
        self.cp = cp
        self.at: dict[Event, dict[int, IntVar]] = {}  # by slot, the meetings that can move
        resources = dict.fromkeys(r for e in events for r in e.uses if not isinstance(r, Cohort))
        self._spare = {resource: _spare(resource) for resource in resources}
        for event in events:
            self.at[event] = {} if event.fixed.bit_count() == event.periods else self._place(event)
        for resource in resources:
            self._suffices(resource)

    def keep_apart(self, pair: TiedPair, shared: IntVar) -> None:
        grid = pair.one.grid
        ones, others = (
            self.at[event] | dict.fromkeys(slots(event.fixed), self.cp.new_constant(1))
            for event in (pair.one, pair.other)
        )
        for slot, meets in ones.items():
            for beside in slots(grid.beside(1 << slot)):
                if beside in others:
                    self.cp.add_bool_or([~shared, ~meets, ~others[beside]])
        if pair.one.daily_limit + pair.other.daily_limit > pair.daily_limit:
            for day in grid.days:
                that_day = LinearExpr.sum(_within(day, ones) + _within(day, others))
                self.cp.add(that_day <= pair.daily_limit).only_enforce_if(shared)

    def _place(self, event: Event) -> dict[int, IntVar]:
        closed = self._closed(event)
        places = {
            piece: self.cp.new_bool_var("")
            for _, piece in event.places(event.fixed, event.reluctance)
            if not piece & closed
        }
        self.cp.add(LinearExpr.sum(list(places.values())) == len(event.pieces(event.mask)))
        covering = defaultdict(list)
        for piece, chosen in places.items():
            for slot in slots(piece):
                covering[slot].append(chosen)
        at = {slot: self._one_of(pieces) for slot, pieces in covering.items()}
        for day in event.grid.days:
            fixed = (event.fixed & day).bit_count()
            fewest = int(day in event.due_days)
            that_day = LinearExpr.sum(_within(day, at))
            self.cp.add_linear_constraint(that_day, fewest - fixed, event.daily_limit - fixed)
        return at

    def _closed(self, event: Event) -> int:
        """The times that mandates have used up, and the shunned ones that it has done without."""
        closed = sum(1 << s for s, price in enumerate(event.reluctance) if price > SHUNNED / 2)
        closed &= ~event.mask
        for resource, count in event.uses.items():
            for slot, spare in enumerate(self._spare.get(resource, ())):
                if spare < count:
                    closed |= 1 << slot
        return closed

    def _one_of(self, pieces: list[IntVar]) -> IntVar:
        if len(pieces) == 1:
            return pieces[0]
        some = self.cp.new_bool_var("")
        self.cp.add_exactly_one([~some, *pieces])
        return some

    def _suffices(self, resource: Resource) -> None:
        wanted: dict[int, list[IntVar]] = defaultdict(list)
        for event, count in resource.users.items():
            for slot, meets in self.at.get(event, {}).items():
                wanted[slot] += [meets] * count
        for slot, meetings in wanted.items():
            spare = self._spare[resource][slot]
            if spare == 1 < len(meetings):
                self.cp.add_at_most_one(meetings)
            elif spare < len(meetings):
                self.cp.add(LinearExpr.sum(meetings) <= spare)


def _spare(resource: Resource) -> list[int]:
    spare = [resource.limit] * len(resource.load)
    for event, count in resource.users.items():
        for slot in slots(event.fixed):
            spare[slot] -= count
    return spare


def _within(day: int, at: dict[int, IntVar]) -> list[IntVar]:
    return [at[slot] for slot in slots(day) if slot in at]

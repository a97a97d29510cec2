"""Moves from one building to another, or from one room to another: how many, and how hurried.

A lesson with no building is passed over.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from ttsolve.constraints.busy import Busy
from ttsolve.constraints.person import PersonConstraint, lessons_of
from ttsolve.model.constraint import Excess
from ttsolve.model.monitors import Measure, Monitor, Window, Windows
from ttsolve.model.term import Term
from ttsolve.model.week import Time


@dataclass(frozen=True, kw_only=True)
class Moves(PersonConstraint):
    names_rooms = True

    between_rooms: bool = False

    def moves(self, busy: Busy, day: Window) -> list[tuple[Time, Time]]:
        """For `measure`: the last period in one place, and the first in the next."""
        stays = []
        for time in busy.among(day):
            room = busy.term.room.get(busy.at[time][0].room or "")
            if room and (place := room.name if self.between_rooms else room.building):
                stays.append((time, place))
        return [(left, came) for (left, old), (came, new) in pairwise(stays) if old != new]

    def places(self, term: Term) -> tuple[tuple[str, str], ...]:
        """For a monitor."""
        if self.between_rooms:
            return tuple((room.name, room.name) for room in term.rooms)
        return tuple((room.name, room.building) for room in term.rooms if room.building)


class MaxMoves(Moves):
    kind = "max-moves"
    looser = 1

    def measure(self, busy: Busy, days: tuple[Window, ...]) -> Iterator[Excess]:
        moves = [move for day in days for move in self.moves(busy, day)]
        yield busy.excess(len(moves) - self.limit, sorted(set().union(*moves)))

    def monitors(self, term: Term) -> Iterator[Monitor]:
        lessons, days, places = lessons_of(self, term), self.windows(term), self.places(term)
        yield Windows(lessons, Measure.CHANGES, days, most=0, allowance=self.limit, places=places)


class MaxMovesPerDay(Moves):
    kind = "max-moves-per-day"
    looser = 1

    def measure(self, busy: Busy, days: tuple[Window, ...]) -> Iterator[Excess]:
        for day in days:
            if moves := self.moves(busy, day):
                yield busy.excess(len(moves) - self.limit, sorted(set().union(*moves)), day[0].day)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        lessons, days, places = lessons_of(self, term), self.windows(term), self.places(term)
        yield Windows(lessons, Measure.CHANGES, days, most=self.limit, places=places)


class TimeToMove(Moves):
    kind = "time-to-move"
    looser = -1

    def measure(self, busy: Busy, days: tuple[Window, ...]) -> Iterator[Excess]:
        for day in days:
            for left, came in self.moves(busy, day):
                if day.index(came) - day.index(left) <= self.limit:
                    yield busy.excess(1, [left, came], left.day)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        lessons, days, places = lessons_of(self, term), self.windows(term), self.places(term)
        yield Windows(lessons, Measure.HURRIED, days, most=0, length=self.limit, places=places)

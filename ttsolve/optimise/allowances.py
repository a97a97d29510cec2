"""What a professor's week may cost, as a wish that the local search tries to meet."""

from collections import defaultdict
from functools import cache
from math import log2

from ttsolve.model.week import Time
from ttsolve.search.draft import Draft
from ttsolve.search.events import Event
from ttsolve.search.wishes import Wish

# Each against a clash, which costs 1 at first.
_MEETING = 0.3  # for each on the lightest day, since clearing a day takes several moves
_TOLL = 0.1  # for each refusal on the same days of the week, to try other days
_TOLL_KEPT = 0.97


class Tariff:
    """The soft rules on sets of times, as the local search writes them. It proves nothing."""

    def __init__(self, draft: Draft) -> None:
        self._term, self._days = draft.term, draft.grid.days
        week = draft.term.week
        self._ends = [
            draft.grid.mask([Time(day, 1), Time(day, week.periods)])
            for day in range(len(week.days))
        ]
        self.week, self.lecture = cache(self._week), cache(self._lecture)

    def _week(self, own: int, full_time: bool) -> tuple[int, tuple[bool, ...], int]:
        """The cost of a professor's own times, their days, and the meetings of the lightest."""
        weights, meeting_day = self._term.weights, self._term.policy.meeting_day
        loads = [(own & day).bit_count() for day in self._days]
        cost = weights.day_off * all(loads)
        cost += weights.first_and_last * sum(own & ends == ends for ends in self._ends)
        if full_time and meeting_day is not None and not loads[meeting_day]:
            cost += weights.meeting_day
        return cost, tuple(map(bool, loads)), min(loads)

    def _lecture(self, mask: int) -> int:
        weights = self._term.weights
        days = [number for number, day in enumerate(self._days) if day & mask]
        price = {2: weights.two_in_a_row, 3: weights.three_in_a_row}.get(mask.bit_count(), 0)
        return price if price and len(days) == mask.bit_count() == days[-1] - days[0] + 1 else 0


class Allowance(Wish):
    """Gives way a little each time that it has been refused `patience` times."""

    def __init__(
        self, draft: Draft, tariff: Tariff, professor: str, limit: int, patience: int
    ) -> None:
        term, weights = draft.term, draft.term.weights
        own = term.taught_by.get(professor, ())
        self._own = [(draft.event_of[section.name], not section.lab) for section in own]
        self._assisted = [draft.event_of[s.name] for s in term.assisted_by.get(professor, ())]
        super().__init__(list(dict.fromkeys([*(event for event, _ in self._own), *self._assisted])))
        self._faults, self._tariff = draft.faults, tariff
        self._full_time = bool(own) and sum(s.periods for s in own) >= term.policy.full_time_periods
        factor = weights.adjunct_factor if professor in term.adjuncts else 1
        marks = term.marks.get(professor, {})
        self._disliked = [
            (weights.preference * 10**-mark * factor, draft.grid.mask(times))
            for mark in sorted(set(marks.values()))
            if (times := [time for time in marks if marks[time] == mark])
        ]
        self._limit, self._slack = limit, 0
        self._patience, self._refusals = patience, 0
        self._tolls: dict[tuple[bool, ...], float] = defaultdict(float)
        self.review()

    def borne(self, moved: Event | None = None, mask: int = 0) -> tuple[int, tuple[bool, ...], int]:
        """As `Tariff.week`, with every rule's cost, and with one event at other times."""
        own = cost = 0
        for event, is_lecture in self._own:
            times = mask if event is moved else event.mask
            own |= times
            if is_lecture:
                cost += self._tariff.lecture(times)
        busy = own
        for event in self._assisted:
            busy |= mask if event is moved else event.mask
        for price, times in self._disliked:
            cost += price * (busy & times).bit_count()
        of_week, days, lightest = self._tariff.week(own, self._full_time)
        return cost + of_week, days, lightest

    def cost(self, event: Event, mask: int) -> float:
        cost, days, lightest = self.borne(event, mask)
        excess = cost - self._limit - self._slack
        if excess <= 0:
            return 0
        return self.weight * (log2(1 + excess) + _MEETING * lightest + self._tolls[days])

    def review(self) -> None:
        if self.borne()[0] > self._limit + self._slack:
            self._faults[self] = None
        else:
            self._faults.pop(self, None)

    def refused(self) -> None:
        days = self.borne()[1]
        for others in self._tolls:
            self._tolls[others] *= _TOLL_KEPT
        self._tolls[days] += _TOLL
        self._refusals += 1
        if self._refusals >= self._patience:
            self.give_way()

    def give_way(self) -> None:
        self._slack, self._refusals = 3 * self._slack + 2, 0
        self.review()

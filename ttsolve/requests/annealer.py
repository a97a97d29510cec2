"""Runs the annealer: as plain Python for a little work, and else compiled."""

from collections.abc import Callable, Collection
from concurrent.futures import ThreadPoolExecutor
from copy import deepcopy
from statistics import mean

from ttsolve.budget import Budget
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.requests.kernel.annealing import advance
from ttsolve.requests.kernel.state import Both, Run
from ttsolve.requests.layout import SeatLayout
from ttsolve.search.kernel import jit

# Work is counted in sections tried for a student.
_WORTH_COMPILING = 100_000
_LONGEST_TURN, _FEWEST_TURNS = 2_000_000, 50
_SEAT_MOVES = 2  # with more, the seats fit the lessons too well for any to move
_EVEN = 0.04  # of the least loss. Even sections have a free seat at more times.
_SETTLING = 400  # work for each request, where no lesson moves far


class Annealer:
    """Each thread anneals its own copy of a valid timetable. It proves nothing."""

    def __init__(
        self, term: Term, start: Timetable, budget: Budget, movable: Collection[str], threads: int
    ) -> None:
        self._term, self._budget, self._threads = term, budget, threads
        self._layout = SeatLayout(term, start, budget.seed, movable)
        self._states = [self._layout.state]
        self._advance: Callable[[Both, float], None] = advance
        self.requests = len(self._layout.state.seats.requests)
        weights = [weight for group in term.groups for _, weight in group.optional]
        replaced = term.weights.alternate_given * any(group.reserves for group in term.groups)
        prices = {term.weights.unmet_request, replaced} - {0} or {1}
        self.least_loss = min(weights) * min(prices)
        # A lesson that moves upsets a share of its students, until they have sorted themselves out.
        self.hot = mean(weights) * max(prices) * (0.5 + self.requests / len(term.sections) / 7)
        monitors = self._layout.state.lessons.monitors
        self.least_price = min([self.least_loss, *(x.price for x in monitors if x.price)])

    @property
    def run(self) -> Run:
        return self._leader().seats.run[0]

    def best(self) -> Timetable:
        return self._layout.best(self._leader())

    def cool(
        self, hot: float, cold: float, work: float, budget: Budget, watch: Callable[[], bool]
    ) -> None:
        """Cools in so much work, or faster if the time is short. `watch` says whether to go on."""
        self._compile_for(work)
        for state in self._states:
            state.seats.run[0].seat_moves = _SEAT_MOVES
            state.seats.run[0].even = _EVEN * self.least_loss
        self._take_turns(lambda done: hot * (cold / hot) ** done, work, budget, watch)

    def settle(self) -> None:
        """A short run that takes what gains lie near."""
        hot, cold = self.least_loss / 3, self.least_price / 10
        self.cool(hot, cold, _SETTLING * self.requests, self._budget, lambda: True)

    def tidy(self) -> None:
        """At no more cost, spreads the losses over students, and then evens the sections."""
        work = _SETTLING * self.requests
        self._compile_for(work)
        for state in self._states:
            run = state.seats.run[0]
            run.seat_moves, run.fair, run.even = _SEAT_MOVES, 0.01, 0.0005
        self._take_turns(lambda done: 1e-5 * (1 - done), work, self._budget, lambda: True)

    def _take_turns(
        self,
        temperature: Callable[[float], float],
        work: float,
        budget: Budget,
        watch: Callable[[], bool],
    ) -> None:
        turn = float(min(_LONGEST_TURN, work / _FEWEST_TURNS))
        seconds, worked, done = budget.remaining, 0.0, 0.0
        with ThreadPoolExecutor(len(self._states)) as pool:
            while done < 1:
                for state in self._states:
                    state.seats.run[0].temperature = temperature(done)
                list(pool.map(lambda state: self._advance(state, turn), self._states))
                if not watch() or budget.spent:
                    return
                worked += turn
                done = worked / work
                if seconds < float("inf"):
                    done = max(done, 1 - budget.remaining / seconds)

    def _compile_for(self, work: float) -> None:
        if self._advance is advance and (work > _WORTH_COMPILING or jit.is_compiled(advance)):
            lessons, seats = self._states[0]
            first = Both(jit.as_arrays(lessons), jit.as_arrays(seats))
            self._advance = jit.compiled(advance, first, self._budget)
            self._states = [first, *(deepcopy(first) for _ in range(1, self._threads))]
            for number, state in enumerate(self._states[1:], 2):
                state.lessons.run[0].random = state.lessons.run[0].random // number + 1

    def _leader(self) -> Both:
        def rank(state: Both) -> tuple[float, ...]:
            run = state.seats.run[0]
            return run.best_cost, run.best_losses, run.best_crowding

        return min(self._states, key=rank)

"""One line of a file can state a constraint on thousands, so their size is counted as they come."""

from math import comb

from ttcheck.read.files import limits
from ttcheck.read.files.limits import TooLargeError
from ttsolve.constraints.different_days import DifferentDays
from ttsolve.constraints.max_whole_days import MaxWholeDays
from ttsolve.constraints.pair import PairConstraint
from ttsolve.constraints.stay_in_room import StayInRoom
from ttsolve.model.constraint import Constraint
from ttsolve.model.term import Term


class ConstraintSizes:
    """Raises TooLargeError past a limit."""

    def __init__(self, term: Term) -> None:
        self._term = term
        self._lessons = max((len(section.lessons) for section in term.sections), default=1)
        self._pairs = self._named = self._cost = 0
        self._last: Constraint | None = None

    def add(self, constraint: Constraint) -> Constraint:
        sections, pairs = len(constraint.sections or ()), self._combinations(constraint)
        self.add_pairs(pairs)
        # The constraints of one line share their lists, which so take memory only once.
        last, self._last = self._last, constraint
        if last is None or last.sections is not constraint.sections:
            self._named += sections
        if last is None or last.at is not constraint.at:
            self._named += len(constraint.at or ())
        if self._named > limits.NAMED:
            raise TooLargeError(limits.NAMED, "lessons and times that constraints name")
        self._cost += self._dearest(constraint, pairs)
        if self._cost > limits.COST:
            raise TooLargeError(limits.COST, "as the cost of breaking every constraint")
        return constraint

    def add_pairs(self, number: int) -> None:
        self._pairs += number
        if self._pairs > limits.PAIRS:
            raise TooLargeError(limits.PAIRS, "people and pairs that constraints bind")

    def _combinations(self, constraint: Constraint) -> int:
        """The pairs of sections, or the sets of days, that the solvers watch one by one."""
        match constraint:
            case PairConstraint(pairs=tuple(pairs)):
                return len(pairs)
            case PairConstraint() | DifferentDays() | StayInRoom():
                return comb(len(constraint.sections or ()), 2)
            case MaxWholeDays():
                return comb(len(self._term.week.days) // 2, constraint.limit + 1)
        return 0

    def _dearest(self, constraint: Constraint, pairs: int) -> int:
        """Roughly the most that it can cost. The limit leaves room for the error."""
        week, who = self._term.week, constraint.who
        group = self._term.group.get(who.name) if who and who.role == "group" else None
        excess = constraint.limit * len(week.days) + len(week.times)
        cases = group.size if group else max(pairs, 1) * self._lessons**2
        return (constraint.weight or 0) * excess * cases

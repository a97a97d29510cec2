"""The soft rules: what a timetable of the compact model costs, and who bears it."""

from collections import defaultdict
from collections.abc import Mapping

from ortools.sat.python.cp_model import IntVar, LinearExpr

from ttsolve.cpsat.model import CompactModel
from ttsolve.model.term import Section
from ttsolve.model.week import Time
from ttsolve.verify.cost import Charge

# A professor, or one of the two accounts that are nobody's.
Bearer = str | int
SEATS, UNSTAFFED = 0, 1


def bearer_of(charge: Charge) -> Bearer:
    return SEATS if charge.seats_over else charge.professor or UNSTAFFED


class Prices:
    """Each variable is forced up where its rule is broken, and only minimising brings it down."""

    def __init__(self, model: CompactModel) -> None:
        self.frame, self.term, self.cp = model.frame, model.term, model.cp
        self.meetings = model.meetings
        self.of: dict[Bearer, list[tuple[IntVar, int]]] = defaultdict(list)
        for professor in self.term.duties:
            self.frame.budget.check()
            own = self.term.taught_by.get(professor, ())
            assisted = self.term.assisted_by.get(professor, ())
            if not all(self.frame.is_kept(section.name) for section in own + assisted):
                teaches = self._teaches(own)
                self._preferences(professor, teaches, assisted)
                self._week(professor, teaches, sum(section.periods for section in own))
                for section in own:
                    self._days_in_a_row(section)
        for section in self.term.sections:
            if section.professor is None:
                self._days_in_a_row(section)
            if section.name in model.students.load:
                self._seats_over(section, model.students.load[section.name])

    def borne_by(self, bearer: Bearer) -> LinearExpr:
        pairs = self.of[bearer]
        return LinearExpr.weighted_sum([flag for flag, _ in pairs], [price for _, price in pairs])

    def total(self, floors: Mapping[Bearer, int]) -> LinearExpr:
        """The cost to all but the professors whose meetings are all kept.

        Told each bearer's floor, the solver need not prove it again, which is most of its work.
        """
        shares = []
        for bearer, charges in self.of.items():
            least = floors.get(bearer, 0)
            most = sum(price * max(broken.proto.domain) for broken, price in charges)
            shares.append(self.cp.new_int_var(least, max(least, most), ""))
            self.cp.add(self.borne_by(bearer) <= shares[-1])
        return LinearExpr.sum(shares)

    def no_more_than(self, borne: Mapping[Bearer, int], floors: Mapping[Bearer, int]) -> LinearExpr:
        """The total, held to what these bearers bear in some timetable."""
        total = self.total(floors)
        self.cp.add(total <= sum(borne.get(bearer, 0) for bearer in self.of))
        return total

    def _charge(self, bearer: Bearer, price: int, broken: IntVar | None = None) -> IntVar:
        broken = self.frame.flag() if broken is None else broken
        self.of[bearer].append((broken, price))
        return broken

    def _any(self, literals: list[IntVar]) -> IntVar:
        if any(literal is self.frame.always for literal in literals):
            return self.frame.always
        if len(literals) == 1:
            return literals[0]
        some = self.frame.flag()
        self.cp.add_bool_or([~some, *literals])
        self.cp.add_bool_and([~literal for literal in literals]).only_enforce_if(~some)
        return some

    def _teaches(self, own: tuple[Section, ...]) -> dict[Time, IntVar]:
        teaches = {time: self._any(meets) for time, meets in self.meetings.by_time(own).items()}
        if len(own) > 1:  # implied, but it shows at once when the free periods are too few
            self.cp.add(LinearExpr.sum(list(teaches.values())) == sum(s.periods for s in own))
        return teaches

    def _preferences(
        self, professor: str, teaches: dict[Time, IntVar], assisted: tuple[Section, ...]
    ) -> None:
        weights, assists = self.term.weights, self.meetings.by_time(assisted)
        factor = weights.adjunct_factor if professor in self.term.adjuncts else 1
        for time, mark in sorted(self.term.marks.get(professor, {}).items()):
            busy = assists.get(time, []) + ([teaches[time]] if time in teaches else [])
            if busy:
                self._charge(professor, weights.preference * 10**-mark * factor, self._any(busy))

    def _week(self, professor: str, teaches: dict[Time, IntVar], periods: int) -> None:
        week, policy, weights = self.term.week, self.term.policy, self.term.weights
        comes_in = {}
        for day in range(len(week.days)):
            if that_day := [teaches[time] for time in week.times_on(day) if time in teaches]:
                comes_in[day] = self._any(that_day)
            ends = Time(day, 1), Time(day, week.periods)
            if all(time in teaches for time in ends):
                long_day = self._charge(professor, weights.first_and_last)
                self.cp.add_bool_or([long_day, *(~teaches[time] for time in ends)])
        if len(comes_in) == len(week.days) <= periods:
            no_day_off = self._charge(professor, weights.day_off)
            self.cp.add_bool_or([no_day_off, *(~there for there in comes_in.values())])
        has_sections = professor in self.term.taught_by
        if has_sections and policy.meeting_day is not None and periods >= policy.full_time_periods:
            away = self._charge(professor, weights.meeting_day)
            there = [comes_in[policy.meeting_day]] if policy.meeting_day in comes_in else []
            self.cp.add_bool_or([away, *there])

    def _days_in_a_row(self, section: Section) -> None:
        week, weights = self.term.week, self.term.weights
        price = {2: weights.two_in_a_row, 3: weights.three_in_a_row}.get(section.periods)
        if section.lab or not price:
            return
        at = self.meetings.at[section.name]
        meets_on = [
            self._any([at[time] for time in week.times_on(day) if time in at])
            for day in range(len(week.days))
        ]
        in_a_row = self._charge(section.professor or UNSTAFFED, price)
        for first in range(len(meets_on) - section.periods + 1):
            days = meets_on[first : first + section.periods]
            self.cp.add_bool_or([in_a_row, *(~meets for meets in days)])

    def _seats_over(self, section: Section, load: LinearExpr) -> None:
        most_over = self.term.demand[section.course] - section.capacity
        if most_over > 0 and section.capped and self.term.seat_limit(section) is None:
            over = self.cp.new_int_var(0, most_over, "")
            self.cp.add(load - over <= section.capacity)
            weights = self.term.weights
            price = weights.over_capacity_lab if section.lab else weights.over_capacity
            self._charge(SEATS, price, over)

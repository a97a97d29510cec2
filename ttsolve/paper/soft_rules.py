"""The six soft rules. Each breach has a column, whose cost is the breach's price.

The encoder could price them too, but these rows reuse the paper's w and so are far fewer, which
Gurobi's bundled licence needs; and an export names their columns.
"""

from collections.abc import Collection

from ttsolve.model.term import Section
from ttsolve.paper.program import total
from ttsolve.paper.rules import Rules


class SoftRules(Rules):
    def add(self) -> None:
        for section in self.variables.meeting:
            self.lecture_avoids_days_in_a_row(section)
        for professor in self.term.taught_by:
            days = self._teaching_days(professor)
            self.professor_has_a_day_off(professor, days)
            self.professor_avoids_first_and_last(professor)
            self.full_timer_comes_on_meeting_day(professor, days)
        for professor in self.term.marks:
            self.preferences_are_kept(professor)

    def lecture_avoids_days_in_a_row(self, section: Section) -> None:
        """Soft rules 1 and 2."""
        weights, lessons = self.term.weights, len(section.lessons)
        price = {2: weights.two_in_a_row, 3: weights.three_in_a_row}.get(lessons)
        if section.lab or price is None:
            return
        days = []
        for day, code in enumerate(self.week.days):
            days.append(self.column("meets_on", section.name, code))
            that_day = total(self.during(section, self.week.times_on(day)))
            terms = that_day | {days[day]: -section.most_in_a_day}
            self.require(("lecture_day", section.name, code), terms, "<=", 0)
        for first in range(len(days) - lessons + 1):
            stretch = days[first : first + lessons]
            self._price_all(stretch, price, "in_a_row", section.name, self.week.days[first])

    def professor_has_a_day_off(self, professor: str, days: list[int]) -> None:
        """Soft rule 3."""
        self._price_all(days, self.term.weights.day_off, "no_day_off", professor)

    def professor_avoids_first_and_last(self, professor: str) -> None:
        """Soft rule 4. In a day of one period, that period is both."""
        teaches, price = self.variables.teaches[professor], self.term.weights.first_and_last
        for day, code in enumerate(self.week.days):
            times = self.week.times_on(day)
            ends = total([teaches[times[0]], teaches[times[-1]]])
            self._price_all(ends, price, "first_and_last", professor, code)

    def full_timer_comes_on_meeting_day(self, professor: str, days: list[int]) -> None:
        """Soft rule 5."""
        policy = self.term.policy
        load = sum(section.periods for section in self.term.taught_by[professor])
        if policy.meeting_day is not None and load >= policy.full_time_periods:
            away = self.column("misses_meeting_day", professor, cost=self.term.weights.meeting_day)
            either = total([days[policy.meeting_day], away])
            self.require(("meeting_day", professor), either, ">=", 1)

    def preferences_are_kept(self, professor: str) -> None:
        """Soft rule 6. A time is paid for once, however many sections the professor assists."""
        weights, closed = self.term.weights, self.term.unavailable(professor)
        factor = weights.adjunct_factor if professor in self.term.adjuncts else 1
        teaches = self.variables.teaches.get(professor)
        assisted = self.term.assisted_by.get(professor, ())
        for time, mark in sorted(self.term.marks[professor].items()):
            if time in closed or not (teaches or assisted):
                continue
            about = professor, self.week.code(time)
            price = weights.preference * 10**-mark * factor
            broken = {self.column("against_preference", *about, cost=price): -1}
            if teaches:
                self.require(("preference", *about), {teaches[time]: 1} | broken, "<=", 0)
            for section in assisted:
                then = total(self.during(section, [time]))
                self.require(("preference", *about, section.name), then | broken, "<=", 0)

    def _teaching_days(self, professor: str) -> list[int]:
        teaches, days = self.variables.teaches[professor], []
        for day, code in enumerate(self.week.days):
            days.append(self.column("teaches_on", professor, code))
            taught = total(teaches[time] for time in self.week.times_on(day))
            at_most = taught | {days[day]: -self.week.periods}
            self.require(("day_counted", professor, code), at_most, "<=", 0)
            self.require(("day_earned", professor, code), taught | {days[day]: -1}, ">=", 0)
        return days

    def _price_all(self, columns: Collection[int], price: int, kind: str, *about: str) -> None:
        """Charges the price where all of these columns are 1."""
        terms = total(columns) | {self.column(kind, *about, cost=price): -1}
        self.require((f"price_{kind}", *about), terms, "<=", len(columns) - 1)

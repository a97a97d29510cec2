"""The parts of the sentence that states a constraint."""

from collections.abc import Sequence
from dataclasses import dataclass

from ttcheck.words import count, day_name, listed, time_codes
from ttsolve.model.constraint import Constraint, Who
from ttsolve.model.term import Term

_MOST_NAMED = 4


@dataclass(frozen=True)
class Phrases:
    term: Term
    constraint: Constraint
    resources: Sequence[Who] = ()  # all whom the sentence is about

    @property
    def who(self) -> str:
        """`Noether`, `groups 9A and 9B`, or the sections where it is about nobody."""
        if not self.resources:
            return self.sections
        role, names = self.resources[0].role, [who.name for who in self.resources]
        if role == "group" and all(self.term.group[name].students for name in names):
            return listed((s for n in names for s in self.term.group[n].students), most=_MOST_NAMED)
        noun = "" if role == "professor" else f"{role}{'s' * (len(names) > 1)} "
        return noun + listed(names, most=_MOST_NAMED)

    @property
    def sections(self) -> str:
        return listed(self.constraint.sections or (), most=_MOST_NAMED)

    @property
    def may(self) -> str:
        return "may" if self.constraint.hard else "should"

    @property
    def must(self) -> str:
        return "must" if self.constraint.hard else "should"

    @property
    def of(self) -> str:
        """` of sport`, where only some of somebody's lessons count."""
        chosen = self.constraint.sections
        if chosen is None:
            return ""
        first = self.term.section[chosen[0]] if chosen[1:] else None
        for label in (first.course, *first.tags) if first else ():
            if {s.name for s in self.term.sections if label in (s.course, *s.tags)} == {*chosen}:
                return f" of {label}"
        return f" of {listed(chosen, 'or', most=_MOST_NAMED)}"

    @property
    def at(self) -> str:
        """` on Friday`, ` in periods 4-5` or ` at M1-3 or T5`, where only some periods count."""
        times, week = self.constraint.at, self.term.week
        if not times:
            return ""
        days, periods = (sorted({time[part] for time in times}) for part in (0, 1))
        if len(times) == len(days) * week.periods:
            return f" on {listed((day_name(week, day) for day in days), 'or')}"
        first, last = periods[0], periods[-1]
        if len(times) == len(week.days) * (last - first + 1) and week.hours:
            return f" at {' to '.join(week.hours[n - 1] for n in sorted({first, last}))} of any day"
        if len(times) == len(week.days) * (last - first + 1):
            return f" in period {first}" if first == last else f" in periods {first}-{last}"
        codes = listed(time_codes(week, times), "or", most=6)
        return f" during {codes}" if codes.startswith("all ") else f" at {codes}"

    @property
    def day(self) -> str:
        """What the constraint counts as a day."""
        days, week = getattr(self.constraint, "days", None), self.term.week
        if days is None:
            return "day"
        for name, first in (("morning", 0), ("afternoon", 1)):
            if days == week.by_day[first::2]:
                return name
        if days[0] in week.by_day:
            return "half day"
        if len({time.period for time in days[0]}) == 1 < len(days[0]):
            return "block"
        if len(days) == 1 and week.days[2:]:
            return "set of times"
        return "real day" if len(days[0]) == 2 * week.periods else "term"

    def limit(self, noun: str) -> str:
        """`3 days`. By the clock, meetings are counted in place of periods."""
        noun = "meeting" if noun == "period" and self.term.week.clock else noun
        return count(self.constraint.limit, noun)

    def at_most(self, noun: str) -> str:
        """`at most 2 gaps`, or `no gaps`."""
        return f"at most {self.limit(noun)}" if self.constraint.limit else f"no {noun}s"

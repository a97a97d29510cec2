"""The times still open to each section, and the facts behind every exclusion."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ttcheck.checks.domains import Domain, Grid, Requirements
from ttcheck.checks.limits import Closures, Limit
from ttsolve.model import facts as f
from ttsolve.model.facts import Fact
from ttsolve.model.term import Section, Term
from ttsolve.model.week import Time


@dataclass(eq=False)
class Event:
    """What is placed as one: a section, or all the sections of a link."""

    sections: list[Section]
    limits: list[Limit]  # the plainest first
    required: Requirements
    domain: Domain | None  # None where the limits cannot all be met
    narrowed: bool = False

    @property
    def certain(self) -> int:
        return self.domain.certain if self.domain else 0


class Openings:
    def __init__(self, term: Term, grid: Grid, closures: Closures) -> None:
        self.term, self.grid, self._closures = term, grid, closures
        self._blocked = [
            Limit(None, (f.Blocked(time),), grid.mask([time])) for time in sorted(term.week.blocked)
        ]
        together: dict[object, list[Section]] = {}
        for s in term.sections:
            if s.periods:
                together.setdefault(s.name if s.link is None else (s.link, s.periods), []).append(s)
        self.events = [self._event(sections) for sections in together.values()]
        self.event = {s.name: event for event in self.events for s in event.sections}

    def _event(self, sections: list[Section]) -> Event:
        limits = [Limit(section) for section in sections] + self._blocked
        limits += [limit for section in sections for limit in self._closures.of[section.name]]
        limits += [
            Limit(section, (f.Mandate(section.name, when),), due=when)
            for section in sections
            for when in section.mandates
        ]
        required = self.requirements(limits)
        return Event(sections, limits, required, self.grid.domain(required))

    def requirements(self, limits: Sequence[Limit]) -> Requirements:
        periods, lab, per_day = 0, False, self.term.week.periods
        closed = due = due_days = lessons_a_day = 0
        lengths: tuple[int, ...] = ()
        choices = [limit.choices for limit in limits if limit.choices is not None]
        for section in sections_of(limits):
            periods = section.periods
            if section.placements:
                choices.append(frozenset(map(self.grid.mask, section.placements)))
            elif len(section.lessons) == 1 and (section.lab or periods > 1):
                lab = True
            elif section.in_single_periods:
                per_day = min(per_day, section.max_per_day)
            else:
                per_day = min(per_day, section.most_in_a_day)
                lengths, lessons_a_day = section.lessons, section.max_per_day
        for limit in limits:
            closed |= limit.closed
            if when := limit.due:
                due_days |= 1 << when.day
                due |= self.grid.mask([Time(when.day, when.period)]) if when.period else 0
        common = frozenset.intersection(*choices) if choices else None
        return Requirements(
            periods, lab, per_day, closed, due, due_days, common, lengths, lessons_a_day
        )

    def close(self, event: Event, limit: Limit) -> None:
        event.limits.append(limit)
        event.required = event.required._replace(closed=event.required.closed | limit.closed)
        event.domain = self.grid.domain(event.required)
        event.narrowed = True

    def minimal_limits(
        self, limits: Sequence[Limit], holds: Callable[[Requirements], bool]
    ) -> list[Limit]:
        """A minimal subset of the limits for which a claim holds. The first is always kept."""
        kept = list(limits)
        for index in range(len(kept) - 1, 0, -1):
            rest = kept[:index] + kept[index + 1 :]
            if holds(self.requirements(rest)):
                kept = rest
        return kept

    def limits_behind(
        self, section: Section, holds: Callable[[Requirements], bool], limits: int | None = None
    ) -> list[Limit]:
        """The limits behind a claim about a section, its own before those of its link."""
        known = self.event[section.name].limits[:limits]
        known.sort(key=lambda limit: (bool(limit.occupants), limit.section not in (section, None)))
        return self.minimal_limits([Limit(section), *known], holds)

    def limits_confining(
        self, section: Section, window: int, meetings: int, limits: int | None = None
    ) -> list[Limit]:
        """The limits that put so many of a section's meetings within the window."""

        def holds(required: Requirements) -> bool:
            domain = self.grid.domain(required)
            return domain is None or domain.fewest_within(window) >= meetings

        return self.limits_behind(section, holds, limits)

    def facts(self, *claims: Sequence[Limit]) -> list[Fact]:
        """All that some limits rest on, following each occupant back to what was typed."""
        found: list[Fact] = []
        queue, seen = list(claims), set()
        for limits in queue:
            names = [section.name for section in sections_of(limits)]
            found += [fact for limit in limits for fact in limit.facts]
            found += map(f.Meets, names)
            found += map(f.Linked, names if len(names) > 1 else ())
            for limit in limits:
                for section, known in limit.occupants:
                    if (section.name, limit.closed) not in seen:
                        seen.add((section.name, limit.closed))
                        queue.append(self.limits_confining(section, limit.closed, 1, known))
                if limit.resource and limit.section:
                    found += limit.resource.facts(
                        [limit.section, *(r.section for r in limit.occupants)]
                    )
        return found


def sections_of(limits: Sequence[Limit]) -> list[Section]:
    return list({limit.section.name: limit.section for limit in limits if limit.section}.values())

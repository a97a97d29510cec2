"""The pairs of sections that no one student can take, and why."""

from collections import defaultdict
from collections.abc import Callable
from itertools import combinations, product
from typing import NamedTuple

from ttcheck.checks.domains import Requirements, bits, union
from ttcheck.checks.openings import Openings
from ttcheck.checks.proof import times_text
from ttcheck.words import count
from ttsolve.model import facts as f
from ttsolve.model.term import Group, Section


class Reason(NamedTuple):
    text: str
    facts: list[f.Fact]


class IncompatiblePairs:
    def __init__(self, openings: Openings) -> None:
        self.openings, self.term = openings, openings.term
        # By course, all that could bar a section: its certain times, its ties and its links.
        marks = {
            course: {mark for section in sections for mark in self._clash_keys(section)}
            for course, sections in self.term.courses.items()
        }
        needing: dict[tuple[str, str], list[Group]] = defaultdict(list)
        for group in self.term.groups:
            for one, other in combinations(sorted(filter(marks.get, group.courses)), 2):
                if not marks[one].isdisjoint(marks[other]):
                    needing[one, other].append(group)
        self.needing = needing  # the groups in both, for the courses that may bar each other
        self.barred: dict[str, set[str]] = {section.name: set() for section in self.term.sections}
        for one, other in needing:
            for a, b in product(self.term.courses[one], self.term.courses[other]):
                if self._explainer(a, b):
                    self.barred[a.name].add(b.name)
                    self.barred[b.name].add(a.name)

    def reason(self, one: Section, other: Section) -> Reason:
        explain = self._explainer(one, other)
        assert explain, "asked only of a barred pair"
        return explain(one, other)

    def _clash_keys(self, section: Section) -> list[object]:
        names = [("tie", section.lab_tie), ("link", section.link)]
        return [*bits(self._certain(section)), *(pair for pair in names if pair[1] is not None)]

    def _certain(self, section: Section) -> int:
        return self.openings.event[section.name].certain if section.periods else 0

    def _explainer(
        self, one: Section, other: Section
    ) -> Callable[[Section, Section], Reason] | None:
        """The method that says why nobody can take both, or None. Saying why is the slow part."""
        if self._tied_lecture(one, other) or self._tied_lecture(other, one):
            return self._tied_elsewhere
        if one.link is not None and one.link == other.link:
            return self._linked
        if self._certain(one) & self._certain(other):
            return self._clashing
        tied = one.lab_tie is not None and one.lab_tie == other.lab_tie
        if tied and one.periods and other.periods:
            a, b = (self.openings.event[section.name] for section in (one, other))
            most = self.term.policy.tied_periods_per_day
            if a.domain and b.domain and self._too_close(a.required, b.required, most):
                return self._tied_too_close
        return None

    def _tied_lecture(self, lab: Section, other: Section) -> Section | None:
        """The lecture that the lab's students must take instead of the other section."""
        tie = self.term.ties[lab.lab_tie] if lab.lab and lab.lab_tie is not None else ()
        return next((s for s in tie if not s.lab and s.course == other.course and s != other), None)

    def _tied_elsewhere(self, one: Section, other: Section) -> Reason:
        lab, shut = (one, other) if self._tied_lecture(one, other) else (other, one)
        lecture = self._tied_lecture(lab, shut) or shut
        return Reason(
            f"{lab.name} is tied to {lecture.name} and goes with no other section of {shut.course}",
            [f.Tied(lab.name), f.Tied(lecture.name)],
        )

    def _linked(self, one: Section, other: Section) -> Reason:
        return Reason(
            f"{one.name} is linked to {other.name}",
            [fact(section.name) for fact in (f.Linked, f.Meets) for section in (one, other)],
        )

    def _clashing(self, one: Section, other: Section) -> Reason:
        openings = self.openings
        reasons = [
            Reason(
                f"{one.name} clashes with {other.name} at {times_text(openings.grid, 1 << time)}",
                openings.facts(*(openings.limits_confining(s, 1 << time, 1) for s in (one, other))),
            )
            for time in bits(self._certain(one) & self._certain(other))
        ]
        return min(reasons, key=lambda reason: len(reason.facts))

    def _tied_too_close(self, one: Section, other: Section) -> Reason:
        openings, whole_day = self.openings, self.term.week.periods
        ones, others = (openings.event[section.name].required for section in (one, other))
        # The daily limit is blamed only where the two would fit without it.
        limited = not self._too_close(ones, others, whole_day)
        most = self.term.policy.tied_periods_per_day if limited else whole_day
        first = openings.limits_behind(
            one, lambda required: self._too_close(required, others, most)
        )
        second = openings.limits_behind(
            other, lambda required: self._too_close(openings.requirements(first), required, most)
        )
        text = f"the tied {one.name} and {other.name} cannot be kept a period apart"
        facts: list[f.Fact] = [f.Tied(one.name), f.Tied(other.name), *openings.facts(first, second)]
        if limited:
            return Reason(
                f"{text} and within {count(most, 'period')} a day", [*facts, f.TiedLimit()]
            )
        return Reason(text, facts)

    def _too_close(self, one: Requirements, other: Requirements, most: int) -> bool:
        return not (self._leaves_room(one, other, most) and self._leaves_room(other, one, most))

    def _leaves_room(self, one: Requirements, other: Requirements, allowed: int) -> bool:
        """Whether a tied section can lie so that its partner still has a place."""
        grid = self.openings.grid
        domain = grid.domain(one)
        for taken in (domain.runs or (domain.certain,)) if domain else ():
            spent = [(day, (taken & day).bit_count()) for day in grid.days]
            closed = taken | grid.neighbours(taken) | union(d for d, n in spent if n >= allowed)
            rest = grid.domain(other._replace(closed=other.closed | closed))
            if rest and all(n + m <= allowed for (_, n), m in zip(spent, rest.least, strict=True)):
                return True
        return False

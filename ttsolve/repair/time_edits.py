"""Edits to when sections may meet."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations
from typing import ClassVar, Self

from ttsolve.model.term import Section, Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Time, When
from ttsolve.repair.edit import Edit, SectionEdit

_NEAREST_TRIED = 4


def over_mandated(section: Section) -> bool:
    """Whether no moving of its mandates could make a section meet them all."""
    timed = sum(when.period is not None for when in section.mandates)
    days = len(section.mandates) - timed
    return not section.placements and (timed > section.periods or days > len(section.lessons))


def _cut_to(lengths: tuple[int, ...], periods: int) -> tuple[int, ...]:
    """The longest lessons, as far as the periods go."""
    kept: list[int] = []
    for length in sorted(lengths, reverse=True):
        kept.append(min(length, periods - sum(kept)))
    return tuple(filter(None, kept))


@dataclass(frozen=True)
class _MandateEdit(SectionEdit):
    @property
    def cell(self) -> object:
        return _MandateEdit, self.section


@dataclass(frozen=True)
class MoveMandates(_MandateEdit):
    """One mandate of a lecture, or all of a single run's, which moves as one."""

    kind = "move-mandate"
    stage: ClassVar[int] = 1
    old: tuple[When, ...]
    new: tuple[When, ...] | None = None  # None is anywhere

    def apply(self, term: Term) -> Term:
        section = term.section[self.section]
        if self.new is None and over_mandated(section):
            return term
        places = dict(zip(self.old, self.new or (), strict=False))
        moved = (places.get(when) if when in self.old else when for when in section.mandates)
        return self._with(term, mandates=tuple(dict.fromkeys(filter(None, moved))))

    def narrowed(self, term: Term, timetable: Timetable) -> Self | None:
        """`term` has the edits that were narrowed before this one, so no two land on one time."""
        times, mandates = timetable.times_of(self.section), term.section[self.section].mandates
        old = [when for when in self.old if when in mandates and not any(map(when.covers, times))]
        new: list[When] = []
        for when in old:
            places = [When(time.day, when.period and time.period) for time in times]
            free = [place for place in places if place not in (*mandates, *new)]
            new.append(min(free or places, key=lambda place: place.day != when.day))
        return replace(self, old=tuple(old), new=tuple(new)) if old else None

    def smaller(self, term: Term) -> Iterator[Self]:
        """Times for a single mandate that nobody marked against, the nearest first."""
        if len(self.old) > 1 or not self.new:
            return
        [old], section = self.old, term.section[self.section]

        def distance(when: When) -> tuple[int, int, int]:
            marks = (term.marks.get(name, {}) for name in section.staff)
            against = sum(1 - m for each in marks for time, m in each.items() if when.covers(time))
            return against, abs(when.day - old.day), abs((when.period or 0) - (old.period or 0))

        times = (time for time in term.week.times if time not in term.week.blocked | section.not_at)
        places = dict.fromkeys(When(time.day, old.period and time.period) for time in times)
        nearest = sorted((when for when in places if when not in section.mandates), key=distance)
        for when in nearest[:_NEAREST_TRIED]:
            if distance(when) < distance(self.new[0]):
                yield replace(self, new=(when,))


@dataclass(frozen=True)
class DropMandate(_MandateEdit):
    kind = "drop-mandate"
    when: When

    def apply(self, term: Term) -> Term:
        mandates = term.section[self.section].mandates
        return self._with(term, mandates=tuple(when for when in mandates if when != self.when))


@dataclass(frozen=True)
class _Opening(Edit):
    times: tuple[Time, ...]

    def _sections(self, term: Term) -> list[str]:
        raise NotImplementedError

    def narrowed(self, term: Term, timetable: Timetable) -> Self | None:
        used = {time for name in self._sections(term) for time in timetable.times_of(name)}
        times = tuple(time for time in self.times if time in used)
        return replace(self, times=times) if times else None

    def smaller(self, term: Term) -> Iterator[Self]:
        if len(self.times) > 1:
            for spared in self.times:
                yield replace(self, times=tuple(time for time in self.times if time != spared))


@dataclass(frozen=True)
class OpenPeriods(_Opening):
    """Clears -2 marks of one professor on one day."""

    kind = "open-period"
    professor: str

    @property
    def cell(self) -> object:
        return OpenPeriods, self.professor, self.times[0].day

    def _sections(self, term: Term) -> list[str]:
        return [section.name for section in term.sections if self.professor in section.staff]

    def apply(self, term: Term) -> Term:
        marks = term.marks.get(self.professor, {})
        left = {time: mark for time, mark in marks.items() if time not in self.times}
        return replace(term, marks={**term.marks, self.professor: left})


@dataclass(frozen=True)
class AllowTimes(_Opening, SectionEdit):
    """Takes times out of `not_at`."""

    kind = "allow-time"

    def _sections(self, term: Term) -> list[str]:
        return [self.section]

    def apply(self, term: Term) -> Term:
        return self._with(term, not_at=term.section[self.section].not_at.difference(self.times))


@dataclass(frozen=True)
class Unblock(Edit):
    kind = "unblock-time"
    time: Time

    def apply(self, term: Term) -> Term:
        return replace(term, week=replace(term.week, blocked=term.week.blocked - {self.time}))


@dataclass(frozen=True)
class RaiseDailyLimit(SectionEdit):
    kind = "raise-daily-limit"
    narrowed_last: ClassVar[int] = 1  # it counts the lessons as they end up
    limit: int

    def apply(self, term: Term) -> Term:
        return self._with(term, max_per_day=self.limit)

    def narrowed(self, term: Term, timetable: Timetable) -> Self | None:
        times = list(timetable.times_of(self.section))
        if term.section[self.section].lengths:
            times = [lesson.times[0] for lesson in timetable.lessons_of(self.section)]
        days = Counter(time.day for time in times)
        most = max(days.values(), default=0)
        return replace(self, limit=most) if most > term.section[self.section].max_per_day else None

    def smaller(self, term: Term) -> Iterator[Self]:
        if self.limit - 1 > term.section[self.section].max_per_day:
            yield replace(self, limit=self.limit - 1)


@dataclass(frozen=True)
class RaiseTiedLimit(Edit):
    """Raises the policy's `tied_periods_per_day`."""

    kind = "raise-tied-limit"
    limit: int

    def apply(self, term: Term) -> Term:
        return replace(term, policy=replace(term.policy, tied_periods_per_day=self.limit))

    def narrowed(self, term: Term, timetable: Timetable) -> Self | None:
        most = 0
        for sections in {subgroup.sections for subgroup in timetable.subgroups}:
            for one, other in combinations(map(term.section.__getitem__, sections), 2):
                if one.lab_tie is not None and one.lab_tie == other.lab_tie:
                    times = timetable.times_of(one.name) + timetable.times_of(other.name)
                    most = max([most, *Counter(time.day for time in times).values()])
        return replace(self, limit=most) if most > term.policy.tied_periods_per_day else None

    def smaller(self, term: Term) -> Iterator[Self]:
        if self.limit - 1 > term.policy.tied_periods_per_day:
            yield replace(self, limit=self.limit - 1)


@dataclass(frozen=True)
class SplitLab(SectionEdit):
    """Lets a lab's periods fall apart, by making it a lecture with no daily limit."""

    kind = "split-lab"
    tightens: ClassVar[bool] = True  # the other labs of its tie then need it

    def apply(self, term: Term) -> Term:
        if self.section not in term.section:  # one that is still to be added
            return term
        periods = term.section[self.section].periods
        return self._with(term, lab=False, max_per_day=max(1, periods))


@dataclass(frozen=True)
class SplitLesson(SectionEdit):
    """Cuts some of a section's long lessons into shorter ones."""

    kind = "split-lesson"
    tightens: ClassVar[bool] = True  # more lessons need more days
    lengths: tuple[int, ...]
    cuts: int

    @property
    def slot(self) -> object:
        return SplitLesson, self.section

    def units(self, term: Term) -> int:
        return self.cuts

    def apply(self, term: Term) -> Term:
        if self.section not in term.section:
            return term
        return self._with(term, lengths=_cut_to(self.lengths, term.section[self.section].periods))


@dataclass(frozen=True)
class ShortenCourse(Edit):
    kind = "shorten-course"
    tightens: ClassVar[bool] = True  # against its mandates and links
    course: str
    periods: int

    @property
    def slot(self) -> object:
        return ShortenCourse, self.course

    def units(self, term: Term) -> int:
        return len(term.courses[self.course])

    def touches(self, section: Section) -> bool:
        return section.course == self.course

    def apply(self, term: Term) -> Term:
        shortened = (
            replace(s, periods=self.periods, lengths=_cut_to(s.lengths, self.periods))
            if s.course == self.course and s.periods > self.periods and not s.placements
            else s
            for s in term.sections
        )
        return replace(term, sections=tuple(shortened))

    def smaller(self, term: Term) -> Iterator[Self]:
        if self.periods + 1 < term.courses[self.course][0].periods:
            yield replace(self, periods=self.periods + 1)

"""Edits to a school's own constraints. Each rewrites one row: all that share a `source`."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, fields, replace
from itertools import takewhile
from typing import ClassVar, Self

from ttsolve.model.constraint import Constraint, Excess, Who
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Time
from ttsolve.repair.edit import Edit

SOFT_WEIGHT = 10


def subject_of(constraint: Constraint) -> Who | tuple[str, ...] | None:
    """What tells the constraints of one row apart."""
    return constraint.who or constraint.sections


@dataclass(frozen=True)
class ConstraintEdit(Edit):
    constraint: Constraint  # the row's first, as it was typed

    def row(self, term: Term) -> list[Constraint]:
        return list(filter(self._edits, term.constraints))

    def _edits(self, other: Constraint) -> bool:
        return other.hard and other.source == self.constraint.source

    def _with(self, term: Term, change: Callable[[Constraint], Constraint | None]) -> Term:
        changed = (change(x) if self._edits(x) else x for x in term.constraints)
        return replace(term, constraints=tuple(filter(None, changed)))

    def narrowed(self, term: Term, timetable: Timetable) -> Self | None:
        return self if any(_breaches(self.row(term), term, timetable)) else None


def _breaches(row: Iterable[Constraint], term: Term, timetable: Timetable) -> Iterator[Excess]:
    return (x for constraint in row for x in constraint.excess(term, timetable) if x.amount > 0)


@dataclass(frozen=True)
class LoosenLimit(ConstraintEdit):
    kind = "loosen-limit"
    narrowed_last: ClassVar[int] = 3  # a time that is opened may be a gap
    loosened: Constraint  # one of its `loosenings`

    @property
    def slot(self) -> object:
        return LoosenLimit, self.constraint

    def _edits(self, other: Constraint) -> bool:
        return super()._edits(other) and other.kind == self.constraint.kind

    def _loosen(self, other: Constraint) -> Constraint:
        new = {field.name: getattr(self.loosened, field.name) for field in fields(other)}
        return replace(other, **{k: v for k, v in new.items() if v != getattr(self.constraint, k)})

    def apply(self, term: Term) -> Term:
        return self._with(term, self._loosen)

    def _milder(self, term: Term) -> Iterator[Self]:
        forms = takewhile(lambda x: x != self.loosened, self.constraint.loosenings(term))
        return (replace(self, loosened=form) for form in forms)

    def narrowed(self, term: Term, timetable: Timetable) -> Self | None:
        if not (broken := [x for x in self.row(term) if any(_breaches([x], term, timetable))]):
            return None
        for edit in self._milder(term):
            if not any(_breaches(map(edit._loosen, broken), term, timetable)):
                return edit
        return self

    def smaller(self, term: Term) -> Iterator[Self]:
        if milder := list(self._milder(term)):
            yield from dict.fromkeys([milder[0], milder[len(milder) // 2], milder[-1]])


@dataclass(frozen=True)
class OpenTimes(ConstraintEdit):
    """Takes times of one day out of a `not-at` row."""

    kind = "open-period"
    narrowed_last: ClassVar[int] = 1
    times: tuple[Time, ...]

    @property
    def cell(self) -> object:
        return OpenTimes, self.constraint.source

    def apply(self, term: Term) -> Term:
        def opened(closure: Constraint) -> Constraint | None:
            left = (closure.at or frozenset()).difference(self.times)
            return replace(closure, at=left) if left else None

        return self._with(term, opened)

    def narrowed(self, term: Term, timetable: Timetable) -> Self | None:
        used = {m.time for x in _breaches(self.row(term), term, timetable) for m in x.meetings}
        times = tuple(time for time in self.times if time in used)
        return replace(self, times=times) if times else None

    def smaller(self, term: Term) -> Iterator[Self]:
        for spared in self.times if self.times[1:] else ():
            yield replace(self, times=tuple(time for time in self.times if time != spared))


@dataclass(frozen=True)
class Exempt(ConstraintEdit):
    """Takes one person, room or section out of a row about several. `constraint` is theirs."""

    kind = "exempt"
    narrowed_last: ClassVar[int] = 2

    @property
    def cell(self) -> object:
        return Exempt, self.constraint.source

    def _edits(self, other: Constraint) -> bool:
        return super()._edits(other) and subject_of(other) == subject_of(self.constraint)

    def apply(self, term: Term) -> Term:
        return self._with(term, lambda _: None)


@dataclass(frozen=True)
class _WholeRow(ConstraintEdit):
    narrowed_last: ClassVar[int] = 2
    stage: ClassVar[int] = 1

    @property
    def slot(self) -> object:
        return _WholeRow, self.constraint.source


@dataclass(frozen=True)
class Soften(_WholeRow):
    kind = "soften-constraint"

    def apply(self, term: Term) -> Term:
        return self._with(term, lambda constraint: replace(constraint, weight=SOFT_WEIGHT))


@dataclass(frozen=True)
class Remove(_WholeRow):
    kind = "remove-constraint"

    def apply(self, term: Term) -> Term:
        return self._with(term, lambda _: None)


@dataclass(frozen=True)
class Unlock(Remove):
    """Removes a row that leaves its sections a single time to start at."""

    kind = "unlock"

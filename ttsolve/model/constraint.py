"""What every kind of constraint has. The kinds themselves are in `ttsolve.constraints`."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar, Literal, NamedTuple, Self

from ttsolve.model.monitors import Monitor
from ttsolve.model.timetable import Meeting, Subgroup, Timetable
from ttsolve.model.week import Time

if TYPE_CHECKING:
    from ttsolve.model.term import Term


class Who(NamedTuple):
    """The resource that a constraint is about."""

    role: Literal["professor", "group", "room"]
    name: str


@dataclass(frozen=True)
class Excess:
    """By how much a timetable breaks a constraint in one place."""

    amount: int  # ignored unless positive
    meetings: tuple[Meeting, ...] = ()
    day: int | None = None
    period: int | None = None
    subgroup: Subgroup | None = None  # the amount is for each of its students


@dataclass(frozen=True, kw_only=True)
class Constraint(ABC):
    """One constraint for one resource, or for some sections. A hard one is a fact."""

    kind: ClassVar[str]
    # The step that loosens `limit`: 1 for a maximum, -1 for a minimum, 0 where there is no limit.
    looser: ClassVar[int] = 0
    # Whether one lesson fewer can add to the excess, as with gaps and minimums. A part of a term
    # keeps such a constraint only with all its lessons.
    needs_all_lessons: ClassVar[bool] = False
    # Whether it tells one room from another. Rooms are otherwise only counted.
    names_rooms: ClassVar[bool] = False

    who: Who | None = None
    sections: tuple[str, ...] | None = None  # beside `who`, None is all of theirs
    limit: int = 0
    at: frozenset[Time] | None = None  # None is the whole week
    weight: int | None = None  # the cost of each unit of excess; None is hard
    source: int = 0  # the reader's number for the row or element that states it

    @abstractmethod
    def excess(self, term: "Term", timetable: Timetable) -> Iterator[Excess]:
        """The verifier's measure. It calls nothing that `monitors` calls."""

    @abstractmethod
    def monitors(self, term: "Term") -> Iterator[Monitor]:
        """The same measure for the search and the solvers: the sum of these."""

    def loosenings(self, term: "Term") -> Iterator[Self]:
        """Ever looser forms for a repair to try. It may also make it soft, or remove it."""
        last = len(term.week.times) + len(term.sections) if self.looser > 0 else 0
        if self.looser:
            for limit in range(self.limit + self.looser, last, self.looser):
                yield replace(self, limit=limit)

    def closes(self) -> frozenset[Time]:
        """The times that it closes to all of `who`'s lessons. They are no gaps."""
        return frozenset()

    @property
    def hard(self) -> bool:
        return self.weight is None

    def watched(self, term: "Term") -> tuple[str, ...]:
        """The sections that meet, and whose lessons may count."""
        if self.who is None:
            names = (name for name in self.sections or () if name in term.section)
            return tuple(name for name in names if term.section[name].periods)
        theirs = term.sections_of(self.who)
        if self.sections is None:
            return theirs
        chosen = set(self.sections)
        return tuple(name for name in theirs if name in chosen)

"""What every edit can do.

An edit begins in its widest form, such as a mandate free to go anywhere. A timetable for
the edited term then narrows it to what that timetable needs, such as the mandate at W2.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

from ttsolve.model.term import Section, Term
from ttsolve.model.timetable import Timetable


@dataclass(frozen=True)
class Edit:
    # An edit that tightens may make something else impossible; the others only ever loosen.
    tightens: ClassVar[bool] = False
    # Edits apply in the order of their stages, whatever the order in which they were chosen.
    stage: ClassVar[int] = 0
    # What an edit needs may depend on the others. The higher this is, the later it is narrowed.
    narrowed_last: ClassVar[int] = 0

    @property
    def kind(self) -> str:
        raise NotImplementedError

    @property
    def slot(self) -> object:
        """Edits with one slot rewrite the same cell in different ways, so exclude each other."""
        return self

    @property
    def cell(self) -> object:
        """What it rewrites. Of the edits to one cell, only the mildest that works is offered."""
        return self.slot

    def units(self, term: Term) -> int:
        """How many times the price of its kind is paid."""
        return 1

    def touches(self, section: Section) -> bool:
        """Whether it rewrites or adds the section's row."""
        return False

    def apply(self, term: Term) -> Term:
        raise NotImplementedError

    def narrowed(self, term: Term, timetable: Timetable) -> Self | None:
        """The part of the edit that the timetable needs, or None if it needs none."""
        return self

    def smaller(self, term: Term) -> Iterator[Self]:
        """Smaller forms of a narrowed edit, which another timetable might get by with."""
        return iter(())


@dataclass(frozen=True)
class SectionEdit(Edit):
    section: str

    def touches(self, section: Section) -> bool:
        return section.name == self.section

    def _with(self, term: Term, **fields: Any) -> Term:
        edited = (replace(s, **fields) if s.name == self.section else s for s in term.sections)
        return replace(term, sections=tuple(edited))


def edited(term: Term, edits: Iterable[Edit]) -> Term:
    for edit in sorted(edits, key=lambda edit: edit.stage):
        term = edit.apply(term)
    return term

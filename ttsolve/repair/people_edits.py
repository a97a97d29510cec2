"""Edits to who teaches and who attends, and to what binds sections together."""

from dataclasses import dataclass, replace

from ttsolve.model.term import Term
from ttsolve.repair.edit import Edit, SectionEdit


@dataclass(frozen=True)
class Unlink(SectionEdit):
    kind = "unlink"

    def apply(self, term: Term) -> Term:
        return self._with(term, link=None)


@dataclass(frozen=True)
class Untie(SectionEdit):
    kind = "untie"

    def apply(self, term: Term) -> Term:
        return self._with(term, lab_tie=None)


@dataclass(frozen=True)
class DropCoprofessor(SectionEdit):
    kind = "drop-coprofessor"
    professor: str

    def apply(self, term: Term) -> Term:
        staying = tuple(p for p in term.section[self.section].coprofessors if p != self.professor)
        return self._with(term, coprofessors=staying)


@dataclass(frozen=True)
class Unassign(SectionEdit):
    kind = "unassign-professor"

    def apply(self, term: Term) -> Term:
        return self._with(term, professor=None)


@dataclass(frozen=True)
class DropCourse(Edit):
    kind = "drop-course"
    group: str
    course: str

    def units(self, term: Term) -> int:
        return term.group[self.group].size

    def apply(self, term: Term) -> Term:
        groups = (
            replace(g, courses=tuple(c for c in g.courses if c != self.course))
            if g.name == self.group
            else g
            for g in term.groups
        )
        return replace(term, groups=tuple(groups))

"""Edits to who teaches and who attends, and to what binds sections together."""

from dataclasses import dataclass, replace

from ttsolve.model.constraint import Who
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
        return _without_leavers(self._with(term, coprofessors=staying), term)


@dataclass(frozen=True)
class DropCoTeacher(SectionEdit):
    """Takes one of several professors off a section."""

    kind = "drop-co-teacher"
    professor: str

    def apply(self, term: Term) -> Term:
        professors = term.section[self.section].professors if self.section in term.section else ()
        staying = tuple(name for name in professors if name != self.professor)
        first = staying[0] if staying else None
        return _without_leavers(self._with(term, professor=first, co_teachers=staying[1:]), term)


@dataclass(frozen=True)
class Unassign(SectionEdit):
    kind = "unassign-professor"

    def apply(self, term: Term) -> Term:
        return _without_leavers(self._with(term, professor=None, co_teachers=()), term)


def _without_leavers(term: Term, before: Term) -> Term:
    """No constraint binds a professor who is left with no section."""
    gone = {Who("professor", name) for name in before.duties.keys() - term.duties.keys()}
    return replace(term, constraints=tuple(x for x in term.constraints if x.who not in gone))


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

"""The paper's timetabling integer program (TIP), with a column per section, time and room."""

from ttsolve.model.split import Split
from ttsolve.model.term import Term
from ttsolve.paper.program import Program, UnsupportedError
from ttsolve.paper.section_rules import SectionRules
from ttsolve.paper.soft_rules import SoftRules
from ttsolve.paper.student_rules import StudentRules
from ttsolve.paper.variables import Variables


def add_tip(program: Program, term: Term, split: Split, *, priced: bool) -> Variables:
    """Fills an empty program with the hard rules and, if `priced`, the soft ones."""
    _refuse_what_it_lacks(term)
    variables = Variables(program, term, split, priced=priced)
    SectionRules(variables).add()
    StudentRules(variables).add()
    if priced:
        SoftRules(variables).add()
    return variables


def _refuse_what_it_lacks(term: Term) -> None:
    for constraint in term.constraints:
        raise UnsupportedError(f"a {constraint.kind} constraint")
    for section in term.sections:
        for name in ("lengths", "co_teachers", "rooms", "placements"):
            if getattr(section, name):
                raise UnsupportedError(f"the {name.replace('_', '-')} of {section.name}")
    for room in term.rooms:
        if room.sets:
            raise UnsupportedError(f"the virtual room {room.name}")

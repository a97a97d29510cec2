"""The paper's timetabling integer program (TIP), with a column per section, time and room."""

from ttsolve.model.split import Split
from ttsolve.model.term import Term
from ttsolve.paper.builder import ProgramBuilder
from ttsolve.paper.program import Program
from ttsolve.paper.section_rules import SectionRules
from ttsolve.paper.soft_rules import SoftRules
from ttsolve.paper.student_rules import StudentRules
from ttsolve.paper.variables import Variables


def add_tip(program: Program, term: Term, split: Split, *, priced: bool) -> Variables:
    """Fills an empty program with the hard rules and constraints and, if `priced`, the soft."""
    variables = Variables(program, term, split, priced=priced)
    SectionRules(variables).add()
    StudentRules(variables).add()
    if priced:
        SoftRules(variables).add()
    builder = ProgramBuilder(variables)
    builder.add_requests()
    for constraint in term.constraints:
        if constraint.hard or (priced and constraint.weight):
            builder.add(constraint)
    return variables

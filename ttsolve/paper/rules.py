"""The base class of the groups of rules."""

from ttsolve.paper.variables import Variables


class Rules:
    """A row names a fact if it could be false of a timetable of the term without that fact.

    Such a timetable leaves at 0 the columns of a section that does not meet and of a course that
    is not needed. So a row that zeros satisfy need not name `Meets` or `Needs`.
    """

    def __init__(self, variables: Variables) -> None:
        self.variables = variables
        self.term, self.week = variables.term, variables.term.week
        self.column, self.require = variables.program.column, variables.program.require
        self.during = variables.during

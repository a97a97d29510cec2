"""The hard rules as one compact model."""

from collections.abc import Iterable

from ortools.sat.python.cp_model import CpSolver, CpSolverSolutionCallback

from ttsolve.budget import Budget
from ttsolve.cpsat.frame import Frame
from ttsolve.cpsat.meetings import Meetings
from ttsolve.cpsat.rooms import Rooms, name_rooms
from ttsolve.cpsat.run import Parameter, run
from ttsolve.cpsat.students import Students
from ttsolve.decision import Status
from ttsolve.facts import Fact
from ttsolve.split import Split
from ttsolve.term import Term
from ttsolve.timetable import Timetable


class CompactModel:
    """Building raises `OutOfTimeError` if the budget ends. `switched` facts can be turned off.

    `kept` is part of a valid timetable: its sections keep their times, and its subgroups the
    sections that it lists.
    """

    def __init__(
        self,
        term: Term,
        split: Split,
        budget: Budget,
        switched: Iterable[Fact] = (),
        kept: Timetable | None = None,
    ) -> None:
        self.frame = Frame(term, budget, switched, kept or Timetable())
        self.term, self.cp = term, self.frame.cp
        self.meetings = Meetings(self.frame)
        self.rooms = Rooms(self.meetings)
        self.students = Students(self.meetings, split)

    def solve(
        self,
        budget: Budget,
        callback: CpSolverSolutionCallback | None = None,
        /,
        **parameters: Parameter,
    ) -> tuple[Status, CpSolver, Timetable | None]:
        """Solves, and again with room variables for each type whose rooms could not be named."""
        while True:
            status, solver = run(self.cp, budget, callback, **parameters)
            if status != "feasible":
                return status, solver, None
            times = {
                section: [time for time, meets in at.items() if solver.boolean_value(meets)]
                for section, at in self.meetings.at.items()
            }
            meetings, unnamed = name_rooms(self.term, times, self.rooms.lab_sizes(solver))
            if not unnamed:
                return status, solver, Timetable(tuple(meetings), self.students.seated(solver))
            for room_type in unnamed:
                self.rooms.choose_lab_sizes(room_type)

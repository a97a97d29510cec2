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
from ttsolve.model.facts import Fact
from ttsolve.model.split import Split
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Time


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

    def hint(self, timetable: Timetable) -> None:
        """Starts the search from a timetable. A subgroup that it lacks by name is left open."""
        values: dict[int, bool] = {}
        for section, at in self.meetings.at.items():
            times = timetable.times_of(section)
            values |= {meets.index: time in times for time, meets in at.items()}
        seats = {(s.group, s.name): s.sections for s in timetable.subgroups}
        for subgroup, takes in zip(self.students.split, self.students.takes, strict=True):
            if sections := seats.get((subgroup.group, subgroup.name)):
                values |= {taken.index: name in sections for name, taken in takes.items()}
        values.pop(self.frame.always.index, None)
        self.cp.clear_hints()  # type: ignore[no-untyped-call]
        self.cp.proto.solution_hint.vars.extend(list(values))
        self.cp.proto.solution_hint.values.extend([int(value) for value in values.values()])

    def times(self, solver: CpSolver) -> dict[str, list[Time]]:
        return {
            section: sorted(
                time
                for time, meets in at.items()
                if meets is self.frame.always or solver.boolean_value(meets)
            )
            for section, at in self.meetings.at.items()
        }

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
            times = self.times(solver)
            meetings, unnamed = name_rooms(self.term, times, self.rooms.lab_sizes(solver))
            if not unnamed:
                return status, solver, Timetable(tuple(meetings), self.students.seated(solver))
            for room_type in unnamed:
                self.rooms.choose_lab_sizes(room_type)

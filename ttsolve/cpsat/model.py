"""The hard rules as one compact model."""

from collections.abc import Iterable

from ortools.sat.python.cp_model import CpSolver, CpSolverSolutionCallback

from ttsolve.budget import Budget
from ttsolve.cpsat.builder import CpBuilder
from ttsolve.cpsat.context import ModelContext
from ttsolve.cpsat.meetings import Meetings
from ttsolve.cpsat.rooms import Rooms
from ttsolve.cpsat.run import Parameter, run
from ttsolve.cpsat.students import Students
from ttsolve.decision import Status
from ttsolve.linear.encoder import Encoder
from ttsolve.linear.requests import Requests
from ttsolve.model.facts import Fact
from ttsolve.model.naming import name_rooms
from ttsolve.model.split import Split
from ttsolve.model.term import Term
from ttsolve.model.timetable import Lesson, Timetable, meetings_in
from ttsolve.verify.lessons import with_lessons


class CompactModel:
    """Building raises `OutOfTimeError` if the budget ends or the model grows too large.

    `switched` facts can be turned off. `kept` is part of a valid timetable: its sections keep their
    times and the rooms that are not counted, and its subgroups the sections that it lists. With
    `pooled` rooms it is far smaller where sections have placements, but it keeps no room.
    """

    def __init__(
        self,
        term: Term,
        split: Split,
        budget: Budget,
        switched: Iterable[Fact] = (),
        kept: Timetable | None = None,
        *,
        pooled: bool = False,
    ) -> None:
        self.context = ModelContext(term, budget, switched, with_lessons(term, kept or Timetable()))
        self.term, self.cp = term, self.context.cp
        self.meetings = Meetings(self.context)
        self.rooms = Rooms(self.meetings, pooled=pooled)
        self.students = Students(self.meetings, split)
        self.builder = CpBuilder(self.rooms, self.students)
        self.encoder = Encoder(self.builder)
        self.requests = Requests(self.encoder.logic)
        for constraint in term.constraints:
            if constraint.hard and not self.builder.is_settled(constraint):
                self.context.check()
                self.encoder.require(constraint)

    def hint(self, timetable: Timetable) -> None:
        """Starts the search from a timetable. A subgroup that it lacks by name is left open."""
        values: dict[int, bool] = {}
        for section, at in self.meetings.at.items():
            times = timetable.times_of(section)
            values |= {meets.index: time in times for time, meets in at.items()}
            held = {lesson.times: lesson.room for lesson in timetable.lessons_of(section)}
            values |= {x.index: at in held for at, x in self.meetings.lessons[section].items()}
            for when, choices in self.rooms.named.get(section, {}).items():
                values |= {x.chosen.index: when in held and held[when] == x.room for x in choices}
        seats = {(s.group, s.name): s.sections for s in timetable.subgroups}
        for subgroup, takes in zip(self.students.split, self.students.takes, strict=True):
            if sections := seats.get((subgroup.group, subgroup.name)):
                values |= {taken.index: name in sections for name, taken in takes.items()}
        values.pop(self.context.always.index, None)
        self.cp.clear_hints()  # type: ignore[no-untyped-call]
        self.cp.proto.solution_hint.vars.extend(list(values))
        self.cp.proto.solution_hint.values.extend([int(value) for value in values.values()])

    def lessons(self, solver: CpSolver) -> list[Lesson]:
        """Those whose rooms are counted have none yet."""
        pooled = self.rooms.pools.rooms_by_section(solver)
        return [
            self.rooms.housed(Lesson(section, times, pooled.get(section)), solver)
            for section, lessons in self.meetings.lessons.items()
            for times, held in lessons.items()
            if held is self.context.always or solver.boolean_value(held)
        ]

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
            lessons = name_rooms(self.term, self.lessons(solver), self.rooms.sizes(solver))
            homeless = (self.term.section[x.section] for x in lessons if x.room is None)
            types = {section.room_type or "" for section in homeless if section.needs_room}
            if not types:
                return status, solver, Timetable(meetings_in(lessons), self.students.seated(solver))
            for room_type in sorted(types):
                self.rooms.choose_sizes(room_type)

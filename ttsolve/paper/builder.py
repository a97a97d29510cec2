"""The paper's program as a builder, in which a term's own constraints are encoded."""

import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from ttsolve.linear.builder import Literal, Stay, Student, Terms
from ttsolve.linear.encoder import Encoder
from ttsolve.linear.requests import Requests
from ttsolve.model.constraint import Constraint
from ttsolve.model.facts import Fact
from ttsolve.model.week import Placement, Time
from ttsolve.paper.program import Name, total
from ttsolve.paper.variables import Variables


class ProgramBuilder:
    """Its columns are made when first asked for, so a term with no constraints gains none."""

    true = sys.maxsize  # no column: rows take it as a constant

    def __init__(self, variables: Variables) -> None:
        self._variables, self._program, self.term = variables, variables.program, variables.term
        self._encoder = Encoder(self)
        self._any_room = cache(self._in_any_room)
        self._name: Name = ()  # of the constraint that is being added

    def add(self, constraint: Constraint) -> None:
        """Its rows if it is hard, and else a column for its excess, at its weight."""
        about = [constraint.who.name] if constraint.who else (constraint.sections or ())[:2]
        self._name = constraint.kind.replace("-", "_"), *about
        if constraint.weight is None:
            self._encoder.require(constraint)
            return
        value = self._encoder.price(replace(constraint, weight=1))
        if (most := self._encoder.logic.bounds(value)[1]) > 0:
            excess = self._program.column("excess", *self._name, upper=most, cost=constraint.weight)
            self.at_most(-value.constant, [*value.terms, (excess, -1)])

    def add_requests(self) -> None:
        """The rows for reserves and, in a priced program, a column for each weight of loss."""
        self._name = ("requests",)
        requests = Requests(self._encoder.logic)
        losses = defaultdict(list)
        for column, price in requests.price().terms if self._variables.priced else ():
            losses[price].append((column, 1))
        for price, terms in losses.items():
            lost = self._program.column("lost", str(price), upper=len(terms), cost=price)
            self.at_most(0, [*terms, (lost, -1)])

    def variable(self, upper: int = 1) -> Literal:
        return self._program.column("auxiliary", *self._name, upper=upper)

    def clause(self, literals: Sequence[Literal], facts: Sequence[Fact] = ()) -> None:
        self.at_most(-1, [(literal, -1) for literal in literals], facts)

    def at_most(self, limit: int, terms: Terms, facts: Sequence[Fact] = ()) -> None:
        columns: Counter[int] = Counter()
        for literal, times in terms:
            if literal < 0:
                limit -= times
            columns[max(literal, ~literal)] += -times if literal < 0 else times
        limit -= columns.pop(self.true, 0)
        self._program.require(self._name, columns, "<=", limit, *facts)

    def meets(self, section: str) -> dict[Time, Literal]:
        return {
            time: self._any_room(("meets_at", section, self._variables.code[time]), *rooms.values())
            for time, rooms in self._variables.meets.get(section, {}).items()
        }

    def lessons(self, section: str) -> dict[Placement, Literal]:
        if (lessons := self._variables.lessons.get(section)) is None:
            meets = self.meets(section)
            return {run: self._throughout(meets[t] for t in run) for run in self._runs(section)}
        name = self._variables.lesson_name
        return {
            times: self._any_room(("lesson_at", *name(section, times)), *rooms.values())
            for times, rooms in lessons.items()
        }

    def stays(self, section: str) -> Iterator[Stay]:
        variables = self._variables
        if section not in variables.lessons:
            for run in self._runs(section):
                meets = variables.meets[section]
                for room in meets[run[0]]:
                    yield Stay(run, room, self._throughout(meets[time][room] for time in run))
        for times, rooms in variables.lessons.get(section, {}).items():
            for room, column in rooms.items():
                yield Stay(times, room, column)
                for members in variables.real_rooms.get(column, ()):
                    yield from (Stay(times, name, x, real=True) for name, x in members.items())

    def students(self, group: str) -> Iterator[Student]:
        for student in self._variables.students:
            if student.subgroup.group == group:
                yield Student(student.subgroup.size, student.takes)

    def _runs(self, section: str) -> tuple[Placement, ...]:
        """Of a section with no lesson columns, whose lessons are all of one length."""
        lengths = self.term.section[section].lessons
        return self.term.week.runs(lengths[0]) if lengths else ()

    def _throughout(self, periods: Iterable[Literal]) -> Literal:
        return self._encoder.logic.all_of(periods)

    def _in_any_room(self, name: Name, *columns: int) -> Literal:
        if len(columns) == 1:
            return columns[0]
        column = self._program.column(*name)
        self._program.require(name, total(columns) | {column: -1}, "=", 0)
        return column

"""The compact model as a builder, in which constraints are encoded."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ortools.sat.python.cp_model import LinearExpr

from ttsolve.cpsat.rooms import Rooms
from ttsolve.cpsat.students import Students
from ttsolve.linear.builder import Literal, Stay, Student, Terms
from ttsolve.linear.logic import Sum
from ttsolve.model.constraint import Constraint
from ttsolve.model.facts import Fact
from ttsolve.model.week import Placement, Time


class CpBuilder:
    def __init__(self, rooms: Rooms, students: Students) -> None:
        self._context, self._meetings, self._rooms = rooms.context, rooms.meetings, rooms
        self.term, self.true = rooms.term, rooms.context.always.index
        self._rows = rooms.cp.proto.constraints
        self._students: dict[str, list[Student]] = defaultdict(list)
        for subgroup, takes in zip(students.split, students.takes, strict=True):
            literals = {name: taken.index for name, taken in takes.items()}
            self._students[subgroup.group].append(Student(subgroup.size, literals))

    def is_settled(self, constraint: Constraint) -> bool:
        """Whether all that it watches is kept as it was in a valid timetable."""
        if not self._context.kept.meetings:
            return False
        role, name = constraint.who or (None, "")
        choices = (student.takes.values() for student in self._students[name] if role == "group")
        seated = all(taken == self.true for takes in choices for taken in takes)
        return seated and all(map(self._context.is_kept, constraint.watched(self.term)))

    def variable(self, upper: int = 1) -> Literal:
        return self._context.cp.new_int_var(0, upper, "").index

    def clause(self, literals: Sequence[Literal], facts: Sequence[Fact] = ()) -> None:
        unless = [~switch.index for switch in self._context.on(*facts)] if facts else ()
        self._rows.add().bool_or.literals.extend([*literals, *unless] or [~self.true])

    def at_most(self, limit: int, terms: Terms, facts: Sequence[Fact] = ()) -> None:
        switches = self._context.on(*facts)
        if limit == 1 and not switches and all(n == 1 and self._is_boolean(x) for x, n in terms):
            self._rows.add().at_most_one.literals.extend([x for x, _ in terms])
        else:
            self._context.cp.add(self.expression(Sum(terms)) <= limit).only_enforce_if(switches)

    def expression(self, value: Sum) -> LinearExpr:
        variable = self._context.cp.get_int_var_from_proto_index
        variables = [variable(max(x, ~x)) for x, _ in value.terms]
        coefficients = [n if x >= 0 else -n for x, n in value.terms]
        constant = value.constant + sum(n for x, n in value.terms if x < 0)
        return LinearExpr.weighted_sum(variables, coefficients) + constant

    def _is_boolean(self, literal: Literal) -> bool:
        return literal < 0 or self._context.cp.get_int_var_from_proto_index(literal).is_boolean

    def meets(self, section: str) -> dict[Time, Literal]:
        return {time: meets.index for time, meets in self._meetings.at[section].items()}

    def lessons(self, section: str) -> dict[Placement, Literal]:
        return {times: held.index for times, held in self._meetings.lessons[section].items()}

    def stays(self, section: str) -> Iterator[Stay]:
        if section not in self._rooms.named:
            yield from (Stay(times, None, held) for times, held in self.lessons(section).items())
        for times, choices in self._rooms.named.get(section, {}).items():
            for room, chosen, sets in choices:
                yield Stay(times, room, chosen.index)
                for some in sets:
                    yield from (Stay(times, name, x.index, real=True) for name, x in some.items())

    def students(self, group: str) -> list[Student]:
        return self._students[group]

"""Optional requests: where a reserve may be given, and what the unmet ones cost."""

from collections import defaultdict

from ttsolve.linear.builder import Literal, Student
from ttsolve.linear.logic import Logic, Sum
from ttsolve.model.term import Group


class Requests:
    """The builder already lets a student take at most one section of a course."""

    def __init__(self, logic: Logic) -> None:
        self.logic, self.builder, self.term = logic, logic.builder, logic.builder.term
        # For each subgroup and first choice: its weight, its sections and its reserves.
        self._choices: list[tuple[int, list[Literal], list[Literal]]] = []
        for group in self.term.groups:
            for student in self.builder.students(group.name) if group.optional else ():
                self._add(group, student)

    def price(self) -> Sum:
        weights, terms = self.term.weights, []
        for weight, sections, reserves in self._choices:
            unmet = self.builder.variable()
            self.builder.clause([unmet, *sections, *reserves])
            self.builder.at_most(1, [(x, 1) for x in (unmet, *sections, *reserves)])
            terms.append((unmet, weight * weights.unmet_request))
            terms += [(reserve, weight * weights.alternate_given) for reserve in reserves]
        return Sum(terms)

    def _add(self, group: Group, student: Student) -> None:
        def sections(course: str) -> list[Literal]:
            offered = self.term.courses.get(course, ())
            return [student.takes[s.name] for s in offered if s.name in student.takes]

        stand_ins = defaultdict(list)
        for reserve in group.reserves:
            if taken := sections(reserve.course):
                backed = [course for course, _ in group.optional if reserve.backs(course)]
                pairs = [self.builder.variable() for _ in backed]
                balance = [*((x, 1) for x in taken), *((x, -1) for x in pairs)]
                self.builder.at_most(0, balance)
                self.builder.at_most(0, [(x, -n) for x, n in balance])
                for course, pair in zip(backed, pairs, strict=True):
                    stand_ins[course].append(pair)
        for course, weight in group.optional:
            self._choices.append((weight * student.size, sections(course), stand_ins[course]))
            if stand_ins[course]:
                self.builder.at_most(1, [(x, 1) for x in sections(course) + stand_ins[course]])

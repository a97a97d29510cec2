"""The paper's Integer Program A: seats subgroups in a few courses, with no regard to time."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import product

from ttsolve.model.term import Group, Section, Term
from ttsolve.paper.program import Program, total


class Ipa:
    """Minimises the students beyond `seats`. With `divisible`, a subgroup may spread out."""

    def __init__(
        self,
        term: Term,
        parts: Sequence[tuple[Group, int]],
        seats: Mapping[Section, int],
        *,
        divisible: bool = False,
    ) -> None:
        self.program = Program()
        self.takes: dict[Section, dict[int, int]] = defaultdict(dict)  # by section and subgroup
        self._over: dict[Section, int] = {}
        seated: dict[Section, dict[int, int]] = defaultdict(dict)
        for number, (group, size) in enumerate(parts):
            pieces = size if divisible else 1
            takes = {
                section: self.program.column("takes", upper=pieces)
                for section in seats
                if section.course in group.courses
            }
            self._takes_one_section_a_course(takes, pieces)
            self._tied_lab_brings_its_lecture(takes)
            for section, column in takes.items():
                self.takes[section][number] = column
                seated[section][column] = size // pieces
        for section, students in seated.items():
            closed = term.seat_limit(section) == 0
            most = 0 if closed else self.program.highest(students)
            price = _price(term, section) if divisible else 1
            self._over[section] = self.program.column("over", upper=most, cost=price)
            excess = students | {self._over[section]: -1}
            self.program.require(("seats",), excess, "<=", seats[section])

    def excesses(self, values: Sequence[int]) -> dict[Section, int]:
        """The students beyond each overfull section's seats; none where there is no solution."""
        return {s: values[column] for s, column in self._over.items() if values and values[column]}

    def _takes_one_section_a_course(self, takes: Mapping[Section, int], pieces: int) -> None:
        for course in dict.fromkeys(section.course for section in takes):
            taken = total(column for s, column in takes.items() if s.course == course)
            self.program.require(("needs",), taken, "=", pieces)

    def _tied_lab_brings_its_lecture(self, takes: Mapping[Section, int]) -> None:
        """Nobody takes two labs of one course, so those of a tie can share a row."""
        labs = defaultdict(list)
        for section, column in takes.items():
            if section.lab and section.lab_tie is not None:
                labs[section.lab_tie, section.course].append(column)
        for lecture, ((tie, _), columns) in product(takes, labs.items()):
            if lecture.lab_tie == tie and not lecture.lab:
                self.program.require(("tie",), total(columns) | {takes[lecture]: -1}, "<=", 0)


def _price(term: Term, section: Section) -> int:
    """Where some must sit beyond capacity, they go where the term's weights would put them."""
    return max(1, term.weights.over_capacity_lab if section.lab else term.weights.over_capacity)

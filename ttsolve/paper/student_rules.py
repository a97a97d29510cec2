"""Hard rules 9 to 14: who takes which section, and what that does to their week."""

from collections import defaultdict
from itertools import combinations, permutations

from ttsolve.model import facts as f
from ttsolve.model.term import Section
from ttsolve.paper.program import Sense, total
from ttsolve.paper.rules import Rules
from ttsolve.paper.variables import Student


class StudentRules(Rules):
    def add(self) -> None:
        for student in self.variables.students:
            self.takes_one_section_a_course(student)
            self.attends_what_is_taken(student)
            self.attends_one_meeting_at_a_time(student)
            for one, other in self._tied_pairs(student):
                self.tied_lab_brings_its_lecture(student, one, other)
                if one.course != other.course:
                    self.tied_sections_keep_the_daily_limit(student, one, other)
                    self.tied_sections_are_no_neighbours(student, one, other)
        self.section_keeps_its_capacity()

    def takes_one_section_a_course(self, student: Student) -> None:
        """Rule 9."""
        required = self.term.group[student.subgroup.group].courses
        for course in student.courses:
            taken = total(student.takes[s.name] for s in self.term.courses.get(course, ()))
            need = f.Needs(student.subgroup.group, course)
            if course in required:
                self.require(("needs", *student.name, course), taken, "=", 1, need)
            elif len(taken) > 1:
                self.require(("asks", *student.name, course), taken, "<=", 1)

    def attends_what_is_taken(self, student: Student) -> None:
        """Rule 10."""
        for name, attends in student.attends.items():
            section, takes, about = self.term.section[name], student.takes[name], student.name
            periods = total(attends.values()) | {takes: -section.periods}
            sense: Sense = ">=" if section.placements else "="
            self.require(("attends_all", *about, name), periods, sense, 0, f.Meets(name))
            for time, code in self.variables.code.items():
                absent = total([takes, *self.during(section, [time])]) | {attends[time]: -1}
                self.require(("present", *about, name, code), absent, "<=", 1)

    def attends_one_meeting_at_a_time(self, student: Student) -> None:
        """Rule 10."""
        for time, code in self.variables.code.items() if student.attends else ():
            then = total(attends[time] for attends in student.attends.values())
            self.require(("student", *student.name, code), then, "<=", 1)

    def tied_lab_brings_its_lecture(self, student: Student, one: Section, other: Section) -> None:
        """Rule 11."""
        if one.lab != other.lab:
            lab, lecture = (one, other) if one.lab else (other, one)
            lab_alone = {student.takes[lab.name]: 1, student.takes[lecture.name]: -1}
            need = f.Needs(student.subgroup.group, lecture.course)
            name = "tie", *student.name, lab.name, lecture.name
            tied = f.Tied(lab.name), f.Tied(lecture.name)
            if lecture.course in self.term.group[student.subgroup.group].courses:
                self.require(name, lab_alone, "<=", 0, need, *tied)
            else:
                rivals = (s for s in self.term.courses[lecture.course] if s is not lecture)
                apart = total(student.takes[s.name] for s in (lab, *rivals))
                self.require(name, apart, "<=", 1, *tied)

    def section_keeps_its_capacity(self) -> None:
        """Rule 12, or its price where capacity is soft."""
        seated: dict[str, dict[int, int]] = defaultdict(dict)
        for student in self.variables.students:
            for name, takes in student.takes.items():
                seated[name][takes] = student.subgroup.size
        weights = self.term.weights
        for name, students in seated.items():
            section = self.term.section[name]
            excess = sum(students.values()) - section.capacity
            if self.term.seat_limit(section) is not None:
                self.require(("seats", name), students, "<=", section.capacity, f.Seats(name))
            elif self.variables.priced and section.capped and excess > 0:
                price = weights.over_capacity_lab if section.lab else weights.over_capacity
                over = self.column("over_capacity", name, upper=excess, cost=price)
                self.require(("seats", name), students | {over: -1}, "<=", section.capacity)

    def tied_sections_keep_the_daily_limit(
        self, student: Student, one: Section, other: Section
    ) -> None:
        """Rule 13. A section that passes the limit by itself is fine for who takes only that."""
        limit = self.term.policy.tied_periods_per_day
        if one.most_in_a_day + other.most_in_a_day <= limit:
            return
        allowances = {
            student.takes[untaken.name]: taken.most_in_a_day - limit
            for taken, untaken in ((one, other), (other, one))
            if taken.most_in_a_day > limit
        }
        pair = one.name, other.name
        weeks = [student.attends[name] for name in pair if name in student.attends]
        for day, code in enumerate(self.week.days):
            periods = total(week[time] for week in weeks for time in self.week.times_on(day))
            name, bound = ("tied_day", *student.name, *pair, code), limit + sum(allowances.values())
            self.require(name, periods | allowances, "<=", bound, *map(f.Tied, pair), f.TiedLimit())

    def tied_sections_are_no_neighbours(
        self, student: Student, one: Section, other: Section
    ) -> None:
        """Rule 14."""
        if not (one.periods and other.periods):
            return
        for first, second in permutations((one.name, other.name)):
            for earlier, later in self.week.runs(2):
                both = total([student.attends[first][earlier], student.attends[second][later]])
                name = "tied_gap", *student.name, first, self.week.code(earlier), second
                self.require(name, both, "<=", 1, f.Tied(first), f.Tied(second))

    def _tied_pairs(self, student: Student) -> list[tuple[Section, Section]]:
        ties = defaultdict(list)
        for section in map(self.term.section.__getitem__, student.takes):
            if section.lab_tie is not None:
                ties[section.lab_tie].append(section)
        return [pair for tied in ties.values() for pair in combinations(tied, 2)]

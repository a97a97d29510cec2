"""One fault of a timetable, with the cells that it can be shown by."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from ttcheck.data import Data
from ttcheck.findings import Finding, Location
from ttcheck.result.loaded import Result
from ttcheck.wording.students import students_in, subgroups_named
from ttcheck.words import listed, time_codes, time_name
from ttsolve.model.term import Section, Term
from ttsolve.model.timetable import Meeting, Subgroup
from ttsolve.verify import Violation


@dataclass(frozen=True)
class Fault:
    data: Data
    result: Result
    violations: list[Violation]  # all of one breach

    @property
    def term(self) -> Term:
        return self.data.term

    @property
    def sections(self) -> list[Section]:
        return [self.term.section[name] for name in self.violations[0].sections]

    @property
    def names(self) -> str:
        return listed(self.violations[0].sections)

    @property
    def subject(self) -> str:
        return self.violations[0].subject or ""

    @property
    def meetings(self) -> list[Meeting]:
        return list(dict.fromkeys(m for violation in self.violations for m in violation.meetings))

    @property
    def subgroups(self) -> list[Subgroup]:
        return list(dict.fromkeys(v.subgroup for v in self.violations if v.subgroup is not None))

    @property
    def when(self) -> str:
        """`on Tuesday, period 3`, or `at T3-4 and F1`."""
        week, times = self.term.week, {meeting.time for meeting in self.meetings}
        if len(times) == 1:
            return f"on {time_name(week, *times)}"
        return f"at {listed(time_codes(week, times))}"

    @property
    def who(self) -> str:
        """`Ada and Bo`, or `subgroup G.1 (12 students)`."""
        return subgroups_named(self.term, self.subgroups)

    def who_with(self, singular: str, plural: str) -> str:
        """`Ada is`, `Ada and Bo are`, or `subgroup G.1 (12 students) is`."""
        several = len(students_in(self.term, self.subgroups)) > 1
        return f"{self.who} {plural if several else singular}"

    def label(self, part: Subgroup) -> str:
        """A subgroup beside its row: `G.1`, or `Ada+2.1 (Ada and Bo)`."""
        students = listed(students_in(self.term, [part]), most=3)
        return f"{part.name} ({students})" if students else part.name

    def meeting_cells(self, column: str = "period") -> list[Location]:
        return [
            replace(cells[column], label=self._placed(meeting))
            for meeting in self.meetings
            for cells in self.result.meetings[meeting]
        ]

    def enrolment_cells(self) -> list[Location]:
        return [
            replace(cells["section"], label=f"{self.label(part)} is in {section.name}")
            for part in self.subgroups
            for section in self.sections
            if (cells := self.result.enrolments[part.group, part.name].get(section.name))
        ]

    def section_cell(self, section: Section, column: str, label: str) -> Location:
        return replace(self.data.origin.section(section.name, column), label=label)

    def setting(self, key: str, label: str) -> list[Location]:
        """The setting's line; nothing where it is a default that nobody typed."""
        location = self.data.origin.setting(key)
        return [replace(location, label=label)] if location.value else []

    def error(self, rule: str, message: str, cells: Iterable[Location], help: str) -> Finding:
        names = (*self.violations[0].sections, self.subject, *(p.group for p in self.subgroups))
        about = tuple(dict.fromkeys(filter(None, names)))
        locations, students = tuple(dict.fromkeys(cells)), students_in(self.term, self.subgroups)
        return Finding(rule, "error", message, locations, help, about, students=students)

    def _placed(self, meeting: Meeting) -> str:
        room = f", in {meeting.room}" if meeting.room else ""
        return f"meets {time_name(self.term.week, meeting.time)}{room}"

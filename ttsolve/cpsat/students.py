"""Which section each subgroup takes, and what that asks of the times: rules 9 to 14."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import combinations

from ortools.sat.python.cp_model import CpSolver, IntVar, LinearExpr

from ttsolve.cpsat.meetings import Meetings
from ttsolve.model import facts as f
from ttsolve.model.split import Split
from ttsolve.model.term import Section
from ttsolve.model.timetable import Subgroup
from ttsolve.model.week import Time

_Choices = dict[str, dict[str, IntVar]]  # by course, then section


class Students:
    """A Boolean per subgroup and section, and per subgroup, course and time.

    A split that leaves students out, such as one student of each group, gives a relaxation.
    """

    def __init__(self, meetings: Meetings, split: Split) -> None:
        self.meetings = meetings
        self.context, self.term, self.cp = meetings.context, meetings.term, meetings.cp
        self.split = split
        self.takes: list[dict[str, IntVar]] = []  # in the split's order, by section
        self.load: dict[str, LinearExpr] = {}
        self._shared: dict[tuple[str, str], IntVar] = {}
        self._weeks: set[frozenset[str]] = set()
        kept = {(s.group, s.name): s.sections for s in self.context.kept.subgroups}
        for subgroup in split:
            self.context.check()
            choices = self._choices(subgroup, kept.get((subgroup.group, subgroup.name), ()))
            takes = {name: taken for course in choices.values() for name, taken in course.items()}
            self.takes.append(takes)
            self._one_meeting_at_a_time(subgroup.group, choices)
            self._ties_hold(subgroup, takes)
        self._capacities_hold()

    def seated(self, solver: CpSolver) -> Split:
        return tuple(
            replace(subgroup, sections=tuple(s for s in takes if solver.boolean_value(takes[s])))
            for subgroup, takes in zip(self.split, self.takes, strict=True)
        )

    def shared(self, one: Section, other: Section) -> IntVar:
        """Set where a student takes both of two tied sections, which must then keep apart."""
        pair = min(one.name, other.name), max(one.name, other.name)
        if pair not in self._shared:
            self._shared[pair] = self.context.flag()
            self._tied_sections_keep_apart(*pair)
        return self._shared[pair]

    def _certain(self, taken: IntVar) -> bool:
        return taken is self.context.always

    def _choices(self, subgroup: Subgroup, kept: Iterable[str]) -> _Choices:
        settled = {self.term.section[name].course: name for name in kept}
        choices = {}
        group = self.term.group[subgroup.group]
        for course in group.courses:
            sections, need = self.term.courses[course], f.Needs(subgroup.group, course)
            if course in settled or (len(sections) == 1 and not self.context.on(need)):
                choices[course] = {settled.get(course, sections[0].name): self.context.always}
            else:
                choices[course] = {section.name: self.context.flag() for section in sections}
                self.context.choose(list(choices[course].values()), 1, need)
        for course in group.asked[len(group.courses) :]:
            if course in settled:
                choices[course] = {settled[course]: self.context.always}
            elif course in self.term.courses:
                choices[course] = {s.name: self.context.flag() for s in self.term.courses[course]}
                self.context.at_most(1, list(choices[course].values()))
        return choices

    def _one_meeting_at_a_time(self, group: str, choices: _Choices) -> None:
        if len(choices) < 2:
            return
        week = frozenset(s for takes in choices.values() for s in takes if self._certain(takes[s]))
        if len(week) == len(choices):  # with no choice to make, its twins add nothing
            if week in self._weeks or all(map(self.context.is_kept, week)):
                return
            self._weeks.add(week)
        busy = defaultdict(list)
        for course, takes in choices.items():
            for time, in_class in self._classes(group, course, takes):
                busy[time].append(in_class)
        for classes in busy.values():
            self.context.at_most(1, classes)

    def _classes(
        self, group: str, course: str, takes: dict[str, IntVar]
    ) -> Iterator[tuple[Time, IntVar]]:
        """When the subgroup may be in this course. Only where neither the section nor its time is
        known does that take variables of its own."""
        unknown = []
        for name, taken in takes.items():
            if self._certain(taken):
                yield from self.meetings.at[name].items()
            elif self.context.is_kept(name):
                yield from ((time, taken) for time in self.meetings.at[name])
            else:
                unknown.append(self.term.section[name])
        if unknown:
            yield from self._in_class(group, course, unknown, takes).items()

    def _in_class(
        self, group: str, course: str, sections: list[Section], takes: dict[str, IntVar]
    ) -> dict[Time, IntVar]:
        in_class = {time: self.context.flag() for time in self.meetings.by_time(sections)}
        for section in sections:
            at, elsewhere = self.meetings.at[section.name], ~takes[section.name]
            for time, busy in in_class.items():
                if time in at:
                    self.cp.add_bool_or([elsewhere, ~at[time], busy])
                    self.cp.add_bool_or([elsewhere, at[time], ~busy])
                else:
                    self.cp.add_implication(busy, elsewhere)
        # Implied, but it lets the solver count a week's periods before sections are chosen.
        periods = min(section.periods for section in sections)
        if course not in self.term.group[group].courses:
            chosen = [takes[section.name] for section in sections]
            due = LinearExpr.weighted_sum(chosen, [section.periods for section in sections])
            self.cp.add(LinearExpr.sum(list(in_class.values())) >= due).only_enforce_if(
                self.context.on(*(f.Meets(s.name) for s in sections))
            )
        elif periods:
            self.cp.add(LinearExpr.sum(list(in_class.values())) >= periods).only_enforce_if(
                self.context.on(f.Needs(group, course), *(f.Meets(s.name) for s in sections))
                + [~taken for name, taken in takes.items() if self.context.is_kept(name)]
            )
        return in_class

    def _ties_hold(self, subgroup: Subgroup, takes: dict[str, IntVar]) -> None:
        ties = defaultdict(list)
        for section in map(self.term.section.__getitem__, takes):
            if section.lab_tie is not None:
                ties[section.lab_tie].append(section)
        for members in ties.values():
            for one, other in combinations(members, 2):
                if all(
                    self._certain(takes[s.name]) and self.context.is_kept(s.name)
                    for s in (one, other)
                ):
                    continue
                self.cp.add_bool_or([~takes[one.name], ~takes[other.name], self.shared(one, other)])
                if one.lab != other.lab:
                    lab, lecture = (one, other) if one.lab else (other, one)
                    self._lab_brings_lecture(subgroup.group, takes, lab, lecture)

    def _lab_brings_lecture(
        self, group: str, takes: dict[str, IntVar], lab: Section, lecture: Section
    ) -> None:
        if lecture.course in self.term.group[group].courses:
            self.cp.add_implication(takes[lab.name], takes[lecture.name]).only_enforce_if(
                self.context.on(f.Needs(group, lecture.course))
            )
            return
        for rival in self.term.courses[lecture.course]:
            if rival is not lecture and rival.name in takes:
                self.cp.add_bool_or([~takes[lab.name], ~takes[rival.name]])

    def _tied_sections_keep_apart(self, one: str, other: str) -> None:
        week, shared = self.term.week, self._shared[one, other]
        ones, others = self.meetings.at[one], self.meetings.at[other]
        for earlier, later in week.runs(2):
            for first, second in ((ones, others), (others, ones)):
                if earlier in first and later in second:
                    self.cp.add_bool_or([~shared, ~first[earlier], ~second[later]])
        limit = self.term.policy.tied_periods_per_day
        if sum(self.term.section[name].most_in_a_day for name in (one, other)) > limit:
            for day in range(len(week.days)):
                that_day = [at[t] for at in (ones, others) for t in week.times_on(day) if t in at]
                self.cp.add(LinearExpr.sum(that_day) <= limit).only_enforce_if(shared)

    def _capacities_hold(self) -> None:
        takers: dict[str, list[tuple[IntVar, int]]] = defaultdict(list)
        for subgroup, takes in zip(self.split, self.takes, strict=True):
            for name, taken in takes.items():
                takers[name].append((taken, subgroup.size))
        for name, pairs in takers.items():
            sizes = [size for _, size in pairs]
            self.load[name] = LinearExpr.weighted_sum([taken for taken, _ in pairs], sizes)
            limit = self.term.seat_limit(self.term.section[name])
            if limit is not None and limit < sum(sizes):
                self.cp.add(self.load[name] <= limit).only_enforce_if(
                    self.context.on(f.Seats(name))
                )

"""The 15 hard rules and the cost, student by student and room by room.

It is the plainest model that could be exact, for tiny terms only, and shares no code with the
engines that it judges.
"""

from collections import defaultdict
from itertools import combinations, pairwise

from ortools.sat.python import cp_model

from ttsolve.model.timetable import Meeting, Subgroup, Timetable
from ttsolve.model.week import Time


def feasible(term):
    return timetable(term) is not None


def timetable(term):
    oracle = _Oracle(term)
    solver = oracle.solve()
    return solver and oracle.timetable(solver)


def least_cost(term):
    best = cheapest(term)
    return best and best[0]


def cheapest(term):
    """The least cost and a timetable that has it, or None."""
    oracle = _Oracle(term)
    oracle.model.minimize(sum(oracle.preferences()) + sum(oracle.weeks()) + sum(oracle.sections()))
    solver = oracle.solve()
    return solver and (round(solver.objective_value), oracle.timetable(solver))


def nearest(term, old):
    """The fewest changes to a timetable of the same students, and then the least cost."""
    oracle = _Oracle(term)
    held = {(s.name, time, room.name): flag for (s, time, room), flag in oracle.held.items()}
    for section, meets in oracle.meets.items():
        if section.room_type is None:
            held |= {(section.name, time, None): flag for time, flag in meets.items()}
    stays = [held.get((m.section, m.time, m.room), 0) for m in old.meetings]
    for group in term.groups:
        had = [s.sections for s in old.subgroups if s.group == group.name for _ in range(s.size)]
        for student, sections in enumerate(had):
            stays += [oracle.takes[group, student][term.section[name]] for name in sections]
    cost = sum(oracle.preferences()) + sum(oracle.weeks()) + sum(oracle.sections())
    oracle.model.minimize((len(stays) - sum(stays)) * 10**8 + cost)
    return divmod(round(oracle.solve().objective_value), 10**8)


class _Oracle:
    def __init__(self, term):
        self.term, self.model = term, cp_model.CpModel()
        self.days = [
            [Time(day, period) for period in range(1, term.week.periods + 1)]
            for day in range(len(term.week.days))
        ]
        self.times = [time for day in self.days for time in day]
        self.neighbours = [
            (a, b)
            for day in self.days
            for a, b in pairwise(day)
            if a.period not in term.week.breaks_after
        ]
        self.meets = {s: {time: self.flag() for time in self.times} for s in term.sections}
        self.held = {}  # by section, time and room
        self.takes = {}  # by group and student, then by section
        for section in term.sections:
            self.place(section)
            self.house(section)
        self.keep_apart()
        for group in term.groups:
            for student in range(group.size):
                self.takes[group, student] = self.enrol(group)
        for section in term.sections:
            if section.capped and not (term.policy.soft_capacity and section.capacity):
                self.model.add(self.enrolled(section) <= section.capacity)

    def flag(self):
        return self.model.new_bool_var("")

    def any_of(self, flags):
        some = self.flag()
        self.model.add_max_equality(some, [0, *flags])
        return some

    def all_of(self, flags):
        return ~self.any_of(~flag for flag in flags)

    def enrolled(self, section):
        return sum(takes[section] for takes in self.takes.values() if section in takes)

    def on_days(self, sections):
        return [self.any_of(self.meets[s][t] for s in sections for t in day) for day in self.days]

    def place(self, section):
        term, add, meets = self.term, self.model.add, self.meets[section]
        add(sum(meets.values()) == section.periods)
        people = [] if term.policy.soft_unavailable else [section.professor, *section.coprofessors]
        for time in self.times:
            away = any(term.marks.get(person, {}).get(time) == -2 for person in people)
            if away or time in term.week.blocked or time in section.not_at:
                add(meets[time] == 0)
        for day, period in section.mandates:
            add(sum(meets[t] for t in self.days[day] if period in (None, t.period)) >= 1)
        if not section.lab:
            for day in self.days:
                add(sum(meets[time] for time in day) <= section.max_per_day)
        elif section.periods:
            joins = [self.all_of([meets[a], meets[b]]) for a, b in self.neighbours]
            add(sum(joins) == section.periods - 1)

    def house(self, section):
        if section.room_type is None:
            return
        rooms = [
            room
            for room in self.term.rooms
            if room.room_type == section.room_type and room.capacity >= section.capacity
        ]
        for time in self.times:
            self.held.update({(section, time, room): self.flag() for room in rooms})
            used = sum(self.held[section, time, room] for room in rooms)
            self.model.add(self.meets[section][time] == used)
        if section.lab:
            self.model.add_at_most_one(
                self.any_of(self.held[section, time, room] for time in self.times) for room in rooms
            )

    def keep_apart(self):
        bookings = defaultdict(list)
        for (_, time, room), held in self.held.items():
            bookings[time, room].append(held)
        for rivals in bookings.values():
            self.model.add_at_most_one(rivals)
        for a in self.term.sections:
            for b in self.term.sections:
                apart = a.professor is not None and (
                    a.professor in b.coprofessors or (a != b and a.professor == b.professor)
                )
                for time in self.times:
                    if apart:
                        self.model.add(self.meets[a][time] + self.meets[b][time] <= 1)
                    if a != b and a.link is not None and a.link == b.link:
                        self.model.add(self.meets[a][time] == self.meets[b][time])

    def enrol(self, group):
        takes = {s: self.flag() for s in self.term.sections if s.course in group.courses}
        for course in group.courses:
            self.model.add_exactly_one(takes[s] for s in takes if s.course == course)
        for a, b in combinations(takes, 2):
            one, other, not_both = self.meets[a], self.meets[b], [~takes[a], ~takes[b]]
            for time in self.times:
                self.model.add_bool_or([*not_both, ~one[time], ~other[time]])
            if a.lab_tie is None or a.lab_tie != b.lab_tie:
                continue
            if a.lab != b.lab:
                lab, lecture = (a, b) if a.lab else (b, a)
                self.model.add_implication(takes[lab], takes[lecture])
            for day in self.days:
                self.model.add(
                    sum(one[t] + other[t] for t in day) <= self.term.policy.tied_periods_per_day
                ).only_enforce_if([takes[a], takes[b]])
            for earlier, later in self.neighbours:
                self.model.add_bool_or([*not_both, ~one[earlier], ~other[later]])
                self.model.add_bool_or([*not_both, ~other[earlier], ~one[later]])
        return takes

    def preferences(self):
        term = self.term
        for person, marks in term.marks.items():
            theirs = [s for s in term.sections if person in (s.professor, *s.coprofessors)]
            factor = term.weights.adjunct_factor if person in term.adjuncts else 1
            for time, mark in marks.items():
                busy = self.any_of(self.meets[s][time] for s in theirs)
                yield term.weights.preference * 10**-mark * factor * busy

    def weeks(self):
        term, weights = self.term, self.term.weights
        for person in sorted({s.professor for s in term.sections} - {None}):
            own = [s for s in term.sections if s.professor == person]
            present = self.on_days(own)
            yield weights.day_off * self.all_of(present)
            for day in self.days:
                ends = [self.any_of(self.meets[s][t] for s in own) for t in (day[0], day[-1])]
                yield weights.first_and_last * self.all_of(ends)
            full_time = sum(s.periods for s in own) >= term.policy.full_time_periods
            if full_time and term.policy.meeting_day is not None:
                yield weights.meeting_day * (1 - present[term.policy.meeting_day])

    def sections(self):
        weights = self.term.weights
        in_a_row = {2: weights.two_in_a_row, 3: weights.three_in_a_row}
        for section in self.term.sections:
            if not section.lab and section.periods in in_a_row:
                present = self.on_days([section])
                for first in range(len(present) - section.periods + 1):
                    stretch = present[first : first + section.periods]
                    yield in_a_row[section.periods] * self.all_of(stretch)
            if self.term.policy.soft_capacity and section.capped:
                over = self.model.new_int_var(0, len(self.takes), "")
                self.model.add(over >= self.enrolled(section) - section.capacity)
                yield (weights.over_capacity_lab if section.lab else weights.over_capacity) * over

    def solve(self):
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = 1
        solver.parameters.linearization_level = 2
        solver.parameters.max_time_in_seconds = 120
        status = solver.solve(self.model)
        assert status in (cp_model.OPTIMAL, cp_model.INFEASIBLE), "too large for the oracle"
        return solver if status == cp_model.OPTIMAL else None

    def timetable(self, solver):
        rooms = {(s, t): r.name for (s, t, r), held in self.held.items() if solver.value(held)}
        meetings = [
            Meeting(section.name, time, rooms.get((section, time)))
            for section, meets in self.meets.items()
            for time in self.times
            if solver.value(meets[time])
        ]
        students = [
            Subgroup(group.name, str(n), 1, tuple(s.name for s in takes if solver.value(takes[s])))
            for (group, n), takes in self.takes.items()
        ]
        return Timetable(tuple(meetings), tuple(students))

"""When each section meets: rules 1, 2, 4 to 8 and 15."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import combinations

from ortools.sat.python.cp_model import IntVar

from ttsolve.cpsat.frame import Frame
from ttsolve.model import facts as f
from ttsolve.model.facts import Fact
from ttsolve.model.term import Section
from ttsolve.model.week import Time


class Meetings:
    """A Boolean per section and time. A time that is closed for good has none."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self.term, self.cp = frame, frame.term, frame.cp
        self.at: dict[str, dict[Time, IntVar]] = {}
        self.runs: dict[str, dict[tuple[Time, ...], IntVar]] = {}  # of labs
        self._taken = self._taken_by_kept_meetings()
        for section in self.term.sections:
            frame.budget.check()
            self._place(section)
        self._links_meet_together()
        self._professors_teach_one_at_a_time()
        self._coprofessors_are_free()

    def by_time(self, sections: Iterable[Section]) -> dict[Time, list[IntVar]]:
        found = defaultdict(list)
        for section in sections:
            for time, meets in self.at[section.name].items():
                found[time].append(meets)
        return found

    def _taken_by_kept_meetings(self) -> dict[str, set[Time]]:
        """By section, when its professor or students are elsewhere: it saves variables."""
        kept = self.frame.kept
        weeks = [[section.name for section in own] for own in self.term.taught_by.values()]
        taken: dict[str, set[Time]] = defaultdict(set)
        for week in [*weeks, *(subgroup.sections for subgroup in kept.subgroups)]:
            if free := [name for name in week if not self.frame.is_kept(name)]:
                busy = {meeting.time for name in week for meeting in kept.meetings_of(name)}
                for name in free:
                    taken[name] |= busy
        return taken

    def _place(self, section: Section) -> None:
        kept = self.frame.kept.times_of(section.name)
        if kept or not section.periods:
            self.at[section.name] = dict.fromkeys(kept, self.frame.always)
            return
        closures = self._closures(section)
        closed = {time for time, fact in closures if fact not in self.frame.switches}
        closed |= self._taken[section.name] | self._ruled_out_by_mandates(section)
        if section.lab:
            self._lab_is_one_run(section, closed)
        else:
            self._lecture_spreads_over_days(section, closed)
        at = self.at[section.name]
        for time, fact in closures:
            if time in at:
                self.cp.add_implication(self.frame.switches[fact], ~at[time])
        for when in section.mandates:
            self.cp.add_bool_or([at[time] for time in at if when.covers(time)]).only_enforce_if(
                self.frame.on(f.Meets(section.name), f.Mandate(section.name, when))
            )

    def _ruled_out_by_mandates(self, section: Section) -> set[Time]:
        """The rows imply it, but where most meetings are mandated this saves most of the model."""
        week = self.term.week
        fixed = {
            Time(when.day, when.period)
            for when in section.mandates
            if when.period is not None and not self.frame.on(f.Mandate(section.name, when))
        }
        if not fixed:
            return set()
        if section.lab:
            return set(week.times).difference(*filter(fixed.issubset, week.runs(section.periods)))
        daily = Counter(time.day for time in fixed)
        whole = len(fixed) >= section.periods
        return {t for t in week.times if whole or daily[t.day] >= section.max_per_day} - fixed

    def _closures(self, section: Section) -> list[tuple[Time, Fact]]:
        closures: list[tuple[Time, Fact]] = []
        closures += [(time, f.Blocked(time)) for time in sorted(self.term.week.blocked)]
        closures += [(time, f.NotAt(section.name)) for time in sorted(section.not_at)]
        for professor in section.staff:
            times = sorted(self.term.unavailable(professor))
            closures += [(time, f.Unavailable(professor, time.day)) for time in times]
        return closures

    def _lecture_spreads_over_days(self, section: Section, closed: set[Time]) -> None:
        week = self.term.week
        at = self.at[section.name] = {t: self.frame.flag() for t in week.times if t not in closed}
        self.frame.choose(list(at.values()), section.periods, f.Meets(section.name))
        if section.max_per_day < section.periods:
            for day in range(len(week.days)):
                that_day = [at[time] for time in week.times_on(day) if time in at]
                self.frame.at_most(section.max_per_day, that_day)

    def _lab_is_one_run(self, section: Section, closed: set[Time]) -> None:
        runs = self.runs[section.name] = {
            run: self.frame.flag()
            for run in self.term.week.runs(section.periods)
            if closed.isdisjoint(run)
        }
        self.frame.choose(list(runs.values()), 1, f.Meets(section.name))
        covering = defaultdict(list)
        for run, chosen in runs.items():
            for time in run:
                covering[time].append(chosen)
        at = self.at[section.name] = {}
        for time, choices in covering.items():
            at[time] = choices[0] if len(choices) == 1 else self.frame.flag()
            if len(choices) > 1:
                self.cp.add_exactly_one([~at[time], *choices])

    def _links_meet_together(self) -> None:
        for members in self.term.links.values():
            for one, other in combinations([s.name for s in members if s.periods], 2):
                both_meet = self.frame.on(f.Meets(one), f.Meets(other))
                for time in dict.fromkeys([*self.at[one], *self.at[other]]):
                    same = self.at[one].get(time, 0) == self.at[other].get(time, 0)
                    self.cp.add(same).only_enforce_if(both_meet)

    def _professors_teach_one_at_a_time(self) -> None:
        for sections in self.term.taught_by.values():
            if len(sections) > 1:
                for teaching in self.by_time(sections).values():
                    self.frame.at_most(1, teaching)

    def _coprofessors_are_free(self) -> None:
        for professor, assisted in self.term.assisted_by.items():
            own = self.by_time(self.term.taught_by.get(professor, ()))
            for section in assisted:
                for time, meets in self.at[section.name].items():
                    if section.professor == professor:
                        self.cp.add_bool_or([~meets])
                    elif time in own:
                        self.frame.at_most(1, [meets, *own[time]])

"""When each section meets: rules 1, 2, 4 to 8 and 15."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import combinations

from ortools.sat.python.cp_model import IntVar

from ttsolve.cpsat.context import ModelContext
from ttsolve.model import facts as f
from ttsolve.model.facts import Fact
from ttsolve.model.term import Section
from ttsolve.model.week import Placement, Time


class Meetings:
    """A Boolean per section and placement, and per section and time. A closed time has none."""

    def __init__(self, context: ModelContext) -> None:
        self.context, self.term, self.cp = context, context.term, context.cp
        self.at: dict[str, dict[Time, IntVar]] = {}
        self.lessons: dict[str, dict[Placement, IntVar]] = {}
        self._taken = self._taken_by_kept_meetings()
        for section in self.term.sections:
            context.check()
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
        kept = self.context.kept
        weeks = [[section.name for section in own] for own in self.term.taught_by.values()]
        taken: dict[str, set[Time]] = defaultdict(set)
        for week in [*weeks, *(subgroup.sections for subgroup in kept.subgroups)]:
            if free := [name for name in week if not self.context.is_kept(name)]:
                busy = {meeting.time for name in week for meeting in kept.meetings_of(name)}
                for name in free:
                    taken[name] |= busy
        return taken

    def _place(self, section: Section) -> None:
        kept, always = self.context.kept, self.context.always
        if self.context.is_kept(section.name) or not section.periods:
            self.at[section.name] = dict.fromkeys(kept.times_of(section.name), always)
            self.lessons[section.name] = {x.times: always for x in kept.lessons_of(section.name)}
            return
        closures = self._closures(section)
        closed = {time for time, fact in closures if fact not in self.context.switches}
        closed |= self._taken[section.name] | self._ruled_out_by_mandates(section)
        lessons = self.lessons[section.name] = self._lessons(section, closed)
        at = self.at[section.name] = self._times(lessons)
        for time, fact in closures:
            if time in at:
                self.cp.add_implication(self.context.switches[fact], ~at[time])
        for when in section.mandates:
            self.cp.add_bool_or([at[time] for time in at if when.covers(time)]).only_enforce_if(
                self.context.on(f.Meets(section.name), f.Mandate(section.name, when))
            )

    def _ruled_out_by_mandates(self, section: Section) -> set[Time]:
        """The rows imply it, but where most meetings are mandated this saves most of the model."""
        week = self.term.week
        fixed = {
            Time(when.day, when.period)
            for when in section.mandates
            if when.period is not None and not self.context.on(f.Mandate(section.name, when))
        }
        if fixed and len(section.lessons) == 1:
            placements = self.term.placements(section, section.periods)
            return set(week.times).difference(*filter(fixed.issubset, placements))
        if not fixed or not section.in_single_periods:
            return set()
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

    def _lessons(self, section: Section, closed: set[Time]) -> dict[Placement, IntVar]:
        lessons: dict[Placement, IntVar] = {}
        for length, number in Counter(section.lessons).items():
            placements = filter(closed.isdisjoint, self.term.placements(section, length))
            choices = {times: self.context.flag() for times in placements}
            self.context.choose(list(choices.values()), number, f.Meets(section.name))
            lessons |= choices
        if len(section.lessons) > max(1, section.max_per_day):
            by_day = defaultdict(list)
            for times, held in lessons.items():
                by_day[times[0].day].append(held)
            for that_day in by_day.values():
                self.context.at_most(section.max_per_day, that_day)
        return lessons

    def _times(self, lessons: dict[Placement, IntVar]) -> dict[Time, IntVar]:
        covering = defaultdict(list)
        for times, held in lessons.items():
            for time in times:
                covering[time].append(held)
        return {time: self.context.exclusive_or(choices) for time, choices in covering.items()}

    def _links_meet_together(self) -> None:
        for members in self.term.links.values():
            for one, other in combinations([s.name for s in members if s.periods], 2):
                both_meet = self.context.on(f.Meets(one), f.Meets(other))
                for time in dict.fromkeys([*self.at[one], *self.at[other]]):
                    same = self.at[one].get(time, 0) == self.at[other].get(time, 0)
                    self.cp.add(same).only_enforce_if(both_meet)

    def _professors_teach_one_at_a_time(self) -> None:
        for sections in self.term.taught_by.values():
            if len(sections) > 1:
                for teaching in self.by_time(sections).values():
                    self.context.at_most(1, teaching)

    def _coprofessors_are_free(self) -> None:
        for professor, assisted in self.term.assisted_by.items():
            own = self.by_time(self.term.taught_by.get(professor, ()))
            for section in assisted:
                for time, meets in self.at[section.name].items():
                    if professor in section.professors:
                        self.cp.add_bool_or([~meets])
                    elif time in own:
                        self.context.at_most(1, [meets, *own[time]])

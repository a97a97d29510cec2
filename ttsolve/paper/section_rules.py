"""Hard rules 1 to 8 and 15: sections, rooms and professors."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from itertools import combinations

from ttsolve.model import facts as f
from ttsolve.model.term import Section
from ttsolve.model.week import Placement
from ttsolve.paper.program import Sense, total
from ttsolve.paper.rules import Rules


class SectionRules(Rules):
    def add(self) -> None:
        for section in self.variables.meeting:
            self.meets_its_periods(section)
            self.avoids_closed_times(section)
            self.has_a_room(section)
            self.keeps_its_mandates(section)
            if section.name in self.variables.lessons:
                self.meets_in_its_lessons(section)
                self.lessons_keep_their_daily_limit(section)
                self.virtual_rooms_take_real_ones(section)
            elif not section.lab or len(section.lessons) > 1:
                self.lecture_keeps_its_daily_limit(section)
            elif section.periods > 1:
                self.lab_keeps_one_day_and_room(section)
                self.lab_is_one_run(section)
            self.coprofessors_are_free(section)
            self.staff_are_available(section)
        self.linked_sections_meet_together()
        self.room_holds_one_meeting()
        self.professor_teaches_one_section()

    def meets_its_periods(self, section: Section) -> None:
        """Rule 1."""
        name, meetings = section.name, total(self.during(section, self.week.times))
        if not section.placements:
            self.require(("periods", name), meetings, "=", section.periods, f.Meets(name))

    def meets_in_its_lessons(self, section: Section) -> None:
        """Rule 1, for lessons that have columns: so many of each length, and no other meeting."""
        name, lessons = section.name, self.variables.lessons[section.name]
        for length, number in Counter(section.lessons).items():
            placements = self.term.placements(section, length)
            held = total(column for times in placements for column in lessons[times].values())
            self.require(("lessons", name, str(length)), held, "=", number, f.Meets(name))
        for time, code in self.variables.code.items():
            covering = [rooms for times, rooms in lessons.items() if time in times]
            for room, meets in self.variables.meets[name][time].items():
                terms = total(rooms[room] for rooms in covering) | {meets: -1}
                self.require(("in_lesson", name, code, room or "nowhere"), terms, "=", 0)

    def lessons_keep_their_daily_limit(self, section: Section) -> None:
        """Rule 5, for lessons that have columns."""
        lessons = self.variables.lessons[section.name].items()
        if section.max_per_day < len(section.lessons) > 1:
            for day, code in enumerate(self.week.days):
                held = total(x for at, rooms in lessons if at[0].day == day for x in rooms.values())
                self.require(("daily", section.name, code), held, "<=", section.max_per_day)
        if len(section.lessons) > 1:
            self._one_room_at_a_time(section)

    def virtual_rooms_take_real_ones(self, section: Section) -> None:
        """Rule 3: one from each set."""
        for times, rooms in self.variables.lessons[section.name].items():
            about = self.variables.lesson_name(section.name, times)
            for room, held in rooms.items():
                for members in self.variables.real_rooms.get(held, ()):
                    terms = total(members.values()) | {held: -1}
                    self.require(("real_rooms", *about, room or ""), terms, "=", 0)

    def avoids_closed_times(self, section: Section) -> None:
        """Rule 1."""
        name = section.name
        for time in sorted(self.week.blocked):
            then = total(self.during(section, [time]))
            self.require(("blocked", name, self.week.code(time)), then, "<=", 0, f.Blocked(time))
        avoided = total(self.during(section, sorted(section.not_at)))
        self.require(("not_at", name), avoided, "<=", 0, f.NotAt(name))

    def linked_sections_meet_together(self) -> None:
        """Rule 2."""
        for first, *others in self.term.links.values():
            for other in others:
                pair = first.name, other.name
                facts = *map(f.Linked, pair), *map(f.Meets, pair)
                for time, code in self.variables.code.items():
                    gap = total(self.during(first, [time])) | total(self.during(other, [time]), -1)
                    self.require(("link", *pair, code), gap, "=", 0, *facts)

    def has_a_room(self, section: Section) -> None:
        """Rule 3. Where some room suits, the section has columns for no other."""
        if section.needs_room and not self.term.rooms_for(section):
            meetings = total(self.during(section, self.week.times))
            facts = _room_facts([section])
            self.require(("no_room_suits", section.name), meetings, "<=", 0, *facts)

    def room_holds_one_meeting(self) -> None:
        """Rule 3."""
        users: dict[str, dict[str, Section]] = defaultdict(dict)
        guests = defaultdict(list)
        for section in self.variables.meeting:
            for room, times, column in self._bookings(section):
                users[room][section.name] = section
                for time in times:
                    guests[room, time].append(column)
        for room, sections in users.items():
            facts = _room_facts(sections.values())
            for time, code in self.variables.code.items():
                self.require(("room", room, code), total(guests[room, time]), "<=", 1, *facts)

    def _bookings(self, section: Section) -> Iterator[tuple[str, Placement, int]]:
        """Each column that holds a real room, with that room and the times."""
        for room in self.term.rooms_for(section):
            if not room.sets:
                meets = self.variables.meets[section.name].items()
                yield from ((room.name, (time,), rooms[room.name]) for time, rooms in meets)
                continue
            for times, rooms in self.variables.lessons[section.name].items():
                for members in self.variables.real_rooms[rooms[room.name]]:
                    yield from ((name, times, column) for name, column in members.items())

    def keeps_its_mandates(self, section: Section) -> None:
        """Rule 4."""
        name = section.name
        for when in section.mandates:
            then = total(self.during(section, filter(when.covers, self.week.times)))
            facts = f.Mandate(name, when), f.Meets(name)
            self.require(("mandate", name, self.week.code(when)), then, ">=", 1, *facts)

    def lecture_keeps_its_daily_limit(self, section: Section) -> None:
        """Rule 5. Where a day may hold two meetings, they must not be one period in two rooms."""
        if section.max_per_day < section.periods:
            for day, code in enumerate(self.week.days):
                that_day = total(self.during(section, self.week.times_on(day)))
                self.require(("daily", section.name, code), that_day, "<=", section.max_per_day)
        if section.most_in_a_day > 1:
            self._one_room_at_a_time(section)

    def _one_room_at_a_time(self, section: Section) -> None:
        for time, code in self.variables.code.items():
            then = total(self.during(section, [time]))
            self.require(("one_room", section.name, code), then, "<=", 1)

    def lab_keeps_one_day_and_room(self, section: Section) -> None:
        """Rule 6: a day holds all of the lab or none, and so does a room on that day."""

        def all_or_none(kind: str, columns: list[int], *about: str) -> None:
            chosen = self.column(f"lab_{kind}", section.name, *about)
            terms = total(columns) | {chosen: -section.periods}
            self.require((f"lab_in_one_{kind}", section.name, *about), terms, "=", 0)

        meets = self.variables.meets[section.name]
        for day, code in enumerate(self.week.days):
            times = self.week.times_on(day)
            all_or_none("day", self.during(section, times), code)
            for room in meets[times[0]] if len(meets[times[0]]) > 1 else ():
                all_or_none("room", [meets[time][room] for time in times], code, room or "nowhere")

    def lab_is_one_run(self, section: Section) -> None:
        """Rule 6: every period of the lab lies in some run, and every two in the same one."""
        runs = self.week.runs(section.periods)
        usable = {time for run in runs for time in run}
        together = {pair for run in runs for pair in combinations(run, 2)}
        outside = total(self.during(section, (t for t in self.week.times if t not in usable)))
        self.require(("lab_fits", section.name), outside, "<=", 0)
        for day in range(len(self.week.days)):
            for pair in combinations((t for t in self.week.times_on(day) if t in usable), 2):
                if pair not in together:
                    name = "lab_run", section.name, *map(self.week.code, pair)
                    self.require(name, total(self.during(section, pair)), "<=", 1)

    def professor_teaches_one_section(self) -> None:
        """Rule 7. Only the cost needs `teaches` to be 0 in a free period."""
        sense: Sense = "=" if self.variables.priced else "<="
        for professor, teaches in self.variables.teaches.items():
            own = self.term.taught_by[professor]
            facts = [f.Teaches(section.name) for section in own]
            for time, code in self.variables.code.items():
                taught = total(column for s in own for column in self.during(s, [time]))
                terms = taught | {teaches[time]: -1}
                self.require(("professor", professor, code), terms, sense, 0, *facts)

    def coprofessors_are_free(self, section: Section) -> None:
        """Rule 8."""
        for professor in section.coprofessors:
            for time, teaches in self.variables.teaches.get(professor, {}).items():
                name = "coprofessor", professor, section.name, self.week.code(time)
                both = total([teaches, *self.during(section, [time])])
                self.require(name, both, "<=", 1, f.Assists(section.name, professor))

    def staff_are_available(self, section: Section) -> None:
        """Rule 15."""
        name = section.name
        for professor in section.staff:
            role = (
                f.Teaches(name) if professor in section.professors else f.Assists(name, professor)
            )
            closed = self.term.unavailable(professor)
            for day, code in enumerate(self.week.days):
                then = total(self.during(section, sorted(t for t in closed if t.day == day)))
                facts = role, f.Unavailable(professor, day)
                self.require(("unavailable", professor, name, code), then, "<=", 0, *facts)


def _room_facts(sections: Collection[Section]) -> list[f.Fact]:
    types = dict.fromkeys(section.room_type or "" for section in sections if not section.rooms)
    return [*map(f.Rooms, types), *(f.NeedsRoom(s.name) for s in sections if s.needs_room)]

"""Facts to the cells that state them, each with its part in the argument."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ttcheck.data import Data
from ttcheck.findings import Location
from ttcheck.wording.conflicts.facts import ConflictFacts
from ttcheck.wording.constraints import constraint_cells
from ttcheck.words import count, day_name, listed, time_codes, time_name
from ttsolve.model import facts as f
from ttsolve.model.constraint import Constraint
from ttsolve.model.facts import Fact
from ttsolve.model.suspects import likeliest_first
from ttsolve.model.term import Section

_MOST_NAMED = 3


def cite(data: Data, facts: Iterable[Fact], *, ordered: bool = False) -> tuple[Location, ...]:
    """A location per cell, the likeliest culprit first unless the facts are `ordered` already.

    Like facts share one label, so that a renderer can fold their rows into one line.
    """
    conflict = ConflictFacts(data.term, facts if ordered else likeliest_first(data.term, facts))
    citer = _Citer(data, conflict)
    return tuple(dict.fromkeys(cell for fact in conflict.facts for cell in citer.cells(fact)))


class _Citer:
    def __init__(self, data: Data, conflict: ConflictFacts) -> None:
        self.data, self.conflict = data, conflict
        self.term, self.origin, self.week = data.term, data.origin, data.term.week
        self.described: set[object] = set()
        self.mandates = conflict.of(f.Mandate)
        self.with_a_cell = {
            fact.section
            for fact in conflict.of(f.SectionFact)
            if not isinstance(fact, f.Meets | f.Teaches | f.NeedsRoom) and fact not in data.pins
        } | {section.name for section in conflict.having(f.NeedsRoom) if section.rooms}

    def cells(self, fact: Fact) -> Iterator[Location]:
        match fact:
            case f.SectionFact():
                yield from self._section_cells(self.term.section[fact.section], fact)
            case Constraint(source=source) if self._is_new(Constraint, source):
                row = (other for other in self.conflict.constraints if other.source == source)
                yield from constraint_cells(self.data, row)
            case f.Needs(group) if self._is_new(f.Needs, group):
                yield from self._needs(group)
            case f.Unavailable(professor) if self._is_new(f.Unavailable, professor):
                yield from self._unavailable(professor)
            case f.Rooms(room_type):
                yield from self._rooms(room_type)
            case f.Blocked() if self._is_new(f.Blocked):
                times = time_codes(self.week, (x.time for x in self.conflict.of(f.Blocked)))
                label = f"nothing may meet at {listed(times, 'or')}"
                yield replace(self.origin.setting("week.blocked"), label=label)
            case f.TiedLimit():
                most = count(self.term.policy.tied_periods_per_day, "period")
                label = f"two tied sections may take at most {most} of a student's day"
                cell = self.origin.setting("policy.tied_periods_per_day")
                yield replace(cell, label=label if cell.value else f"by default, {label}")

    def _is_new(self, *topic: object) -> bool:
        new = topic not in self.described
        self.described.add(topic)
        return new

    def _section_cells(self, section: Section, fact: f.SectionFact) -> Iterator[Location]:
        if isinstance(fact, f.Mandate) and fact in self.data.pins:
            label = f"is pinned to {time_name(self.week, fact.when)}{self._overlaps([fact])}"
            yield replace(self.data.pins[fact], label=label)
            return
        for cell, label in self._own_cells(section, fact):
            # A row's first line also carries what the argument takes from the rest of the row.
            details = self._row_details(section) if self._is_new(Section, section.name) else []
            yield replace(cell, label="; ".join(filter(None, [label, ", ".join(details)])))

    def _own_cells(self, section: Section, fact: f.SectionFact) -> Iterator[tuple[Location, str]]:
        name = section.name
        match fact:
            case f.Mandate(when=when):
                cell = self.origin.mandate(name, when)
                if self._is_new(cell):
                    yield cell, self._mandates_in(cell, name)
            case f.Seats():
                yield self.origin.section(name, "capacity"), f"seats only {section.capacity:,}"
            case f.NotAt():
                times = listed(time_codes(self.week, section.not_at), "or", most=6)
                yield self.origin.section(name, "not_at"), f"may not meet at {times}"
            case f.Linked():
                others = self._others(name, f.Linked, self.term.links[section.link or ""])
                yield self.origin.section(name, "link"), f"must meet together with {others}"
            case f.Tied():
                others = self._others(name, f.Tied, self.term.ties[section.lab_tie or ""])
                yield self.origin.section(name, "lab_tie"), f"is tied to {others}"
            case f.Assists(professor=professor):
                yield self.origin.coprofessor(name, professor), f"needs {professor} as co-professor"
            case f.NeedsRoom() if section.rooms:
                yield self.origin.section(name, "room"), self._named_rooms(section)
            case _ if name not in self.with_a_cell and (Section, name) not in self.described:
                column = "lengths" if section.lengths else "periods"
                column = "capacity" if self._fits_no_room(section) else column
                yield self.origin.section(name, column), ""

    def _fits_no_room(self, section: Section) -> bool:
        by_type = f.NeedsRoom(section.name) in self.conflict.facts and not section.rooms
        return by_type and not self.term.rooms_for(section)

    def _named_rooms(self, section: Section) -> str:
        label = f"must be in {listed(section.rooms, 'or', most=_MOST_NAMED)}"
        fitting = [room.name for room in self.term.rooms_for(section)]
        if len(fitting) == len(section.rooms):
            return label
        room = f"a room of type {section.room_type}" if section.room_type else "a room"
        which = f"only {listed(fitting, most=_MOST_NAMED)} will do" if fitting else "none will do"
        return f"{label}, of which {which} as {room} for {section.capacity:,}"

    def _mandates_in(self, cell: Location, section: str) -> str:
        own = [
            mandate
            for mandate in self.mandates
            if mandate.section == section
            and mandate not in self.data.pins
            and self.origin.mandate(section, mandate.when) == cell
        ]
        if len(own) == 1:
            return f"must meet on {time_name(self.week, own[0].when)}{self._overlaps(own)}"
        return f"must meet at {listed(self.week.code(x.when) for x in own)}{self._overlaps(own)}"

    def _overlaps(self, own: list[f.Mandate]) -> str:
        times = {mandate.when for mandate in own if mandate.when.period}
        others = [
            x.section
            for x in self.mandates
            if x.when in times and self.conflict.could_clash(own[0].section, x.section)
        ]
        if not others:
            return ""
        return f", which overlaps {listed(dict.fromkeys(others), most=_MOST_NAMED)}"

    def _others(self, name: str, kind: type[f.SectionFact], members: Iterable[Section]) -> str:
        others = [s.name for s in members if s.name != name]
        cited = [other for other in others if kind(other) in self.conflict.facts]
        return listed(cited or others, most=_MOST_NAMED) or "no other section"

    def _row_details(self, section: Section) -> list[str]:
        facts, name = self.conflict.facts, section.name
        clauses = []
        if section.course in self.conflict.courses and section.course != name:
            offered = len(self.term.courses[section.course])
            which = "the only section" if offered == 1 else f"one of {offered} sections"
            clauses.append(f"{which} of {section.course}")
        if self._fits_no_room(section):
            return [f"needs a room of type {section.room_type} for {section.capacity:,}"]
        if f.Meets(name) in facts and section.periods and not self._mandates_say_it_all(section):
            clauses.append(self._times_by_clock(name) or _length(section))
        if f.Teaches(name) in facts and not section.code:  # an activity's name says who
            clauses.append(f"taught by {listed(section.professors)}")
        if f.NeedsRoom(name) in facts and not section.rooms:
            clauses.append(f"in a room of type {section.room_type} for {section.capacity:,}")
        return clauses

    def _times_by_clock(self, name: str) -> str:
        if self.data.schedule is None or (part := self.data.schedule.parts.get(name)) is None:
            return ""
        if part.slots:
            return f"meets {listed(map(str, part.slots.values()), 'or', most=2)}"
        return f"is fixed at {listed((str(booking.slot) for booking in part.bookings), most=2)}"

    def _mandates_say_it_all(self, section: Section) -> bool:
        """Whether all that the argument takes from a section's times is a mandate that clashes."""
        own = [x for x in self.mandates if x.section == section.name]
        clashing = bool(own) and all(self._overlaps([mandate]) for mandate in own)
        return clashing or (len(own) == 1 and section.periods == 1)

    def _needs(self, name: str) -> Iterator[Location]:
        courses = self.conflict.needs[name]
        group = self.term.group[name]
        who = f"{count(group.size, 'student')} {'needs' if group.size == 1 else 'need'}"
        # A request's row is one student's, whatever the size of the group that it went into.
        label = f"{'needs' if group.students else who} {listed(courses, most=8)}"
        for course in courses:
            yield from (replace(cell, label=label) for cell in self.origin.need(name, course))

    def _unavailable(self, professor: str) -> Iterator[Location]:
        days = sorted(x.day for x in self.conflict.of(f.Unavailable) if x.professor == professor)
        closed = [time for time in self.term.unavailable(professor) if time.day in days]
        free = [t for t in self.week.times if t not in closed]
        if not free:
            label = "cannot teach at any time"
        elif len(closed) == len(days) * self.week.periods:
            label = f"cannot teach on {listed((day_name(self.week, day) for day in days), 'or')}"
        elif len(days) == len(self.week.days) and len(free) < len(closed):
            label = f"can teach only {listed(time_codes(self.week, free))}"
        else:
            label = f"cannot teach {listed(time_codes(self.week, closed), 'or')}"
        places = dict.fromkeys(at for day in days for at in self.origin.absences(professor, day))
        return (replace(place, label=label) for place in places)

    def _rooms(self, room_type: str) -> Iterator[Location]:
        rooms = self.term.rooms_of_type.get(room_type, ())
        smallest = self.conflict.fewest_seats(room_type)
        fitting = [room for room in rooms if room.capacity >= smallest]
        which = "the only room" if len(fitting) == 1 else f"one of the {len(fitting)} rooms"
        label = f"{which} of type {room_type}"
        if len(fitting) < len(rooms):
            label += f" with {count(smallest, 'seat')} or more"
        if rooms and not fitting:
            fitting = [max(rooms, key=lambda room: room.capacity)]
            label = f"the largest room of type {room_type}"
        # Where every room would fit every section, it is their number that is short.
        sections = [s for s in self.conflict.having(f.NeedsRoom) if s.room_type == room_type]
        size_matters = any(room.capacity < s.capacity for room in rooms for s in sections)
        column = "capacity" if size_matters else "room_type"
        return (replace(self.origin.room(room.name, column), label=label) for room in fitting)


def _length(section: Section) -> str:
    if section.placements:
        return f"has {count(len(section.placements), 'choice')} of time"
    if section.periods == 1:
        return "meets for 1 period"
    if len(section.lessons) == 1:
        return f"{'a lab' if section.lab else 'one lesson'} of {section.periods} periods in a row"
    if not section.in_single_periods:
        shape = f"meets in lessons of {'+'.join(map(str, section.lessons))} periods"
        limited = section.max_per_day < len(section.lessons)
        return shape + (f", at most {section.max_per_day} a day" if limited else "")
    if section.max_per_day >= section.periods:
        return f"meets for {section.periods} periods"
    return f"meets for {section.periods} periods, at most {section.max_per_day} a day"

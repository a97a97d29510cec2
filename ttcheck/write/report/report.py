"""The content of a report, shared by all its formats."""

import datetime
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ttcheck.checks.headroom import NEARLY_FULL, Load, loads
from ttcheck.data import Data
from ttcheck.findings import Change, Location
from ttcheck.outcome import Outcome
from ttcheck.read.files.sheet import title
from ttcheck.result.loaded import Result
from ttcheck.schedule import Booking
from ttcheck.words import count
from ttcheck.write.report.clock_weeks import DAYTIME, DAYTIME_HOURS, as_typed, hours_taken, weeks_of
from ttcheck.write.report.requests import Requests
from ttcheck.write.report.view import KINDS, Kind, WeekView
from ttcheck.write.title import term_title
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.verify.cost import Charge, charges

COST_WORDS = {
    "preference": "Teaching at a time marked against",
    "day_off": "No day off",
    "first_and_last": "First and last period on one day",
    "meeting_day": "Away on the meeting day",
    "two_in_a_row": "Two days in a row",
    "three_in_a_row": "Three days in a row",
    "over_capacity": "Seats over capacity",
    "pattern": "A time that has a weight",
    "possible_clash": "A time that may clash",
}
FIX_EFFECTS = {"term": "the whole term then has a timetable", "conflict": "clears this conflict"}
DRAFT = "Not valid: this timetable breaks hard rules"


@dataclass(frozen=True)
class Report:
    data: Data
    outcome: Outcome
    result: Result | None = None
    # When the term or the result last changed, so that the same files make the same calendars.
    revised: datetime.datetime | None = None
    gains: tuple[str, ...] = ()  # the single changes that would meet the most requests

    @cached_property
    def title(self) -> str:
        return term_title(self.data)

    @cached_property
    def term(self) -> Term:
        """As its readers know it."""
        term, schedule = self.data.term, self.data.schedule
        return term if schedule is None else as_typed(term, schedule)

    @property
    def bookings(self) -> Sequence[Booking]:
        """By the clock, the result's meetings; with no result, the fixed ones."""
        if self.timetable is not None and self.result is not None:
            return self.result.bookings
        return self.data.schedule.bookings if self.data.schedule else ()

    @property
    def timetable(self) -> Timetable | None:
        """The result's timetable, valid or not. None if the term has bad cells."""
        return self.result.timetable if self.result and self.data.well_formed else None

    @property
    def draft(self) -> bool:
        return self.timetable is not None and self.outcome.timetable is None

    @property
    def failed(self) -> bool:
        return self.outcome.verdict in ("invalid", "infeasible")

    @property
    def headline(self) -> tuple[str, str]:
        """The verdict, and what follows from it."""
        errors = count(sum(f.severity == "error" for f in self.outcome.findings), "error")
        verdict = self.outcome.verdict
        if not self.data.well_formed:
            return "The term's tables have errors", f"{errors} to mend before it can be timetabled."
        if verdict == "infeasible":
            return "No timetable can exist", f"The term's data cannot all hold: {errors} to mend."
        if self.draft:
            return "This timetable is not valid", f"It has {errors}. Do not publish it."
        if self.timetable is not None:
            return "This timetable is valid", "It has been checked against every hard rule."
        if verdict == "feasible":
            return "A timetable exists", "One was found and checked; ttcheck solve makes the best."
        return "Not yet decided", "Time ran out before a timetable or a conflict was found."

    @cached_property
    def weeks(self) -> dict[Kind, list[WeekView]]:
        """The weekly timetables by kind, without the empty kinds."""
        if self.timetable is None and not self.bookings:
            return {}
        weeks = weeks_of(self.data, self.timetable or Timetable(), self.bookings)
        kinds = KINDS if self.timetable else KINDS[3:]  # no student is in any section yet
        return {kind: views for kind in kinds if (views := weeks.of(kind))}

    @cached_property
    def charges(self) -> list[Charge]:
        """Less those for requests, which have their own part."""
        every = [] if self.timetable is None else charges(self.data.term, self.timetable)
        return [charge for charge in every if charge.course is None]

    @cached_property
    def requests(self) -> Requests | None:
        """None unless students are named, or some requests are optional."""
        asks = any(group.students or group.optional for group in self.data.term.groups)
        return Requests(self.data, self.timetable) if asks and self.data.well_formed else None

    @property
    def counts_requests(self) -> bool:
        return self.timetable is not None and self.data.term.has_optional_requests

    @cached_property
    def cost_titles(self) -> dict[str, str]:
        """A heading for each name under which something is charged."""
        own = (charge.name for charge in self.charges if charge.name not in COST_WORDS)
        return COST_WORDS | {name: f"Constraint {name}" for name in own}

    @cached_property
    def loads(self) -> dict[str, list[Load]]:
        """By kind, tightest first."""
        every = loads(self.data.term)
        if self.data.schedule is not None:  # its periods differ in length, and say nothing
            every = [
                load for load in every if load.kind == "course" and load.name in self.term.courses
            ]
            held = defaultdict(list)
            for booking in self.bookings:
                held[booking.room].append(booking)
            hours = {room: round(hours_taken(held[room], DAYTIME)) for room in self.term.room}
            every += [Load("room", room, used, DAYTIME_HOURS) for room, used in hours.items()]
        if not self.data.counts_students:  # nor, then, seats; and its rooms have no types
            every = [load for load in every if load.kind in ("professor", "group")]
        every.sort(key=lambda load: -share(load))
        return {
            kind: some
            for kind in ("room type", "room", "professor", "group", "course")
            if (some := [load for load in every if load.kind == kind])
        }

    def row(self, location: Location) -> tuple[tuple[str, str], ...]:
        return (self.result and self.result.row(location)) or self.data.origin.row(location)


def source(cell: Location | Change) -> str:
    """A file by its name alone: a report is sent to people who have no use for the path."""
    return title(Location(cell.file, sheet=cell.sheet))


def share(load: Load) -> float:
    if load.available:
        return load.used / load.available
    return float("inf") if load.used else 0.0


def fullness(load: Load) -> str:
    if load.used >= load.available:
        return "over" if load.used > load.available else "full" if load.used else ""
    return "nearly full" if share(load) >= NEARLY_FULL else ""


def unit(load: Load) -> str:
    return {"course": "seats", "room": "hours"}.get(load.kind, "periods")

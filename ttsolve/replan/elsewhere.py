"""Where else a section can meet, and what must move to let it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal

from ttsolve.budget import Budget, OutOfTimeError
from ttsolve.conflicts.exact import is_small
from ttsolve.conflicts.prover import Prover
from ttsolve.conflicts.search import first_turn, settle
from ttsolve.cpsat.run import fast_parameters, run
from ttsolve.model.term import Term
from ttsolve.model.timetable import Lesson, Timetable, meetings_in
from ttsolve.model.week import Placement, When
from ttsolve.optimise.neighbourhoods import Neighbourhood
from ttsolve.replan.earlier import Earlier
from ttsolve.replan.fewest_changes import ChangeModel
from ttsolve.replan.moves import meeting_moves, seat_moves
from ttsolve.replan.nearest import fewest_changes
from ttsolve.requests.filling import filled
from ttsolve.verify import verified, violations

Status = Literal["now", "free", "moves", "impossible", "unknown"]

_EFFORT = 1.0
_POLISHING = 5  # first turns' worth of work, for fewer moves at one time


@dataclass(frozen=True)
class Option:
    times: Placement  # one period or, where the section has its own placements, one of those
    status: Status
    timetable: Timetable | None = None  # verified
    moves: int = 0  # other meetings that change their time or room
    students: int = 0  # who change a section
    fewest: bool = False  # proved: no timetable that has the section then changes less
    part: Term | None = None  # where impossible, some facts that rule it out


def meeting_at(term: Term, name: str, times: Placement) -> Term:
    """The term in which the section must meet at these times."""
    section = term.section[name]
    if section.placements:
        section = replace(section, placements=(times,), periods=len(times))
    else:
        mandates = dict.fromkeys([*section.mandates, *(When(*time) for time in times)])
        section = replace(section, mandates=tuple(mandates))
    return replace(term, sections=tuple(section if s.name == name else s for s in term.sections))


@dataclass(frozen=True)
class Elsewhere:
    term: Term
    old: Timetable  # valid, and with its students numbered as `Earlier` does
    name: str
    prover: Prover

    @property
    def choices(self) -> list[Placement]:
        return list(self.term.section[self.name].placements or ((t,) for t in self.term.week.times))

    def options(self, budget: Budget) -> list[Option]:
        """One for each choice. The hard ones wait, so that they cannot use up the others' time."""
        options = [Option(times, "unknown") for times in self.choices]
        work = 2 * first_turn(self.term)
        while True:
            options = [
                self.option(x.times, budget.allowing(work)) if x.status == "unknown" else x
                for x in options
            ]
            if budget.spent or all(option.status != "unknown" for option in options):
                break
            work *= 4
        return [self.polished(x, budget) for x in options] if is_small(self.term) else options

    def option(self, times: Placement, budget: Budget) -> Option:
        now = self.old.times_of(self.name)
        if times == now or (not self.term.section[self.name].placements and times[0] in now):
            return Option(times, "now", self.old, fewest=True)
        term = meeting_at(self.term, self.name, times)
        for timetable in self._alone(times):
            if not violations(term, timetable):
                return Option(times, "free", timetable, fewest=True)
        if budget.spent:
            return Option(times, "unknown")
        earlier, blockers = Earlier(term, self.old), self._blockers(times)
        if found := _with_only_these_moved(earlier, earlier.timetable, blockers, budget):
            return self._counted(times, earlier, found)
        settled = settle(term, budget, self.prover, self.old, suspects=blockers)
        if settled.timetable is None:
            return Option(times, "impossible" if settled.part else "unknown", part=settled.part)
        found = earlier.with_students(filled(term, settled.timetable))
        moved = [*blockers, *(move.section for move in meeting_moves(earlier, found))]
        closer = _with_only_these_moved(earlier, found, moved, budget.afresh(_EFFORT * 2))
        return self._counted(times, earlier, closer or found)

    def polished(self, option: Option, budget: Budget) -> Option:
        """Looks through the whole term for a way with fewer changes."""
        if option.fewest or option.timetable is None or budget.spent:
            return option
        earlier = Earlier(meeting_at(self.term, self.name, option.times), self.old)
        share = budget.allowing(_POLISHING * max(1.0, first_turn(self.term)))
        found, proved = fewest_changes(earlier, option.timetable, share)
        return replace(self._counted(option.times, earlier, found), fewest=proved)

    def _alone(self, times: Placement) -> Iterator[Timetable]:
        """With one lesson moved there, unless that plainly clashes."""
        term, section = self.term, self.term.section[self.name]
        rivals = self._rivals()
        for lesson in self.old.lessons_of(self.name):
            others = [other for other in self.old.lessons() if other != lesson]
            busy = {time for other in others if other.section in rivals for time in other.times}
            for placement in self._covering(times, lesson):
                if not busy.isdisjoint(placement):
                    continue
                then = [other for other in others if not set(placement).isdisjoint(other.times)]
                taken = {name for other in then for name in (other.room, *other.real_rooms)}
                fitting = sorted(term.rooms_for(section), key=lambda room: room.capacity)
                rooms = [lesson.room, *(room.name for room in fitting if not room.sets)]
                rooms = [room for room in dict.fromkeys(rooms) if room is None or room not in taken]
                for room in rooms[:1] if term.counts_room(section) else rooms:
                    real = lesson.real_rooms if room == lesson.room else ()
                    moved = Lesson(self.name, placement, room, real)
                    yield replace(self.old, meetings=meetings_in([*others, moved]))

    def _covering(self, times: Placement, lesson: Lesson) -> list[Placement]:
        if self.term.section[self.name].placements:
            return [times]
        return [run for run in self.term.week.runs(len(lesson.times)) if times[0] in run]

    def _rivals(self) -> set[str]:
        """The sections that share a student or a professor with it, itself among them."""
        section = self.term.section[self.name]
        names = {
            x for part in self.old.subgroups if self.name in part.sections for x in part.sections
        }
        names |= {s.name for name in section.professors for s in self.term.duties[name]}
        names |= {s.name for name in section.staff for s in self.term.taught_by.get(name, ())}
        return names | {self.name}

    def _blockers(self, times: Placement) -> list[str]:
        """The section and its link, and then their rivals that meet when it might."""
        section = self.term.section[self.name]
        linked = [s.name for s in self.term.links.get(section.link or "", ())]
        lessons = self.old.lessons_of(self.name)
        span = {time for lesson in lessons for run in self._covering(times, lesson) for time in run}
        rivals = self._rivals().union(*(replace(self, name=name)._rivals() for name in linked))
        then = [m.section for m in self.old.meetings if m.time in span and m.section in rivals]
        return list(dict.fromkeys([self.name, *linked, *then]))

    def _counted(self, times: Placement, earlier: Earlier, found: Timetable) -> Option:
        term = earlier.term
        changed = [move.section for move in meeting_moves(earlier, found) if move.before]
        lesson = next(x for x in found.lessons_of(self.name) if times[0] in x.times)
        if (own := term.section[self.name]).placements:  # a class is one meeting, however it is cut
            moves = len({term.section[x].link or x for x in changed} - {own.link or own.name})
        else:
            moves = len(changed) - min(changed.count(self.name), len(lesson.times))
        seats = (move for move in seat_moves(earlier, found) if move.before)
        students = len({(move.group, student) for move in seats for student in move.students})
        status: Status = "moves" if moves or students else "free"
        return Option(
            times, status, verified(term, found), moves, students, fewest=status == "free"
        )


def _with_only_these_moved(
    earlier: Earlier, start: Timetable, names: list[str], budget: Budget
) -> Timetable | None:
    """The fewest changes, where only the courses that `start` has reseated may be seated anew."""
    term = earlier.term
    links = {term.section[name].link for name in names} - {None}
    free = {s.name for s in term.sections if s.name in names or s.link in links}
    reseated = {
        tied.course
        for move in seat_moves(earlier, start)
        for section in [term.section[move.after or move.before or ""]]
        for tied in term.ties.get(section.lab_tie or "", [section])
    }
    kept = Timetable(
        tuple(meeting for meeting in start.meetings if meeting.section not in free),
        tuple(
            replace(
                s, sections=tuple(x for x in s.sections if term.section[x].course not in reseated)
            )
            for s in start.subgroups
        ),
    )
    most = len(earlier.meetings) + sum(s.size * len(s.sections) for s in earlier.subgroups)
    with suppress(OutOfTimeError):
        model = ChangeModel(term, earlier, Neighbourhood(start, kept), most, budget)
        status, solver = run(model.cp, budget, **fast_parameters(_EFFORT, by_cores=True))
        # What is kept is taken on trust, and the new mandate may be at odds with it.
        if status == "feasible" and not violations(term, found := model.timetable(solver)):
            return found
    return None

"""The timetable that a FET file holds, as locks on its activities."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ttcheck.data import Data
from ttcheck.errors import CannotRunError
from ttcheck.findings import Finding, Location
from ttcheck.read.fet.loading import load_fet
from ttcheck.read.fet.locks import locks_in
from ttcheck.read.fet.origin import FetFile
from ttcheck.read.fet.stated import Stated
from ttcheck.result.loaded import Cells, Result, UnreadRows
from ttcheck.words import count, listed
from ttsolve.constraints.in_rooms import InRooms
from ttsolve.model.term import Section, Term
from ttsolve.model.timetable import Meeting, Subgroup, Timetable
from ttsolve.model.week import Time


def whole_groups(term: Term) -> tuple[Subgroup, ...]:
    """In a FET file nobody chooses: each group takes all its activities."""
    return tuple(Subgroup(group.name, group.name, 1, group.courses) for group in term.groups)


def with_whole_groups(term: Term, result: Result) -> Result:
    """The result of a FET file, which needs no enrollment table."""
    subgroups = whole_groups(term)
    return replace(
        result,
        timetable=replace(result.timetable, subgroups=subgroups),
        findings=tuple(x for x in result.findings if x.names != ("enrollment",)),
        enrolments={(part.group, part.name): {} for part in subgroups},
        unread_rows=replace(result.unread_rows, groups=set()),
    )


def load_locked(data: Data, path: Path, *, stale: bool) -> Result:
    """The file may be the term's own, or a copy of it with more locks."""
    if not isinstance(data.origin, FetFile):
        raise CannotRunError(f"{path} can only be checked against a FET file")
    locked = data if path == data.path else load_fet(path)
    file, term, unread = locked.origin, data.term, UnreadRows()
    assert isinstance(file, FetFile)
    findings = [] if locked is data else [x for x in locked.findings if x.severity == "error"]
    timed, housed = locks_in(file.read) if file.read else ({}, {})
    allowed = _allowed_rooms(term)
    rooms: dict[str, None] = {}
    meetings: dict[Meeting, list[Cells]] = {}
    for section in term.sections:
        id = int(section.code or -1)
        if (start := _start(term, timed.get(id))) is None:
            unread.sections.add(section.name)
            continue
        lock, choices = housed.get(id), allowed.get(section.name)
        room, real = _room(term, lock, choices)
        place = replace(file.located(timed[id]), subject=section.name)
        cells = dict.fromkeys(("section", "day", "period", "room", "lesson"), place)
        cells["room"] = replace(file.located(lock), subject=section.name) if lock else place
        for period in range(
            start.period, min(start.period + section.periods, term.week.periods + 1)
        ):
            meeting = Meeting(section.name, Time(start.day, period), room, real, lesson=1)
            meetings[meeting] = [cells]
            if (choices and room is None) or (room and term.room[room].sets and not real):
                unread.rooms.add(meeting)
                rooms[section.name] = None
    if not stale and file.read:
        findings += _not_locked(
            data, [s for s in term.sections if s.name in unread.sections], "time"
        )
        findings += _not_locked(data, [term.section[name] for name in rooms], "room")
    files = {"timetable": Location(file.path)}
    result = Result(Timetable(tuple(meetings)), tuple(findings), files, meetings, {}, unread, {})
    return with_whole_groups(term, result)


def _start(term: Term, lock: Stated | None) -> Time | None:
    if lock is None or (day := lock.element.get("Day")) not in term.week.days:
        return None
    (start,) = lock.start
    return Time(term.week.days.index(day), start.period)


def _allowed_rooms(term: Term) -> dict[str, frozenset[str]]:
    """For each section that must have a room, those that its hard constraints leave."""
    allowed: dict[str, frozenset[str]] = {}
    for constraint in term.constraints:
        if isinstance(constraint, InRooms) and constraint.hard:
            for name in constraint.sections or ():
                allowed[name] = allowed.get(name, constraint.rooms) & constraint.rooms
    return allowed


def _room(
    term: Term, lock: Stated | None, choices: frozenset[str] | None
) -> tuple[str | None, tuple[str, ...]]:
    """The room, and its real rooms in the order of its sets. A choice of one needs no lock."""
    if lock is not None and lock.room in term.room:
        name, real = lock.room, lock.real_rooms
    elif choices and len(choices) == 1:
        (name,), real = choices, ()
    else:
        return None, ()
    sets = term.room[name].sets
    if not real and all(len(members) == 1 for members in sets):
        return name, tuple(members[0] for members in sets)
    return name, _in_order(real, sets)


def _in_order(real: tuple[str, ...], sets: tuple[tuple[str, ...], ...]) -> tuple[str, ...]:
    """FET lists a lock's real rooms in any order."""
    from networkx import Graph, bipartite

    graph = Graph((n, room) for n, members in enumerate(sets) for room in real if room in members)
    graph.add_nodes_from(range(len(sets)))
    matched = bipartite.hopcroft_karp_matching(graph, top_nodes=range(len(sets)))
    whole = len(matched) == 2 * len(sets) == 2 * len(real)
    return tuple(matched[n] for n in range(len(sets))) if whole else real


def _not_locked(data: Data, sections: list[Section], what: str) -> Iterator[Finding]:
    if sections:
        names = [section.name for section in sections]
        yield Finding(
            "result-not-locked",
            "error",
            f"the file locks no {what} for {count(len(names), 'activity', 'activities')}: "
            + listed(names, most=3),
            tuple(data.origin.section(name, "") for name in names),
            "lock them all in FET, or let `ttcheck solve` place the rest",
            (what,),
        )

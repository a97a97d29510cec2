"""Compares two states of a term by meaning: the order of rows and their spelling are no edits."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ttcheck.data import Data
from ttcheck.since.clock import schedule_differences
from ttcheck.since.constraints import constraint_differences
from ttcheck.since.difference import Difference, added_row, change, deleted_row, edited_cell
from ttcheck.since.sections import same_sections, section_differences
from ttcheck.words import listed, time_codes
from ttsolve.model import facts as f
from ttsolve.model.constraint import Who
from ttsolve.model.facts import Fact, facts_of
from ttsolve.model.loosen import without
from ttsolve.model.term import CANNOT, Group, Room, Term
from ttsolve.model.week import Time, Week

# By key: the part of the term and the field that it sets, and the facts that depend on it.
_SETTINGS: dict[str, tuple[str, str, type]] = {
    "week.days": ("week", "days", f.Meets),
    "week.periods": ("week", "periods", f.Meets),
    "week.breaks_after": ("week", "breaks_after", f.Meets),
    "week.blocked": ("week", "blocked", f.Blocked),
    "policy.capacity": ("policy", "soft_capacity", f.Seats),
    "policy.unavailable": ("policy", "soft_unavailable", f.Unavailable),
    "policy.tied_periods_per_day": ("policy", "tied_periods_per_day", f.TiedLimit),
}


def differences(old: Data, new: Data) -> list[Difference]:
    same = same_sections(old.term, new.term)
    return [
        *(schedule_differences(old, new) if new.schedule else section_differences(old, new, same)),
        *constraint_differences(old, new, same),
        *_groups(old, new),
        *_requests(old, new),
        *_rooms(old, new),
        *_absences(old, new),
        *_settings(old, new),
    ]


def _groups(old: Data, new: Data) -> Iterator[Difference]:
    for group in (group for group in new.term.groups if not group.students):
        name, needs = group.name, [f.Needs(group.name, course) for course in group.courses]
        size = new.origin.group(name, "size")
        if (was := old.term.group.get(name)) is None:
            yield added_row(new, size, f"group {name}", needs, partial(without, facts=needs))
            continue
        if was.size != group.size:
            undo = partial(_with_group, name=name, size=was.size)
            yield edited_cell(size, str(was.size), needs, undo, f"the size of {name}")
        if added := [need for need in needs if need.course not in was.courses]:
            courses = tuple(course for course in was.courses if course in new.term.courses)
            undo = partial(_with_group, name=name, courses=courses)
            cell, earlier = (data.origin.group(name, "courses") for data in (new, old))
            edit = edited_cell(cell, earlier.value, added, undo)
            named = listed((need.course for need in added), most=3)
            yield replace(
                edit,
                cell=replace(edit.cell, label=f"did not have {named}"),
                what=f"{named} was added to {name}'s courses",
                undoing=f"put {name}'s courses back as they were",
            )


def _with_group(term: Term, name: str, **fields: object) -> Term:
    groups = (replace(g, **fields) if g.name == name else g for g in term.groups)  # type: ignore[arg-type]
    return replace(term, groups=tuple(groups))


def _requests(old: Data, new: Data) -> Iterator[Difference]:
    """Groups of named students form afresh at each reading, so each student is compared."""
    earlier = {student: group for group in old.term.groups for student in group.students}
    for group in (group for group in new.term.groups if group.students):
        for course in group.courses:
            for student, cell in zip(
                group.students, new.origin.need(group.name, course), strict=False
            ):
                student = cell.subject if cell.subject in group.students else student
                was = earlier.get(student)
                if was is None or course not in was.courses:
                    undo = partial(_without_request, student=student, course=course)
                    name = f"{student}'s need for {course}"
                    yield added_row(new, cell, name, [f.Needs(group.name, course)], undo)


def _without_request(term: Term, student: str, course: str) -> Term:
    group = next(group for group in term.groups if student in group.students)
    courses = tuple(other for other in group.courses if other != course)
    parts: list[Group] = [replace(group, size=1, students=(student,), courses=courses)]
    constraints = term.constraints
    if others := tuple(other for other in group.students if other != student):
        name = f"{group.name}\n{student}"  # no name that was read holds a line break
        parts = [replace(group, size=len(others), students=others), replace(parts[0], name=name)]
        theirs = (c for c in constraints if c.who == ("group", group.name))
        constraints += tuple(replace(c, who=Who("group", name)) for c in theirs)
    groups = (*(other for other in term.groups if other is not group), *parts)
    return replace(term, groups=groups, constraints=constraints)


def _rooms(old: Data, new: Data) -> Iterator[Difference]:
    term = new.term
    for was in old.term.rooms:
        now = term.room.get(was.name)
        if now is not None and (now.room_type, now.capacity) == (was.room_type, was.capacity):
            continue
        facts: list[Fact] = [f.NeedsRoom(s.name) for s in term.sections if was.name in s.rooms]
        if _sizes(old.term, was.room_type) != _sizes(term, was.room_type):
            facts.append(f.Rooms(was.room_type))
        undo, name = partial(_with_room, room=was), f"room {was.name}"
        if now is not None:
            column = "capacity" if now.room_type == was.room_type else "room_type"
            cell, earlier = (data.origin.room(was.name, column) for data in (new, old))
            yield edited_cell(cell, earlier.value, facts, undo, f"the {column} of {name}")
        elif facts:
            table = new.origin.room(next(iter(term.room), was.name), "room")
            yield deleted_row(table, old, old.origin.room(was.name, "room"), name, facts, undo)


def _sizes(term: Term, room_type: str) -> list[int]:
    return sorted(room.capacity for room in term.rooms_of_type.get(room_type, ()))


def _with_room(term: Term, room: Room) -> Term:
    return replace(term, rooms=(*(x for x in term.rooms if x.name != room.name), room))


def _absences(old: Data, new: Data) -> Iterator[Difference]:
    term = new.term
    for professor, marks in term.marks.items():
        before = old.term.marks.get(professor, {})
        closed = sorted(t for t, mark in marks.items() if mark == CANNOT != before.get(t))
        for day in sorted({time.day for time in closed}):
            times = [time for time in closed if time.day == day]
            cells = {
                new.origin.marks(professor, *time): old.origin.marks(professor, *time).value
                for time in times
            }
            if all(cell.value == text and new.origin.row(cell) for cell, text in cells.items()):
                continue
            undo = partial(_opened, professor=professor, times=times)
            edit = edited_cell(*next(iter(cells.items())), [f.Unavailable(professor, day)], undo)
            when = listed(time_codes(term.week, times))
            yield replace(
                edit,
                cell=replace(edit.cell, label=f"could teach {when} before"),
                what=f"{when} was closed to {professor}",
                undoing=f"open {when} to {professor} again",
                changes=tuple(change(cell, text) for cell, text in cells.items()),
            )


def _opened(term: Term, professor: str, times: list[Time]) -> Term:
    own = {time: mark for time, mark in term.marks[professor].items() if time not in times}
    return replace(term, marks={**term.marks, professor: own})


def _settings(old: Data, new: Data) -> Iterator[Difference]:
    for key, (part, field, kind) in _SETTINGS.items():
        was, now = (getattr(getattr(data.term, part), field) for data in (old, new))
        cell, earlier = new.origin.setting(key), old.origin.setting(key).value
        # A key that is as it was reads differently only where the week is cut by the clock.
        if was == now or (cell.column and cell.value == earlier):
            continue
        facts = [fact for fact in facts_of(new.term) if isinstance(fact, kind)]
        if kind is f.Blocked:
            facts = [f.Blocked(time) for time in now - was]
        elif part == "week" and _loosens(field, old.term.week, new.term.week):
            continue
        undo = partial(_with_setting, part=part, field=field, value=was)
        yield edited_cell(cell, earlier, facts, undo, key)


def _loosens(field: str, was: Week, now: Week) -> bool:
    return {
        "days": len(now.days) >= len(was.days),
        "periods": now.periods >= was.periods,
        "breaks_after": now.breaks_after <= was.breaks_after,
    }[field]


def _with_setting(term: Term, part: str, field: str, value: object) -> Term:
    return replace(term, **{part: replace(getattr(term, part), **{field: value})})

"""An edit as an instruction to a person."""

from ttcheck.constraints.phrases import Phrases
from ttcheck.wording.constraints import statement
from ttcheck.wording.students import groups_named
from ttcheck.words import count, listed, time_codes
from ttsolve.model.term import Term
from ttsolve.repair import constraint_edits as constraints
from ttsolve.repair import people_edits as people
from ttsolve.repair import seat_edits as seats
from ttsolve.repair import time_edits as times
from ttsolve.repair.edit import Edit


def describe(term: Term, edit: Edit) -> str:
    words = _of_times(term, edit) or _of_seats(term, edit) or _of_people(term, edit)
    words = words or _of_constraints(term, edit)
    if words is None:
        raise AssertionError(f"no words for {edit}")
    return words


def _of_times(term: Term, edit: Edit) -> str | None:
    week = term.week
    match edit:
        case times.MoveMandates(section, old, new):
            before, after = (listed(map(week.code, whens)) for whens in (old, new or ()))
            return f"move {section}'s mandate from {before} to {after}"
        case times.DropMandate(section, when):
            return f"remove {section}'s mandate {week.code(when)}"
        case times.OpenPeriods(opened, professor):
            return f"open {listed(time_codes(week, opened))} for {professor}"
        case times.AllowTimes():
            return f"take {listed(time_codes(week, edit.times))} out of {edit.section}'s not_at"
        case times.Unblock(time):
            return f"unblock {week.code(time)}"
        case times.RaiseDailyLimit(section, limit):
            return f"let {section} meet {limit} times a day"
        case times.RaiseTiedLimit(limit):
            return f"raise tied_periods_per_day to {limit}"
        case times.SplitLab(section):
            return f"make {section} a lecture, so that its periods need not be in a row"
        case times.SplitLesson(section, lengths):
            return f"split {section} into lessons of {'+'.join(map(str, lengths))} periods"
        case times.ShortenCourse(course, periods):
            return f"shorten {course} to {count(periods, 'period')}"
    return None


def _of_seats(term: Term, edit: Edit) -> str | None:
    match edit:
        case seats.RaiseCapacity(section, capacity):
            return f"raise {section}'s capacity to {capacity:,}"
        case seats.LowerCapacity(section, capacity):
            return f"lower {section}'s capacity to {capacity:,}, so that it fits a smaller room"
        case seats.FreeRooms(section, room_type):
            return f"let {section} use any room of type {room_type}"
        case seats.AddRoom(room_type=room_type, capacity=capacity):
            return f"add one {room_type} room of {count(capacity, 'seat')}"
        case seats.AddSection(name, _, like):
            size = count(like.capacity, "seat")
            return f"add {name}, a section of {like.course} with {size}, and find it a professor"
    return None


def _of_people(term: Term, edit: Edit) -> str | None:
    match edit:
        case people.Unlink(section):
            return f"take {section} out of link {term.section[section].link}"
        case people.Untie(section):
            return f"take {section} out of lab tie {term.section[section].lab_tie}"
        case people.DropCoprofessor(section, professor):
            return f"take {professor} off {section} as co-professor"
        case people.DropCoTeacher(section, professor):
            return f"let {section} be taught without {professor}"
        case people.Unassign(section):
            professors = listed(term.section[section].professors)
            return f"take {section} from {professors}, and find it a professor"
        case people.DropCourse(group, course):
            return f"take {course} from {groups_named([term.group[group]], sized=True)}"
    return None


def _of_constraints(term: Term, edit: Edit) -> str | None:
    if not isinstance(edit, constraints.ConstraintEdit):
        return None
    old = edit.constraint
    row = edit.row(term) or [old]
    people = list(dict.fromkeys(x.who for x in row if x.who))
    sections = listed(dict.fromkeys(name for x in row for name in x.sections or ()), most=4)
    whose = Phrases(term, old, people).who if people else sections
    match edit:
        case constraints.LoosenLimit(_, new) if new.limit != old.limit:
            verb = "raise" if new.limit > old.limit else "lower"
            return f"{verb} {old.kind} for {whose} from {old.limit} to {new.limit}"
        case constraints.LoosenLimit(_, new):
            return f"loosen {old.kind} for {whose}, so that {statement(term, new)}"
        case constraints.OpenTimes(_, opened):
            return f"open {listed(time_codes(term.week, opened))} for {whose}"
        case constraints.Exempt():
            return f"exempt {whose} from {old.kind}"
        case constraints.Soften():
            return f"make {old.kind} for {whose} soft, so that breaking it only costs"
        case constraints.Unlock():
            return f"unlock {whose} from {listed(time_codes(term.week, old.at or ()))}"
        case constraints.Remove():
            return f"remove {old.kind} for {whose}"
    return None

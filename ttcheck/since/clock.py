"""The edits to a term by the clock. Any of them may cut the week into other periods, so its
schedules are compared, and not its models."""

from collections.abc import Iterator
from dataclasses import replace

from ttcheck.data import Data
from ttcheck.findings import Location
from ttcheck.schedule import Offering, Schedule, SourceRow
from ttcheck.since.difference import Difference, added_row, deleted_row, edited_cell
from ttsolve.model import facts as f
from ttsolve.model.facts import Fact, section_facts

_Texts = dict[str, str]


def schedule_differences(old: Data, new: Data) -> Iterator[Difference]:
    was, now = old.schedule or Schedule(), new.schedule or Schedule()
    unchanged = {_meaning(was, section) for section in was.sections}
    remaining = {_meaning(now, section) for section in now.sections}
    for section in now.sections:
        if _meaning(now, section) not in unchanged:
            earlier = was.section.get(section.name)
            rows = _rows(old, was, earlier) if earlier else {}
            yield from _edited(new, section, rows, _rows(new, now, section))
    for section in was.sections:
        if section.name not in now.section and _meaning(was, section) not in remaining:
            groups = new.term.needed_by.get(section.course, ())
            needs = [f.Needs(group.name, section.course) for group in groups]
            table = now.sections[0].row.at() if now.sections else Location(new.path.as_posix())
            yield deleted_row(table, old, section.row.at(), section.title, needs, None)
    for name, choices in now.patterns.items():
        slots = {choice.slot for choice in choices}
        facts = _facts(new, *(section for section in now.sections if section.pattern == name))
        meets = [fact for fact in facts if isinstance(fact, f.Meets)]
        for lost in (x for x in was.patterns.get(name, ()) if choices and x.slot not in slots):
            what = f"{lost.slot} of pattern {name}"
            yield deleted_row(choices[0].row.at(), old, lost.row.at(), what, meets, None)


def _meaning(schedule: Schedule, section: Offering) -> object:
    meetings = frozenset(
        (b.slot, b.dates, b.room, b.room_type, frozenset(b.professors))
        for b in schedule.bookings_of[section]
    )
    wishes = section.pattern, frozenset(section.rooms), section.room_type, section.dates
    who = section.course, frozenset(section.professors), section.capacity, section.cross_list
    return who, wishes, meetings


def _rows(data: Data, schedule: Schedule, section: Offering) -> dict[SourceRow, _Texts]:
    """The text of each column that is read, but for the enrolment, which changes daily."""
    rows = [section.row, *(booking.row for booking in schedule.bookings_of[section])]
    return {
        row: {
            column: text
            for column, text in data.origin.row(row.at())
            if row.at(column).value == text and column != "enrolled"
        }
        for row in rows
    }


def _edited(
    new: Data, section: Offering, was: dict[SourceRow, _Texts], now: dict[SourceRow, _Texts]
) -> Iterator[Difference]:
    """One difference for each row, since its days and times are edited together."""
    gone = [texts for texts in was.values() if texts not in now.values()]
    facts = _facts(new, section)
    for row, texts in now.items():
        if texts in was.values():
            continue
        if not gone:
            name = f"a meeting of {section.title}" if was else section.title
            yield added_row(new, row.at(next(iter(texts), None)), name, facts, None)
            continue
        before = gone.pop(0)
        edits = [
            edited_cell(row.at(x), before.get(x, ""), facts, None, f"{section.title}'s {x}")
            for x, text in texts.items()
            if text != before.get(x, "")
        ]
        if edits:
            more = ", with the rest of its row" if edits[1:] else ""
            changes = tuple(change for edit in edits for change in edit.changes)
            yield replace(edits[0], undoing=edits[0].undoing + more, changes=changes)


def _facts(data: Data, *sections: Offering) -> list[Fact]:
    parts = data.schedule.parts if data.schedule else {}
    names = (name for name, part in parts.items() if any(x in sections for x in part.sections))
    return [fact for name in names for fact in section_facts(data.term, data.term.section[name])]

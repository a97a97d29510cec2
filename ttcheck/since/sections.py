"""The sections that were edited, added or deleted."""

from collections.abc import Iterator
from dataclasses import fields, replace
from itertools import product

from ttcheck.data import Data
from ttcheck.since.difference import Difference, added_row, deleted_row, edited_cell
from ttsolve.model import facts as f
from ttsolve.model.constraint import Constraint
from ttsolve.model.facts import Fact, section_facts
from ttsolve.model.term import Section, Term

# By column: the fields that it fills, and the kinds of fact that say something else if it changes.
_COLUMNS: dict[str, tuple[tuple[str, ...], tuple[type, ...]]] = {
    "course": (("course",), ()),
    "professor": (("professor", "co_teachers"), (f.Teaches,)),
    "lengths": (("lengths",), (f.Meets,)),
    "periods": (("periods", "placements"), (f.Meets,)),
    "lab": (("lab",), (f.Meets, f.Tied)),
    "max_per_day": (("max_per_day",), (f.Meets,)),
    "capacity": (("capacity",), (f.Seats, f.NeedsRoom)),
    "room_type": (("room_type",), (f.NeedsRoom,)),
    "room": (("rooms", "room_optional"), (f.NeedsRoom,)),
    "lab_tie": (("lab_tie",), (f.Tied,)),
    "link": (("link",), (f.Linked,)),
    "mandates": (("mandates",), ()),
    "coprofessors": (("coprofessors",), ()),
    "not_at": (("not_at",), (f.NotAt,)),
    "tags": (("tags",), ()),
}
_FIELDS = [field.name for field in fields(Section) if field.name != "name"]
_UNORDERED = ("mandates", "coprofessors", "rooms", "tags", "lengths", "placements")


def same_sections(old: Term, new: Term) -> dict[str, Section]:
    """By today's name, the section as it was. Names alone will not do: they may follow the order
    of the rows."""
    pairs = [
        (sum(_meaning(was, x) != _meaning(now, x) for x in _FIELDS), was.name != now.name, was, now)
        for course, sections in new.courses.items()
        for was, now in product(old.courses.get(course, ()), sections)
    ]
    pairs.sort(key=lambda pair: pair[:2])
    moved = [(old.section[s.name], s) for s in new.sections if s.name in old.section]
    same: dict[str, Section] = {}
    taken = set()
    for was, now in [pair[2:] for pair in pairs] + moved:
        if now.name not in same and was.name not in taken:
            same[now.name] = was
            taken.add(was.name)
    return same


def _meaning(section: Section, field: str) -> object:
    if field in ("professor", "co_teachers"):
        return sorted(section.professors) if field == "professor" else None
    value = getattr(section, field)
    return sorted(value, key=repr) if field in _UNORDERED else value


def section_differences(old: Data, new: Data, same: dict[str, Section]) -> Iterator[Difference]:
    term = new.term
    for section in term.sections:
        if (was := same.get(section.name)) is None:
            yield _added(new, section)
            continue
        for column, (names, _) in _COLUMNS.items():
            if any(_meaning(was, name) != _meaning(section, name) for name in names):
                yield from _edited(old, new, was, section, column, same)
    remaining = {section.name for section in same.values()}
    for was in old.term.sections:
        if was.name not in remaining:
            yield _deleted(old, new, was)


def _edited(
    old: Data, new: Data, was: Section, now: Section, column: str, same: dict[str, Section]
) -> Iterator[Difference]:
    term, (names, kinds) = new.term, _COLUMNS[column]
    if column in ("link", "lab_tie") and _same_members(old.term, term, was, now, column, same):
        return
    before = replace(now, **{name: getattr(was, name) for name in names})
    stated = set(section_facts(term, before))
    facts: list[Fact] = [
        x for x in section_facts(term, now) if x not in stated or isinstance(x, kinds)
    ]
    if column == "course":
        facts += _needs(term, was.course) + _needs(term, now.course)
    if column == "capacity":  # fewer seats make no room too small, and more turn nobody away
        loosened = f.NeedsRoom if now.capacity < was.capacity else f.Seats
        facts = [fact for fact in facts if not isinstance(fact, loosened)]
    cell, earlier = new.origin.section(now.name, column), old.origin.section(was.name, column).value
    if cell.value == earlier and new.origin.row(cell):
        return  # the cell is as it was, and only reads differently after another edit
    if not (cell.value or earlier) and column in ("periods", "capacity", "professor"):
        # An element has no cell to quote.
        cell = replace(cell, value=str(getattr(now, column) or ""))
        earlier = str(getattr(was, column) or "")
    tagged = _newly_tagged(old.term, term, was, now) if column == "tags" else {}

    def undo(term: Term) -> Term:
        old_values = {name: getattr(was, name) for name in names}
        sections = (replace(s, **old_values) if s.name == now.name else s for s in term.sections)
        constraints = tuple(tagged.get(c, c) for c in term.constraints)
        return replace(term, sections=tuple(sections), constraints=constraints)

    yield edited_cell(
        cell, earlier, [*facts, *tagged], undo, f"{now.name}'s {cell.column or column}"
    )


def _same_members(
    old: Term, new: Term, was: Section, now: Section, column: str, same: dict[str, Section]
) -> bool:
    """Whether a link or a tie has only been given another number."""
    earlier, today = (old.links, new.links) if column == "link" else (old.ties, new.ties)
    members = {same.get(s.name, s).name for s in today.get(getattr(now, column), (now,))}
    return members == {s.name for s in earlier.get(getattr(was, column), (was,))}


def _newly_tagged(old: Term, new: Term, was: Section, now: Section) -> dict[Constraint, Constraint]:
    """The constraints that have come to cover a section, each with its form without it."""
    covered = {(c.kind, c.who, c.limit) for c in old.constraints if was.name in (c.sections or ())}
    return {
        c: replace(c, sections=tuple(name for name in c.sections or () if name != now.name))
        for c in new.constraints
        if now.name in (c.sections or ()) and (c.kind, c.who, c.limit) not in covered
    }


def _added(new: Data, section: Section) -> Difference:
    def undo(term: Term) -> Term:
        return replace(term, sections=tuple(s for s in term.sections if s.name != section.name))

    cell = new.origin.section(section.name, "course")
    return added_row(new, cell, section.name, section_facts(new.term, section), undo)


def _deleted(old: Data, new: Data, was: Section) -> Difference:
    term = new.term
    # Its name may have passed to the next row. No name that was read holds a line break.
    back = replace(was, name=f"{was.name}\n") if was.name in term.section else was
    # Its students have one choice fewer, and its people one lesson fewer to fill a gap or a day.
    facts = _needs(term, was.course)
    helped = {
        who for who in old.term.constraints_on if who and was.name in old.term.sections_of(who)
    }
    facts += [c for c in term.constraints if c.needs_all_lessons and c.who in helped]

    def undo(term: Term) -> Term:
        return replace(term, sections=(*term.sections, back))

    table = new.origin.section(next(iter(term.section), ""), "course")
    name = f"a section of {was.course}" if back is not was else was.name
    return deleted_row(table, old, old.origin.section(was.name, "course"), name, facts, undo)


def _needs(term: Term, course: str) -> list[Fact]:
    return [f.Needs(group.name, course) for group in term.needed_by.get(course, ())]

"""The edits that a FET file can take, and the fields that they rewrite."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from ttcheck.findings import Change
from ttcheck.read.fet.origin import FetFile
from ttcheck.read.fet.stated import Stated
from ttsolve.constraints.consecutive import Consecutive
from ttsolve.constraints.min_per_day import MinPerDay
from ttsolve.model.constraint import Constraint
from ttsolve.model.term import Term
from ttsolve.model.week import Time
from ttsolve.repair.constraint_edits import LoosenLimit, OpenTimes, Remove
from ttsolve.repair.edit import Edit
from ttsolve.repair.time_edits import Unblock


def can_take(file: FetFile, term: Term, edit: Edit) -> bool:
    """Only an edit that does to the file just what it does to the term."""
    assert file.read is not None
    if isinstance(edit, Unblock):  # consecutive activities may lie either side of a break
        return not any(isinstance(constraint, Consecutive) for constraint in term.constraints)
    if not isinstance(edit, Remove | OpenTimes | LoosenLimit):
        return False
    stated = file.stated.get(edit.constraint.source)
    if stated is None:
        return False
    if isinstance(edit, OpenTimes):
        return bool(stated.slots)
    if isinstance(edit, Remove):
        return not file.read.rooms.hides_a_home_room(stated)
    first, looser = edit.row(term)[0], edit.loosened
    if isinstance(looser, MinPerDay) and looser.limit < 2:
        return False  # FET asks for 2 at least, and removing it does the same
    own = next(x for x in term.constraints if x.source == first.source)
    return stated.hard and stated.limit_field is not None and own.kind == first.kind


def fet_changes(file: FetFile, term: Term, mended: Term) -> Iterator[Change]:
    assert file.read is not None
    before, after = _by_source(term.constraints), _by_source(mended.constraints)
    for source, row in before.items():
        if row == after[source]:
            continue
        stated, old = file.stated[source], row[0]
        if not after[source]:
            yield _change(file, stated, "Active", "true", "false")
            continue
        new = after[source][0]
        if new.limit != old.limit and (field := stated.limit_field):
            yield _change(file, stated, field.written, field.text, str(new.limit))
        yield from _slots(file, stated, (old.at or frozenset()) - (new.at or frozenset()))
    for stated in file.read.breaks:
        yield from _slots(file, stated, stated.times - mended.week.blocked)


def _slots(file: FetFile, stated: Stated, opened: Iterable[Time]) -> Iterator[Change]:
    """A time is opened by leaving a list of closed times, or joining a list of preferred ones."""
    for time in sorted(opened):
        name, tag = stated.school.time_name(time), stated.slots[0].written
        old, new = (name, "") if time in stated.times else ("", name)
        yield _change(file, stated, tag, old, new)


def _change(file: FetFile, stated: Stated, field: str, old: str, new: str) -> Change:
    place = file.located(stated)
    return Change(place.file, place.line, field, old, new, None, file.byte(stated), place.subject)


def _by_source(constraints: Iterable[Constraint]) -> dict[int, list[Constraint]]:
    found = defaultdict(list)
    for constraint in constraints:
        if constraint.hard:
            found[constraint.source].append(constraint)
    return found

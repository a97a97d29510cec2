"""A repair on disk: the mended term, its timetable, and the record of what was changed."""

import json
import tempfile
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ttcheck.data import Data
from ttcheck.errors import CannotRunError
from ttcheck.findings import Change
from ttcheck.outcome import Outcome
from ttcheck.read import load
from ttcheck.read.fet.origin import FetFile
from ttcheck.read.results.locked import whole_groups
from ttcheck.result.clock import bookings_in, meetings_in
from ttcheck.write.files.atomic import refuse_foreign_files, replace_files, write_subfolder
from ttcheck.write.files.digests import digests, unedited_files
from ttcheck.write.mended.copy import write_mended
from ttcheck.write.result import result_files
from ttcheck.write.title import REPAIR_RECORD, term_title
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable


def check_repair_folder(data: Data, folder: Path) -> None:
    """Refuse a folder whose `data` or `result` holds anything that would be lost or misread."""
    own = data.path if data.path.is_dir() else data.path.parent
    if own.resolve() == (folder / "data").resolve():
        raise CannotRunError(f"{folder / 'data'} is the term itself; choose another --out")
    there = [
        file.relative_to(folder).as_posix()
        for part in ("data", "result")
        for file in sorted((folder / part).glob("[!.]*"))
    ]
    refuse_foreign_files(folder, [*there, REPAIR_RECORD], _earlier_repair(folder))


def write_repair(
    data: Data,
    changes: Sequence[Change],
    outcome: Outcome,
    record: Mapping[str, object],
    folder: Path,
    solved: Data | None = None,
) -> Path:
    """Returns the folder written: a new subfolder, where an earlier repair cannot be replaced.

    The timetable is verified against the mended copy as it reads back. `solved` is the term
    that it was found for, where that already had some of the changes.
    """
    solved = solved or data
    mended, tables = read_back(data, changes)
    if not mended.well_formed or outcome.timetable is None:
        raise AssertionError(f"the mended copy does not read back: {mended.findings[:1]}")
    if isinstance(data.origin, FetFile):
        timetable = _for_fet(outcome.timetable, mended.term)
    else:
        timetable = _regrouped(outcome.timetable, data.term, mended.term)
    if solved.schedule and mended.schedule:  # a changed cell may change where the days are cut
        timetable = replace(
            timetable,
            meetings=meetings_in(
                bookings_in(solved.schedule, timetable), mended.schedule, mended.term
            ),
        )
    result = result_files(mended, replace(outcome, timetable=timetable))
    files = {f"result/{name}": content for name, content in result.items()} | tables
    # Half a set must pass for neither a result nor a term.
    first = [name for name in files if Path(name).stem.casefold() in ("timetable", "sections")]
    files = {name: files[name] for name in (*first, *files)}
    text = json.dumps(
        {"version": 1, "term": term_title(data), **record, "files": digests(files)}, indent=2
    )
    files[REPAIR_RECORD] = f"{text}\n".encode()
    try:
        replace_files(folder, files, ours=_earlier_repair(folder))
    except CannotRunError:
        return write_subfolder(folder, "new", files)
    return folder


def read_back(data: Data, changes: Sequence[Change]) -> tuple[Data, dict[str, bytes]]:
    """The term with these changes as it is then read, and its files."""
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch)
        write_mended(data, changes, copy)
        tables = {f"data/{file.name}": file.read_bytes() for file in sorted(copy.iterdir())}
        alone = copy / data.path.name
        return load(
            alone if data.schedule and alone.is_file() and data.path.is_file() else copy
        ), tables


def _for_fet(timetable: Timetable, term: Term) -> Timetable:
    """Without a constraint, like subgroups may now be one, and a room may be listed no more."""
    meetings = (
        m if m.room in term.section[m.section].rooms else replace(m, room=None, real_rooms=())
        for m in timetable.meetings
    )
    return Timetable(tuple(meetings), whole_groups(term))


def _regrouped(timetable: Timetable, before: Term, after: Term) -> Timetable:
    """Students who lost a request may now belong to another group, or to none."""
    group_of = {student: group.name for group in after.groups for student in group.students}
    waiting = {group.name: list(group.students) for group in before.groups}
    numbers: Counter[str] = Counter()
    subgroups = []
    for subgroup in timetable.subgroups:
        students = tuple(waiting[subgroup.group][: subgroup.size])
        del waiting[subgroup.group][: subgroup.size]
        group = group_of.get(students[0]) if students else subgroup.group
        if group is not None:
            numbers[group] += 1
            name = f"{group}.{numbers[group]}"
            subgroups.append(replace(subgroup, group=group, name=name, students=students))
    return replace(timetable, subgroups=tuple(subgroups))


def _earlier_repair(folder: Path) -> list[str]:
    """The files that an earlier repair wrote. One that was edited since is the user's."""
    written = unedited_files(folder / REPAIR_RECORD)
    return [REPAIR_RECORD, *written] if written else []

"""A verified timetable as a result folder."""

import csv
import io
import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ttcheck.clashes import find_clashes
from ttcheck.data import Data
from ttcheck.errors import CannotRunError
from ttcheck.outcome import Outcome
from ttcheck.read.fet.origin import FetFile
from ttcheck.result.clock import bookings_in
from ttcheck.result.tables import HEADERS, Row, guarded, result_tables
from ttcheck.wording.charges import charge_records
from ttcheck.wording.requests import unmet_rows
from ttcheck.write.fet.locked import LOCKED, locked
from ttcheck.write.files.atomic import refuse_foreign_files, replace_files, write_subfolder
from ttcheck.write.files.digests import digests
from ttsolve.verify import RejectedTimetableError, verified
from ttsolve.verify.cost import costs
from ttsolve.verify.requests import request_counts

SUMMARY = "summary.json"


@dataclass(frozen=True)
class Saved:
    folder: Path  # of the new result
    kept: Path | None  # the copy of an earlier result that may hold hand edits
    failure: str = ""  # why `folder` is not the one that was asked for


def write_result(data: Data, outcome: Outcome, folder: Path | str) -> None:
    """Replace the result in `folder` whole, and leave every other file alone.

    A result that was edited by hand is first copied to a subfolder, `edited-1` or the next free.
    """
    folder, files = Path(folder), result_files(data, outcome)
    _protect_input(data, folder)
    _keep_edits(folder, files)
    replace_files(folder, files, ours=earlier_result(folder))


def save_result(data: Data, outcome: Outcome, folder: Path) -> Saved:
    """Like `write_result`, but a result that cannot be replaced makes it write to a subfolder."""
    files, kept = result_files(data, outcome), None
    try:
        kept = _keep_edits(folder, files)
        replace_files(folder, files, ours=earlier_result(folder))
    except CannotRunError as error:
        return Saved(write_subfolder(folder, "new", files), kept, str(error))
    return Saved(folder, kept)


def _keep_edits(folder: Path, new: Mapping[str, bytes]) -> Path | None:
    """Copy the earlier result, unless its digests show that nobody has changed it.

    All of it is copied, so that `verify` and `solve --from` can read the copy.
    """
    try:
        old = {
            n: (folder / n).read_bytes() for n in earlier_result(folder) if (folder / n).exists()
        }
    except OSError as error:
        raise CannotRunError(f"cannot read {error.filename}: {error.strerror}") from error
    summary = _summary(folder)
    recorded = summary.pop("digests", None)
    tables = {name: content for name, content in old.items() if name != SUMMARY}
    if isinstance(recorded, dict):
        edited = not _digests(tables, summary).items() <= recorded.items()
    else:  # there is no telling, so keep whatever would be lost
        edited = any(content != new.get(name) for name, content in tables.items())
    return write_subfolder(folder, "edited", old) if edited else None


def _digests(tables: Mapping[str, bytes], summary: Mapping[str, object]) -> dict[str, str]:
    return digests({**tables, SUMMARY: json.dumps(summary).encode()})


def _summary(folder: Path) -> dict[str, Any]:
    """The folder's summary.json, or nothing if ttcheck did not write it."""
    try:
        summary = json.loads((folder / SUMMARY).read_bytes())
    except (OSError, ValueError):
        return {}
    ours = isinstance(summary, dict) and {"status", "cost", "costs"} <= summary.keys()
    return summary if ours else {}


def check_result_folder(data: Data, folder: Path) -> None:
    """Refuse now, and not after a long search, a folder with somebody's file in the way."""
    _protect_input(data, folder)
    named = any(group.students for group in data.term.groups)
    written = {"students": named, "unmet": data.term.has_optional_requests}
    names = [f"{table}.csv" for table in HEADERS if written.get(table, True)]
    names += [LOCKED] if isinstance(data.origin, FetFile) else []
    refuse_foreign_files(folder, [*names, SUMMARY], set(earlier_result(folder)))


def _protect_input(data: Data, folder: Path) -> None:
    if (folder / LOCKED).exists() and data.path.exists() and data.path.samefile(folder / LOCKED):
        raise CannotRunError(f"the result would replace {data.path}; choose another folder")


def result_files(data: Data, outcome: Outcome) -> dict[str, bytes]:
    if outcome.timetable is None:
        raise ValueError(f"an outcome that is {outcome.verdict} has no timetable to write")
    term = data.term
    timetable = verified(term, outcome.timetable)
    bookings = None if data.schedule is None else bookings_in(data.schedule, timetable)
    if clashes := find_clashes(bookings or ()).certain:
        raise RejectedTimetableError(
            f"the verifier rejected a timetable: {clashes[0].name} clashes"
        )
    tables = result_tables(term, timetable, bookings)
    files = {f"{name}.csv": _csv(rows) for name, rows in tables.items()}
    if term.has_optional_requests:
        unmet = [row[:-1] for row in unmet_rows(data, timetable)]
        files["unmet.csv"] = _csv([HEADERS["unmet"], *unmet])
    if isinstance(data.origin, FetFile):
        files[LOCKED] = locked(data.origin, timetable)
    priced = costs(term, timetable)
    summary = {
        "version": 1,
        "status": "feasible",
        "cost": sum(priced.values()),
        "bound": 0,
        "costs": priced,
        "engine": outcome.engine,
        **outcome.details,
        "requests": request_counts(term, timetable),
        "files": list(files),
        "charges": charge_records(data, timetable),
    }
    if isinstance(data.origin, FetFile) and data.origin.read:
        summary["soft_conflicts"] = sum(priced.values()) / (100 * data.origin.read.scale)
    summary["digests"] = _digests(files, summary)
    return files | {SUMMARY: f"{json.dumps(summary, indent=2)}\n".encode()}


def earlier_result(folder: Path) -> list[str]:
    """The files of a result in `folder`: those that its summary lists, or that begin like ours.

    A name proves nothing, since a registrar may well keep an enrollment.csv of their own.
    """
    summary = _summary(folder)
    listed = summary["files"] if isinstance(summary.get("files"), list) else []
    tables = [
        name
        for table, header in HEADERS.items()
        if (name := f"{table}.csv") in listed or _begins(folder / name, ",".join(header))
    ]
    tables += [LOCKED] if LOCKED in listed else []
    return [*tables, SUMMARY] if summary else tables


def _begins(path: Path, text: str) -> bool:
    if not path.is_file():
        return False
    with path.open(encoding="utf-8-sig", errors="replace") as file:
        return file.read(len(text)) == text


def _csv(rows: list[Row]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        [guarded(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    return text.getvalue().encode()

"""A verified timetable as a result folder."""

import csv
import io
import json
from pathlib import Path

from ttcheck.data import Data
from ttcheck.outcome import Outcome
from ttcheck.result.tables import HEADERS, Row, guarded, result_tables
from ttcheck.wording.charges import charge_records
from ttcheck.write.files.atomic import refuse_strangers, replace_files
from ttsolve.verify import verified
from ttsolve.verify.cost import costs

SUMMARY = "summary.json"


def write_result(data: Data, outcome: Outcome, folder: Path | str) -> None:
    """Replace the result in `folder` whole, and leave every other file alone."""
    folder = Path(folder)
    replace_files(folder, result_files(data, outcome), ours=earlier_result(folder))


def check_result_folder(data: Data, folder: Path) -> None:
    """Refuse now, and not after a long search, a folder with somebody's file in the way."""
    named = any(group.students for group in data.term.groups)
    names = [f"{table}.csv" for table in HEADERS if named or table != "students"]
    refuse_strangers(folder, [*names, SUMMARY], set(earlier_result(folder)))


def result_files(data: Data, outcome: Outcome) -> dict[str, bytes]:
    if outcome.timetable is None:
        raise ValueError(f"an outcome that is {outcome.verdict} has no timetable to write")
    term = data.term
    timetable = verified(term, outcome.timetable)
    files = {f"{name}.csv": _csv(rows) for name, rows in result_tables(term, timetable).items()}
    priced = costs(term, timetable)
    summary = {
        "version": 1,
        "status": "feasible",
        "cost": sum(priced.values()),
        "bound": 0,
        "costs": priced,
        "engine": outcome.engine,
        **outcome.details,
        "files": list(files),
        "charges": charge_records(term, timetable),
    }
    return files | {SUMMARY: f"{json.dumps(summary, indent=2)}\n".encode()}


def earlier_result(folder: Path) -> list[str]:
    """The files of a result in `folder`: those that its summary lists, or that begin like ours.

    A name proves nothing, since a registrar may well keep an enrollment.csv of their own.
    """
    try:
        summary = json.loads((folder / SUMMARY).read_bytes())
    except (OSError, ValueError):
        summary = None
    ours = isinstance(summary, dict) and {"status", "cost", "costs"} <= summary.keys()
    listed = summary["files"] if ours and isinstance(summary.get("files"), list) else []
    tables = [
        name
        for table, header in HEADERS.items()
        if (name := f"{table}.csv") in listed or _begins(folder / name, ",".join(header))
    ]
    return [*tables, SUMMARY] if ours else tables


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

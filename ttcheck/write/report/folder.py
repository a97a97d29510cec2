"""Writes a report's files, and never overwrites one that was edited."""

import json
import os
from collections.abc import Container, Mapping
from itertools import count
from pathlib import Path, PurePosixPath

from ttcheck.write.files.atomic import replace_files
from ttcheck.write.files.digests import digests, unedited_files
from ttcheck.write.report.revision import revised_from

RECORD = ".ttcheck_report.json"


def write_report(files: Mapping[str, bytes], folder: Path) -> dict[str, str]:
    """Replace the earlier report, and return the name that each file was written under."""
    ours = dict.fromkeys(unedited_files(folder / RECORD))
    names = {name: _free_name(folder, name, ours) for name in files}
    contents = {names[name]: content for name, content in files.items()}
    for name in contents.keys() & ours.keys():
        if name.endswith(".ics"):
            contents[name] = revised_from((folder / name).read_bytes(), contents[name])
    record = json.dumps({"version": 1, "files": digests(contents)}, indent=1).encode()
    replace_files(folder, contents | {RECORD: record}, ours=[*ours, RECORD])
    return names


def _free_name(folder: Path, name: str, ours: Container[str]) -> str:
    path = PurePosixPath(name)
    names = (name if n == 1 else str(path.with_stem(f"{path.stem} ({n})")) for n in count(1))
    return next(each for each in names if each in ours or not os.path.lexists(folder / each))

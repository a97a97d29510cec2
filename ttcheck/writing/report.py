"""A report's files in their folder. One that somebody has edited since is never overwritten."""

import hashlib
import json
import os
from collections.abc import Mapping
from itertools import count
from pathlib import Path, PurePosixPath

from ttcheck.writing.atomic import replace_files

MANIFEST = ".ttcheck_report.json"


def write_report(files: Mapping[str, bytes], folder: Path) -> dict[str, str]:
    """Replace the earlier report, and return the name that each file was written under."""
    ours = _untouched(folder)
    names = {name: _free_name(folder, name, ours) for name in files}
    contents = {names[name]: content for name, content in files.items()}
    digests = {name: _digest(content) for name, content in contents.items()}
    manifest = json.dumps({"version": 1, "files": digests}, indent=1).encode()
    replace_files(folder, contents | {MANIFEST: manifest}, ours=[*ours, MANIFEST])
    return names


def _untouched(folder: Path) -> dict[str, str]:
    """The files of the last report that are still as it left them."""
    try:
        digests = dict(json.loads((folder / MANIFEST).read_bytes())["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return {}
    return {
        name: digest
        for name, digest in digests.items()
        if (folder / name).is_file() and _digest((folder / name).read_bytes()) == digest
    }


def _free_name(folder: Path, name: str, ours: Mapping[str, str]) -> str:
    path = PurePosixPath(name)
    names = (name if n == 1 else str(path.with_stem(f"{path.stem} ({n})")) for n in count(1))
    return next(each for each in names if each in ours or not os.path.lexists(folder / each))


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()

"""Tells a file that ttcheck wrote from one that somebody has edited since."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path


def digests(files: Mapping[str, bytes]) -> dict[str, str]:
    """The SHA-256 of each file, by name."""
    return {name: _digest(content) for name, content in files.items()}


def unedited_files(record: Path) -> list[str]:
    """The files that a record lists, and that are still as they were written."""
    try:
        listed = dict(json.loads(record.read_bytes())["files"])
        files = {name: record.parent / name for name in listed}
    except (OSError, ValueError, KeyError, TypeError):
        return []
    return [n for n, f in files.items() if f.is_file() and _digest(f.read_bytes()) == listed[n]]


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()

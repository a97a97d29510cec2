"""What a term is called in its report."""

import json
from pathlib import Path

from ttcheck.data import Data
from ttcheck.read.tables.layout import header_key

REPAIR_RECORD = "repair.json"


def term_title(data: Data) -> str:
    """`[report] title`, or else the name of the term's workbook or folder."""
    if data.settings.title:
        return data.settings.title
    path = data.path.resolve()
    if path.name == "data" and (original := _title_before_repair(path.parent)):
        return f"{original.removesuffix(' (repaired)')} (repaired)"
    for section in data.term.sections[:1]:
        file = Path(data.origin.section(section.name, "course").file)
        if header_key(file.stem) not in ("sections", "term"):
            return file.stem
    return (path.parent.name if path.name == "data" else path.stem) or "Term"


def _title_before_repair(folder: Path) -> str:
    try:
        return str(json.loads((folder / REPAIR_RECORD).read_bytes())["term"])
    except (OSError, ValueError, KeyError, TypeError):
        return ""

"""A repair as a diff of cells."""

from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import Any

from rich.text import Text

from ttcheck.findings import Change
from ttcheck.words import count
from ttcheck.write.findings.cells import place
from ttcheck.write.findings.layout import styled


def repair_lines(record: Mapping[str, Any]) -> Iterator[Text]:
    edits = record["edits"]
    if not edits:
        yield styled("nothing to mend: the term has a timetable as it stands")
        return
    proof = (
        "proved the cheapest"
        if record["cheapest"]
        else f"not proved the cheapest; none costs under {record['price_bound']:,}"
    )
    yield styled(f"{count(len(edits), 'edit')} at a price of {record['price']:,} ({proof})", "bold")
    yield from (styled(f"  * {edit['description']}") for edit in edits)
    changes = (Change(**change) for change in record["changes"])
    for title, cells in groupby(changes, _title):
        yield styled(f"@@ {title}", "cyan")
        for change in cells:
            if change.line is not None:
                yield styled(f"- {change.column}: {change.old or '(blank)'}", "red")
            yield styled(f"+ {change.column}: {change.new or '(blank)'}", "green")


def _title(change: Change) -> str:
    new_row = change.line is None and change.subject  # a setting has no subject
    return f"{place(change)}{' (new row)' if new_row else ''}  {change.subject}"

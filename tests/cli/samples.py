"""Terms for the tests of the command line, written under the current folder."""

import csv
import io
from pathlib import Path

from tests.terms import write_term


def term(*, clash=True, unassigned=False, professor="Noether", above="", toml=None, folder="data"):
    """One error if `clash`, one warning if `unassigned`, and nothing else."""
    rows = io.StringIO()
    csv.writer(rows, lineterminator="\n").writerows(
        [
            ["ALG-1", "ALG", professor, 2, 20, "CLASS", "T3"],
            ["TOP-1", "TOP", professor, 2, 20, "CLASS", "T3" if clash else "T4"],
            ["ART-1", "ART", "TBA" if unassigned else "Vasari", 1, 20, "CLASS", ""],
        ]
    )
    header = "section,course,professor,periods,capacity,room_type,mandates\n"
    return write_term(
        Path(folder),
        toml,
        sections=header + above + rows.getvalue(),
        groups="group,size,courses\nFirst,12,ALG;ART\nSecond,9,TOP\n",
        rooms="room,capacity,room_type\nA1,30,CLASS\nA2,30,CLASS\n",
    )


def rules_in(ran):
    return [finding["rule"] for finding in ran.json["findings"]]

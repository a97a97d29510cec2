"""Times `lint` of a registrar's export against `lint` of college, and solves a term by the clock.

python -m benchmarks.clock [--export FILE] [--term FOLDER] [--cost N]
"""

import argparse
import csv
import json
import math
import sys
import tempfile
from pathlib import Path

from benchmarks.timing import COLLEGE, SAMPLES, TTCHECK, median_seconds, timed
from ttcheck import load
from ttcheck.read.term.origin import cells_of

_OWN = ("course", "subject", "crn", "professor", "room", "cross_list")


def write_copies(export, number, path):
    """Each copy has courses, professors and rooms of its own."""
    table = cells_of(load(export)).tables["sections"]
    own = {index for column in _OWN for index in table.header.places.get(column, ())}
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(table.header.line.cells)
        for letter in "ABCDEFGHIJKLMNOPQRSTUVWXYZ"[:number]:
            for row in table.rows:
                cells = enumerate(row.line.cells)
                writer.writerow(
                    f"{letter}-{cell}" if cell and i in own else cell for i, cell in cells
                )
    return path


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--export", type=Path, default=SAMPLES / "export" / "spring.csv")
    parser.add_argument("--term", type=Path, default=SAMPLES / "by-the-clock")
    parser.add_argument("--cost", type=int, default=math.inf, help="of the patterns, to reach")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--time-limit", type=int, default=60)
    options = parser.parse_args()
    export, term = options.export, options.term
    with tempfile.TemporaryDirectory() as scratch:
        copies, result = write_copies(export, 10, Path(scratch, "ten.csv")), Path(scratch, "result")
        terms = {"college": COLLEGE, export.name: export, "ten copies": copies}
        times = median_seconds(
            {name: [TTCHECK, "lint", path] for name, path in terms.items()}, options.rounds
        )
        run = timed(
            TTCHECK,
            "solve",
            term,
            "--out",
            result,
            "--time-limit",
            options.time_limit,
            "--format",
            "json",
        )
        solved = json.loads(run.output)
        verified = json.loads(timed(TTCHECK, "verify", term, result, "--format", "json").output)
    for name, taken in times.items():
        print(f"{taken:6.2f} s  lint {name}")
    small, large = times[export.name] / times["college"], times["ten copies"] / times[export.name]
    print(f"{export.name} is {small:.2f} x college (target 2)")
    print(f"ten copies are {large:.2f} x {export.name} (target 5)")
    pattern = verified["costs"].get("pattern", 0)
    print(
        f"{term.name}: {verified['verdict']}, pattern cost {pattern}, "
        f"bound {solved['bound']}, in {run.seconds:.1f} s and {run.gib:.2f} GiB"
    )
    missed = small > 2 or large > 5 or pattern > options.cost
    return int(missed or verified["verdict"] != "feasible")


if __name__ == "__main__":
    sys.exit(main())

"""The baseline: how long the paper's program takes to its first timetable on HiGHS.

python -m benchmarks.baseline [TERM]
"""

import argparse
import json
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import highs
from benchmarks.timing import COLLEGE, TTCHECK, timed


def first_timetable(term, time_limit=600.0):
    """What `highs.solve` tells of the term's export. Building and reading it are not timed."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "program.mps")
        timed(TTCHECK, "export", term, "--out", path)
        return highs.solve(path, first=True, time_limit=time_limit)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("term", nargs="?", type=Path, default=COLLEGE)
    parser.add_argument("--time-limit", type=float, default=600.0)
    print(json.dumps(first_timetable(**vars(parser.parse_args())), indent=2))

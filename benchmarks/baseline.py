"""The baseline: how long the paper's program takes to its first timetable on HiGHS.

python -m benchmarks.baseline sample_data/college
"""

import argparse
import json
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import highs


def first_timetable(term, time_limit=600.0):
    """What `highs.solve` tells of the term's export. Building and reading it are not timed."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "program.mps")
        command = [Path(sys.executable).with_name("ttcheck"), "export", term, "--out", path]
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        return highs.solve(path, first=True, time_limit=time_limit)


def seconds_to_first(term, time_limit=600.0):
    """None where HiGHS finds no timetable in the time."""
    run = first_timetable(term, time_limit)
    return None if run["cost"] is None else run["seconds"]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("term", type=Path)
    parser.add_argument("--time-limit", type=float, default=600.0)
    print(json.dumps(first_timetable(**vars(parser.parse_args())), indent=2))

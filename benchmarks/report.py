"""Times `ttcheck report` as a whole process, against `ttcheck verify` of the same timetable.

python -m benchmarks.report [TERM]
"""

import argparse
import tempfile
from pathlib import Path

from benchmarks.timing import COLLEGE, TTCHECK, median_seconds, timed


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("term", nargs="?", type=Path, default=COLLEGE)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        result, out = Path(scratch, "result"), Path(scratch, "report")
        timed(TTCHECK, "solve", options.term, "--first", "--out", result)
        commands = {
            "verify": [TTCHECK, "verify", options.term, result],
            "report": [TTCHECK, "report", options.term, result, "--out", out],
        }
        verify, report = median_seconds(commands, options.rounds).values()
        print(f"verify {verify:.2f} s, report {report:.2f} s: {report / verify:.2f} x verify")
        for file in sorted(out.glob("report.*")):
            print(f"{file.name} is {file.stat().st_size / 1e6:.1f} MB")


if __name__ == "__main__":
    main()

"""Times `ttcheck report` as a whole process, against `ttcheck verify` of the same timetable.

python -m benchmarks.report [TERM]
"""

import argparse
import tempfile
from pathlib import Path
from statistics import median

from benchmarks.lint import COLLEGE, LINT, seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("term", nargs="?", type=Path, default=COLLEGE)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        result, out = Path(scratch, "result"), Path(scratch, "report")
        seconds([LINT, "solve", options.term, "--first", "--out", result])
        commands = (
            [LINT, "verify", options.term, result],
            [LINT, "report", options.term, result, "--out", out],
        )
        rounds = [list(map(seconds, commands)) for _ in range(options.rounds)]
        verify, report = map(median, zip(*rounds, strict=True))
        print(f"verify {verify:.2f} s, report {report:.2f} s: {report / verify:.2f} x verify")
        for file in sorted(out.glob("report.*")):
            print(f"{file.name} is {file.stat().st_size / 1e6:.1f} MB")


if __name__ == "__main__":
    main()

"""Times `ttcheck lint` as a whole process, against importing the libraries that it stands on.

python -m benchmarks.lint [TERM ...]
"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from benchmarks.copies import write_copies
from tests.terms import ROOT

COLLEGE = ROOT / "sample_data" / "college"
BASELINE = "import pandera, networkx, typer, rich"
LINT = "import sys; from ttcheck.cli import main; sys.exit(main())"


def seconds(arguments):
    start = time.perf_counter()
    ran = subprocess.run([sys.executable, "-c", *map(str, arguments)], capture_output=True)
    if ran.returncode > 1:
        sys.exit(ran.stderr.decode())
    return time.perf_counter() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("terms", nargs="*", type=Path, help="further terms to time")
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        commands = {
            "imports": [BASELINE],
            "college": [LINT, "lint", COLLEGE],
            "college x 10": [LINT, "lint", write_copies(COLLEGE, 10, Path(folder))],
            **{str(term): [LINT, "lint", term] for term in options.terms},
        }
        # In turns, so that a busy moment on the machine falls on all of them alike.
        rounds = [list(map(seconds, commands.values())) for _ in range(options.rounds)]
    times = dict(zip(commands, map(median, zip(*rounds, strict=True)), strict=True))
    for name, taken in times.items():
        print(f"{taken:6.2f} s  {taken / times['imports']:5.2f} x imports  {name}")
    small, large = times["college"] / times["imports"], times["college x 10"] / times["college"]
    print(f"college is {small:.2f} x the imports (target 1.5)")
    print(f"ten times the term is {large:.2f} x college (target 5)")
    return int(small > 1.5 or large > 5)


if __name__ == "__main__":
    sys.exit(main())

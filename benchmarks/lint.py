"""Times `ttcheck lint` as a whole process, against importing the libraries that it stands on.

python -m benchmarks.lint [TERM ...]
"""

import argparse
import sys
import tempfile
from pathlib import Path

from benchmarks.copies import write_copies
from benchmarks.timing import COLLEGE, TTCHECK, median_seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("terms", nargs="*", type=Path, help="further terms to time")
    parser.add_argument("--rounds", type=int, default=9)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        commands = {
            "imports": [sys.executable, "-c", "import pandera, networkx, typer, rich"],
            "college": [TTCHECK, "lint", COLLEGE],
            "college x 10": [TTCHECK, "lint", write_copies(COLLEGE, 10, Path(folder))],
            **{str(term): [TTCHECK, "lint", term] for term in options.terms},
        }
        times = median_seconds(commands, options.rounds)
    for name, taken in times.items():
        print(f"{taken:6.2f} s  {taken / times['imports']:5.2f} x imports  {name}")
    small, large = times["college"] / times["imports"], times["college x 10"] / times["college"]
    print(f"college is {small:.2f} x the imports (target 1.5)")
    print(f"ten times the term is {large:.2f} x college (target 5)")
    return int(small > 1.5 or large > 5)


if __name__ == "__main__":
    sys.exit(main())

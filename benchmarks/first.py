"""Times `ttcheck solve --first` as a whole process, against the paper's program on HiGHS.

python -m benchmarks.first [--seeds N] [--no-baseline]

Terms that are not shipped are read from ../shared, and left out where that is absent.
"""

import argparse
import math
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from benchmarks.baseline import seconds_to_first
from benchmarks.copies import write_copies
from tests.terms import ROOT, SHARED

COLLEGE = ROOT / "sample_data" / "college"
GIB = 2**20  # in the kilobytes that Linux reports
# The most that each may take, as a multiple of the baseline's time to its first timetable.
TARGETS = {
    "terms/college-dense": 0.15,
    "terms/college-individual": 15,
    "real/GR-H1-97": 0.1,
    "real/FI-WP-06": 0.1,
    "real/comp07": 0.1,
    "real/EA05": 0.1,
    "real/erlangen2012_2": 0.3,
}


def solve(term, seed, out):
    """Seconds, and peak memory in GiB."""
    command = [Path(sys.executable).with_name("ttcheck"), "solve", term, "--first", "--out", out]
    command += ["--seed", str(seed), "--time-limit", "600"]
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"no timetable for {term} with seed {seed}")
    return time.perf_counter() - start, usage.ru_maxrss / GIB


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--no-baseline", action="store_true", help="saves about a minute")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        terms = {
            "college": COLLEGE,
            "college x 10": write_copies(COLLEGE, 10, Path(folder, "copies")),
            **{name: SHARED / name for name in TARGETS if SHARED.is_dir()},
        }
        # In turns, so that a busy moment on the machine falls on all of them alike.
        rounds = [
            [solve(term, seed, Path(folder, "result")) for term in terms.values()]
            for seed in range(options.seeds)
        ]
    runs = dict(zip(terms, zip(*rounds, strict=True), strict=True))
    baseline = math.nan if options.no_baseline else seconds_to_first(COLLEGE) or math.inf
    college = median(seconds for seconds, _ in runs["college"])
    limits = {name: share * baseline for name, share in (TARGETS | {"college": 0.1}).items()}
    limits["college x 10"] = 20 * college
    print(f"baseline: {baseline:.1f} s to the first timetable of college")
    print("median  slowest   limit  x baseline  x college   GiB")
    missed = False
    for name, results in runs.items():
        times, memory = zip(*results, strict=True)
        taken = median(times)
        miss = taken > limits[name] or max(memory) > 6
        missed |= miss
        print(
            f"{taken:6.2f} {max(times):8.2f} {limits[name]:7.1f} {taken / baseline:11.3f}"
            f" {taken / college:10.2f} {max(memory):5.2f}  {name}{'  MISSED' * miss}"
        )
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())

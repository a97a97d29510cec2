"""Times `solve`, `explain` and `repair` as whole processes, against the paper's program on HiGHS.

python -m benchmarks.solvers [--seeds N] [--no-baseline] [WORD]

Terms that are not shipped are read from ../shared, and left out where that is absent.
"""

import argparse
import json
import math
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.baseline import first_timetable
from benchmarks.copies import write_copies
from benchmarks.timing import COLLEGE, TTCHECK, timed
from tests.terms import SHARED

MOST_GIB = 6
FIRST_COLLEGE = "first college"


class Job(NamedTuple):
    command: str
    term: Path
    options: tuple[str | Path, ...]
    right: Callable[[dict], bool]  # a fast wrong answer is a miss
    of_baseline: float = math.inf  # the target, as a multiple of the baseline's time
    of_college: float = math.inf  # or of the time to the first timetable of college

    @property
    def name(self):
        return f"{'first' if '--first' in self.options else self.command} {self.term.name}"


def feasible(answer):
    return answer["verdict"] == "feasible"


def proves(cost):
    return lambda answer: (answer.get("cost"), answer.get("bound")) == (cost, cost)


def cites(line):
    return lambda answer: any(
        finding.get("minimal") and (Path(cell["file"]).name, cell["line"]) == ("sections.csv", line)
        for finding in answer["findings"]
        for cell in finding["locations"]
    )


def jobs_in(scratch):
    terms, real = SHARED / "terms", SHARED / "real"
    dense, faulty = terms / "college-dense", [terms / f"hidden-fault-{n}" for n in (1, 2)]
    out = ("--out", scratch / "result")
    first = (*out, "--first")
    small = ("GR-H1-97", "FI-WP-06", "comp07", "EA05")
    jobs = [
        Job("solve", COLLEGE, first, feasible, 0.1),
        Job("solve", dense, first, feasible, 0.15),
        Job("solve", terms / "college-individual", first, feasible, 15),
        Job("solve", write_copies(COLLEGE, 10, scratch / "x10"), first, feasible, of_college=20),
        *(Job("solve", real / name, first, feasible, of_college=1) for name in small),
        Job("solve", real / "erlangen2012_2", first, feasible, of_college=3),
        Job("solve", COLLEGE, out, proves(48_161), 1.5),
        Job("solve", dense, out, proves(102_174), 4.5),
        Job("explain", faulty[0], (), cites(267), 0.25),
        Job("explain", faulty[1], (), cites(268), 0.25),
        *(
            Job("repair", term, ("--out", scratch / term.name), feasible)
            for term in (*faulty, real / "comp01")
        ),
    ]
    return [job for job in jobs if job.term.is_dir()]


def run(job, seed):
    options = (*job.options, "--seed", seed, "--format", "json")
    return timed(TTCHECK, job.command, job.term, *options)


def tabulate(runs, baseline):
    """Prints a row for each job, and says whether all met their targets."""
    taken = {job.name: median(one.seconds for one in runs[job]) for job in runs}
    college, met = taken[FIRST_COLLEGE], True
    print("median  slowest  x baseline  x first college   GiB")
    for job, seconds in zip(runs, taken.values(), strict=True):
        times, memory, outputs = zip(*runs[job], strict=True)
        slow = seconds > job.of_baseline * baseline or seconds > job.of_college * college
        wrong = not all(job.right(json.loads(output)) for output in outputs)
        missed = slow or wrong or max(memory) > MOST_GIB
        met &= not missed
        print(
            f"{seconds:6.2f} {max(times):8.2f} {seconds / baseline:11.3f} {seconds / college:16.2f}"
            f" {max(memory):5.2f}  {job.name}{'  MISSED' * missed}{' its answer' * wrong}"
        )
    return met


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("word", nargs="?", default="", help="only the rows with this in their name")
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--no-baseline", action="store_true")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        jobs = [
            j for j in jobs_in(Path(scratch)) if options.word in j.name or j.name == FIRST_COLLEGE
        ]
        # In turns, so that a busy moment on the machine falls on all of them alike.
        turns, baselines = [], []
        for seed in range(options.seeds):
            turns.append([run(job, seed) for job in jobs])
            if not options.no_baseline:
                baselines.append(first_timetable(COLLEGE))
    for highs in baselines:
        print(f"baseline: {highs['seconds']:.1f} s, {highs['status']}, cost {highs['cost']}")
    baseline = median([highs["seconds"] for highs in baselines] or [math.nan])
    return int(not tabulate(dict(zip(jobs, zip(*turns, strict=True), strict=True)), baseline))


if __name__ == "__main__":
    sys.exit(main())

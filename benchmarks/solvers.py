"""Times `solve`, `explain` and `repair` as whole processes, against the paper's program on HiGHS.

python -m benchmarks.solvers [FOLDER ...] [--only WORD] [--seeds N] [--no-baseline]
    [--release CHECKOUT]

Each FOLDER is a term or holds terms, which are timed beside the sample college. A term with no
timetable is explained and repaired. The targets are for the terms of docs/figures.md, by name.
With --release, each row is also run on a checkout of an earlier version, and `lint` is timed too.
"""

import argparse
import json
import math
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.baseline import first_timetable
from benchmarks.copies import write_copies
from benchmarks.timing import COLLEGE, SAMPLES, TTCHECK, terms_in, timed

MOST_GIB = 6
FIRST_COLLEGE = "first college"
# The most time that a row should take: as a multiple of the baseline's, or of FIRST_COLLEGE's.
OF_BASELINE = {
    FIRST_COLLEGE: 0.1,
    "first college-dense": 0.15,
    "first college-individual": 15,
    "solve college": 1.5,
    "solve college-dense": 4.5,
    "explain hidden-fault-1": 0.25,
    "explain hidden-fault-2": 0.25,
}
OF_COLLEGE = {"first x10": 20, "first erlangen2012_2": 3} | {
    f"first {name}": 1 for name in ("GR-H1-97", "FI-WP-06", "comp07", "EA05")
}
OPTIMUM = {"college": 48_161, "college-dense": 102_174}
WRONG_LINE = {"hidden-fault-1": 267, "hidden-fault-2": 268}  # of sections.csv
MOST_OF_RELEASE = 1.5
FROM_CHECKOUT = "import sys; sys.path[0] = sys.argv.pop(1); import ttcheck.cli as c; c.main()"


class Job(NamedTuple):
    task: str  # a command, or "first" for `solve --first`
    term: Path

    @property
    def name(self):
        return f"{self.task} {self.term.name}"

    def run(self, seed, release=None):
        command = ("solve", "--first") if self.task == "first" else (self.task,)
        with tempfile.TemporaryDirectory() as scratch:
            options = ["--format", "json"]
            options += [] if self.task == "lint" else ["--seed", seed]
            options += [] if self.task in ("explain", "lint") else ["--out", Path(scratch, "out")]
            program = (sys.executable, "-c", FROM_CHECKOUT, release) if release else (TTCHECK,)
            return timed(*program, *command, self.term, *options)

    def right(self, answer):
        """A fast wrong answer is a miss."""
        if self.task == "solve":
            return answer.get("cost") == answer.get("bound") == OPTIMUM[self.term.name]
        if self.task != "explain":
            return answer["verdict"] == ("clean" if self.task == "lint" else "feasible")
        if self.term.name not in WRONG_LINE:
            return answer["verdict"] == "infeasible"
        return ("sections.csv", WRONG_LINE[self.term.name]) in (
            (Path(cell["file"]).name, cell["line"])
            for finding in answer["findings"]
            if finding.get("minimal")
            for cell in finding["locations"]
        )


def jobs_for(term, word):
    tasks = ["first", "explain", "repair", *["solve"] * (term.name in OPTIMUM)]
    jobs = [Job(task, term) for task in tasks]
    jobs = [job for job in jobs if word in job.name or job.name == FIRST_COLLEGE]
    if not jobs:
        return []
    # This also compiles the search, if the term needs it, before anything is timed.
    infeasible = json.loads(Job("first", term).run(0).output)["verdict"] == "infeasible"
    return [job for job in jobs if (job.task in ("explain", "repair")) == infeasible]


def tabulate(runs, baseline, released):
    """Prints a row for each job, and says whether all met their targets."""
    taken = {job.name: median(one.seconds for one in runs[job]) for job in runs}
    college, met = taken[FIRST_COLLEGE], True
    print("median  slowest  x baseline  x first college  x release   GiB")
    for job, seconds in zip(runs, taken.values(), strict=True):
        times, memory, outputs, _ = zip(*runs[job], strict=True)
        slow = seconds > OF_BASELINE.get(job.name, math.inf) * baseline
        slow |= seconds > OF_COLLEGE.get(job.name, math.inf) * college
        before = median([one.seconds for one in released.get(job, ())] or [math.nan])
        slow |= seconds > MOST_OF_RELEASE * before
        wrong = not all(job.right(json.loads(output)) for output in outputs)
        missed = slow or wrong or max(memory) > MOST_GIB
        met &= not missed
        print(
            f"{seconds:6.2f} {max(times):8.2f} {seconds / baseline:11.3f} {seconds / college:16.2f}"
            f" {seconds / before:10.2f} {max(memory):5.2f}  {job.name}"
            f"{'  MISSED' * missed}{' its answer' * wrong}"
        )
    return met


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folders", nargs="*", type=Path, default=[SAMPLES / "hidden-conflict"])
    parser.add_argument("--only", default="", help="only the rows with this in their name")
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--no-baseline", action="store_true")
    parser.add_argument("--release", type=Path, help="a checkout of an earlier version")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        terms = [term.resolve() for folder in options.folders for term in terms_in(folder)]
        terms += [COLLEGE, write_copies(COLLEGE, 10, Path(scratch, "x10"))]
        named = {term.name: term for term in terms}
        jobs = [job for term in named.values() for job in jobs_for(term, options.only)]
        # In turns, so that a busy moment on the machine falls on all of them alike.
        jobs += [Job("lint", COLLEGE)] if options.release else []
        runs, released, baselines = defaultdict(list), defaultdict(list), []
        for seed in range(options.seeds):
            for job in jobs:
                runs[job].append(job.run(seed))
                if options.release:
                    released[job].append(job.run(seed, options.release))
            if not options.no_baseline:
                baselines.append(first_timetable(COLLEGE))
    for highs in baselines:
        print(f"baseline: {highs['seconds']:.1f} s, {highs['status']}, cost {highs['cost']}")
    baseline = median([highs["seconds"] for highs in baselines] or [math.nan])
    return int(not tabulate(runs, baseline, released))


if __name__ == "__main__":
    sys.exit(main())

"""Times `ttcheck explain` on terms with one mandate moved at random.

python -m benchmarks.planted [TERM ...] [--faults N] [--time-limit S]

Most moves are harmless, and others are plain to lint. The rest, in a term whose sections are mostly
mandated and whose seats are tight, are the hardest input that we know.
The targets: no `unknown`, no conflict that is not minimal, and at most 10 times lint's time.
"""

import argparse
import json
import tempfile
from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from random import Random
from statistics import median

from benchmarks.timing import COLLEGE, TTCHECK, timed
from tests.random_terms import write_tables
from ttcheck.read import load
from ttsolve.model.week import When

# These terms of docs/figures.md are feasible only without this section's mandates.
WRONG = {"hidden-fault-1": "NAUT408-1", "hidden-fault-2": "MATH307-1"}


def with_mandates(term, name, mandates):
    sections = (replace(s, mandates=mandates) if s.name == name else s for s in term.sections)
    return replace(term, sections=tuple(sections))


def planted(term, random):
    """A lecture that students can hardly avoid gets a mandate, in place of one if it has any."""
    lecture = random.choice(
        [s for s in term.sections if not s.lab and len(term.courses[s.course]) <= 2]
    )
    mandates = dict.fromkeys([*lecture.mandates[1:], When(*random.choice(term.week.times))])
    return with_mandates(term, lecture.name, tuple(mandates)), lecture.name


def kind_of(answer, culprit):
    errors = [finding for finding in answer["findings"] if finding["severity"] == "error"]
    if not errors:
        return answer["verdict"]
    cited = [cell["subject"] for finding in errors for cell in finding["locations"]]
    rank = "first" if cited[0] == culprit else "later" if culprit in cited else "NOT AT ALL"
    cut_short = any(finding.get("minimal") is False for finding in errors)
    return f"infeasible, the planted row cited {rank}{', not minimal' * cut_short}"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("terms", nargs="*", type=Path, default=[COLLEGE])
    parser.add_argument("--faults", type=int, default=20, help="for each term")
    parser.add_argument("--time-limit", type=float, default=60)
    options = parser.parse_args()
    for path in options.terms:
        sound = with_mandates(load(path).term, WRONG.get(path.name), ())
        times = defaultdict(list)
        for seed in range(options.faults):
            term, culprit = planted(sound, Random(seed))
            with tempfile.TemporaryDirectory() as folder:
                arguments = write_tables(term, Path(folder)), "--time-limit", options.time_limit
                run = timed(TTCHECK, "explain", *arguments, "--format", "json")
                lint = timed(TTCHECK, "lint", arguments[0])
            times[kind_of(json.loads(run.output), culprit)].append(run.seconds / lint.seconds)
        print(f"{path.name}, in times lint's time\nterms  median  slowest")
        for kind, ratios in sorted(times.items()):
            print(f"{len(ratios):5} {median(ratios):7.1f} {max(ratios):8.1f}  {kind}")


if __name__ == "__main__":
    main()

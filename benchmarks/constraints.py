"""Times a term under the tightest limits that one of its timetables keeps, against the term alone.

python -m benchmarks.constraints [TERM] [--constraints CSV] [--faults N] [--rounds N]

Then it halves one limit at a time, and times `ttcheck explain`. A limit that was tight for one
timetable need not be tight for all, so some of those terms stay feasible.
"""

import argparse
import csv
import json
import shutil
from collections import defaultdict
from itertools import islice
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from benchmarks.timing import COLLEGE, TTCHECK, median_seconds, timed
from ttcheck.constraints import KINDS
from ttcheck.constraints.listing import HEADER
from ttcheck.read import load
from ttcheck.read.results.loading import load_result
from ttsolve.model.constraint import Who


def tightest_rows(folder, result):
    """For each professor and group, the lowest limits that a result keeps."""
    data = load(folder)
    term, timetable = data.term, load_result(data, result).timetable
    people = [Who("professor", name) for name in term.duties]
    for who in people + [Who("group", name) for name in term.group]:
        for kind in ("max-days", "max-per-day", "max-gaps"):
            excesses = KINDS[kind].constraint(who=who, limit=0).excess(term, timetable)
            limit = max((excess.amount for excess in excesses), default=0)
            yield {"constraint": kind, who.role: who.name, "limit": limit}


def write_rows(folder, rows):
    with (folder / "constraints.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, HEADER)
        writer.writeheader()
        writer.writerows(rows)


def in_turn(rows):
    """The rows whose limit can be halved: each kind, for groups and professors, in turn."""
    alike = defaultdict(list)
    for n in Random(0).sample(range(len(rows)), len(rows)):
        if int(rows[n]["limit"] or 0) > 1:
            alike[rows[n]["constraint"], not rows[n].get("group")].append(n)
    return (n for turn in zip(*map(alike.get, sorted(alike)), strict=False) for n in turn)


def lowered(folder, rows, options, alone):
    print("line  constraint        limit  seconds  ratio  verdict")
    for n in islice(in_turn(rows), options.faults):
        limit = int(rows[n]["limit"]) // 2
        write_rows(folder, [*rows[:n], rows[n] | {"limit": limit}, *rows[n + 1 :]])
        arguments = "--time-limit", options.time_limit, "--format", "json"
        run = timed(TTCHECK, "explain", folder, *arguments)
        answer = json.loads(run.output)
        verdict = answer["verdict"]
        if verdict == "infeasible":
            cells = (cell for finding in answer["findings"] for cell in finding["locations"])
            lines = {cell["line"] for cell in cells if cell["file"].endswith("constraints.csv")}
            verdict += ", the row is cited" if n + 2 in lines else ", the row is NOT CITED"
        print(
            f"{n + 2:4}  {rows[n]['constraint']:16} {rows[n]['limit']:>2} > {limit}"
            f" {run.seconds:7.1f} {run.seconds / alone:6.1f}  {verdict}",
            flush=True,
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("term", type=Path, nargs="?", default=COLLEGE)
    parser.add_argument("--constraints", type=Path, help="by default, from a first timetable")
    parser.add_argument("--faults", type=int, default=12)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--time-limit", type=float, default=60)
    options = parser.parse_args()
    with TemporaryDirectory() as scratch:
        folder, result = Path(scratch, "term"), Path(scratch, "result")
        shutil.copytree(options.term, folder)
        first = "--first", "--out", result, "--time-limit", options.time_limit, "--format", "json"
        timed(TTCHECK, "solve", options.term, *first)  # also warms every cache
        if options.constraints:
            rows = list(csv.DictReader(options.constraints.read_text("utf-8").splitlines()))
        else:
            rows = list(tightest_rows(options.term, result))
        write_rows(folder, rows)
        terms = {"alone": options.term, "constrained": folder}
        commands = {name: (TTCHECK, "solve", path, *first) for name, path in terms.items()}
        verdict = json.loads(timed(*commands["constrained"]).output)["verdict"]
        alone, constrained = median_seconds(commands, options.rounds).values()
        print(f"first timetable alone: {alone:.1f} s")
        ratio = constrained / alone
        print(f"with {len(rows)} rows: {constrained:.1f} s, ratio {ratio:.1f}, {verdict}")
        lowered(folder, rows, options, alone)


if __name__ == "__main__":
    main()

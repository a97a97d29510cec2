"""Solves high schools whose requests cannot all be met, and times ten copies of the largest.

python -m benchmarks.requests [FOLDER] [--time-limit S] [--seeds N]

FOLDER is a term, by default the sample high school. Or it holds terms, and may have an expected.csv
with the cost that each should reach.
"""

import argparse
import csv
import json
import shutil
import sys
import tempfile
from pathlib import Path

from benchmarks.timing import SAMPLES, terms_in, timed

SAMPLE = SAMPLES / "high-school"
MOST_GIB, COPIES, MOST_TIMES = 2, 10, 20
NAMES = ("section", "course", "professor", "link", "lab_tie", "student", "room", "alternate")


def rows_of(file):
    with file.open(encoding="utf-8", newline="") as text:
        return list(csv.DictReader(text))


def write_copies(term, folder):
    """The copies share nothing but their pooled rooms."""
    shutil.copytree(term, folder, copy_function=shutil.copyfile)
    folder.chmod(0o755)
    for file in folder.glob("*.csv"):
        rows = rows_of(file)
        with file.open("w", encoding="utf-8", newline="") as text:
            writer = csv.DictWriter(text, rows[0])
            writer.writeheader()
            for copy in range(COPIES):
                for row in rows:
                    named = (c for c in NAMES if row.get(c, "").lower() not in ("", "yes", "no"))
                    writer.writerow(row | {column: f"{row[column]}~{copy}" for column in named})
    return folder


def solve(term, scratch, *options):
    command = (sys.executable, "-m", "ttcheck", "solve", term, "--out", scratch / "result")
    run = timed(*command, "--format", "json", *options)
    return run, json.loads(run.output)


def main(folder, time_limit, seeds):
    terms = terms_in(folder)
    expected = folder / "expected.csv"
    targets = {x["term"]: int(x["cost"]) for x in rows_of(expected)} if expected.exists() else {}
    missed = False
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        solve(SAMPLE, scratch, "--time-limit", 15)  # compiles the annealer, once on a machine
        for term in terms:
            for seed in range(seeds):
                run, answer = solve(term, scratch, "--time-limit", time_limit, "--seed", seed)
                if "cost" not in answer:
                    missed = True
                    print(f"{term.name}, seed {seed}: {answer['verdict']} MISSED")
                    continue
                cost, counts = answer["cost"], answer["requests"]
                miss = cost > targets.get(term.name, cost) or run.gib > MOST_GIB
                missed |= miss
                print(
                    f"{term.name}, seed {seed}: cost {cost:,} (target {targets.get(term.name)}, "
                    f"bound {answer['bound']:,}), {counts['met']:,} of {counts['asked']:,} met, "
                    f"{run.seconds:.0f} s, {run.gib:.2f} GiB{' MISSED' * miss}"
                )
        largest = max(terms, key=lambda term: (term / "sections.csv").stat().st_size)
        one, _ = solve(largest, scratch, "--first")
        many, answer = solve(write_copies(largest, scratch / "copies"), scratch, "--first")
        miss = answer["verdict"] != "feasible" or many.seconds > MOST_TIMES * one.seconds
        print(
            f"first timetable: {largest.name} {one.seconds:.1f} s, {COPIES} copies "
            f"{many.seconds:.1f} s ({many.seconds / one.seconds:.1f} times, target {MOST_TIMES}), "
            f"{many.gib:.2f} GiB{' MISSED' * miss}"
        )
    return int(missed or miss)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path, nargs="?", default=SAMPLE)
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--seeds", type=int, default=1)
    sys.exit(main(**vars(parser.parse_args())))

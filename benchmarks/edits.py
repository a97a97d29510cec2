"""Times `explain --since --from` on seeded edits of one cell or row, against `lint`.

python -m benchmarks.edits [TERM] [--edits N] [--keep DIR]

Before each edit, 30 to 85% of the sections are mandated to their times in a timetable of the term.
The targets: all decided, the edited cell cited first, a median of 2 times lint and a worst of 8.
"""

import argparse
import json
import tempfile
from dataclasses import replace
from pathlib import Path
from random import Random
from statistics import median

import ttcheck
from benchmarks.timing import COLLEGE, TTCHECK, timed
from tests.random_terms import write_tables
from ttsolve.model.term import CANNOT
from ttsolve.model.week import When


def mandated(term, timetable, random):
    chosen = random.sample(term.sections, round(random.uniform(0.3, 0.85) * len(term.sections)))
    for section in chosen:
        times = timetable.times_of(section.name)
        term = with_section(term, section, mandates=tuple(When(*time) for time in times))
    return term


def with_section(term, section, **fields):
    sections = (replace(s, **fields) if s.name == section.name else s for s in term.sections)
    return replace(term, sections=tuple(sections))


def with_group(term, group, **fields):
    return replace(
        term, groups=tuple(replace(g, **fields) if g is group else g for g in term.groups)
    )


# Each gives the edited term, and the file and subject that should be cited first.
def day_closed(term, random):
    professor = random.choice(list(term.taught_by))
    closed = dict.fromkeys(random.choice(term.week.by_day), CANNOT)
    marks = {**term.marks, professor: {**term.marks.get(professor, {}), **closed}}
    return replace(term, marks=marks), "availability", professor


def room_lost(term, random):
    room = random.choice(random.choice([x for x in term.rooms_of_type.values() if x[1:]]))
    return replace(term, rooms=tuple(x for x in term.rooms if x is not room)), "rooms", room.name


def seats_cut(term, random):
    section = random.choice([s for s in term.sections if s.course in term.needed_by])
    seats = int(section.capacity * random.uniform(0.5, 0.9))
    return with_section(term, section, capacity=seats), "sections", section.name


def group_grown(term, random):
    group = random.choice(term.groups)
    return with_group(term, group, size=group.size + random.randint(1, 4)), "groups", group.name


def course_added(term, random):
    group = random.choice(term.groups)
    course = random.choice([name for name in term.courses if name not in group.courses])
    return with_group(term, group, courses=(*group.courses, course)), "groups", group.name


def mandate_added(term, random):
    section = random.choice([s for s in term.sections if not s.mandates])
    mandates = (When(*random.choice(term.week.times)),)
    return with_section(term, section, mandates=mandates), "sections", section.name


def professor_swapped(term, random):
    section = random.choice(term.sections)
    professor = random.choice([name for name in term.taught_by if name not in section.staff])
    return with_section(term, section, professor=professor), "sections", section.name


def period_blocked(term, random):
    time = random.choice([time for time in term.week.times if time not in term.week.blocked])
    return replace(term, week=replace(term.week, blocked=term.week.blocked | {time})), "ttcheck", ""


EDITS = (
    day_closed,
    room_lost,
    seats_cut,
    group_grown,
    course_added,
    mandate_added,
    professor_swapped,
    period_blocked,
)


def measure(term, timetable, seed, folder):
    """The run's time over lint's, whether it answered as it should, and a line about it."""
    random, edit = Random(seed), EDITS[seed % len(EDITS)]
    before = mandated(term, timetable, random)
    after, table, subject = edit(before, random)
    old, new = (folder / f"{seed}-{name}" for name in ("before", "after"))
    for state, place in ((before, old), (after, new)):
        place.mkdir(exist_ok=True)
        write_tables(state, place)
    lint = timed(TTCHECK, "lint", new)
    options = "--since", old, "--from", folder / "result", "--format", "json"
    run = timed(TTCHECK, "explain", new, *options)
    answer = json.loads(run.output)
    errors = [finding for finding in answer["findings"] if finding["severity"] == "error"]
    cited = [(Path(x["locations"][0]["file"]).stem, x["locations"][0]["subject"]) for x in errors]
    right = answer["verdict"] == "feasible" or cited == [(table, subject)]
    fixes = " ".join(fix["kind"] for finding in errors for fix in finding.get("fixes", ()))
    ratios = run.seconds / lint.seconds, run.cpu / lint.cpu
    said = f"{answer['verdict']:10} {'' if right else 'WRONG '}{fixes}"
    print(f"{seed:4} {edit.__name__:18} {ratios[0]:5.1f} {ratios[1]:5.1f}  {said}", flush=True)
    return (*ratios, right)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("term", type=Path, nargs="?", default=COLLEGE)
    parser.add_argument("--edits", type=int, default=24)
    parser.add_argument("--keep", type=Path, help="a folder in which to leave the terms")
    options = parser.parse_args()
    data = ttcheck.load(options.term)
    outcome = ttcheck.solve(data, first=True)
    print("seed edit                time   CPU  (over lint's)")
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        ttcheck.write_result(data, outcome, folder / "result")
        runs = [measure(data.term, outcome.timetable, n, folder) for n in range(options.edits)]
    seconds, cpu, right = zip(*runs, strict=True)
    print(f"decided, with one finding that cites the edit first: {sum(right)} of {len(runs)}")
    for name, ratios in (("time", seconds), ("CPU", cpu)):
        print(f"{name} over lint's: median {median(ratios):.1f}, worst {max(ratios):.1f}")


if __name__ == "__main__":
    main()

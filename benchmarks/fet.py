"""ttcheck beside FET, on FET's own example files: `python -m benchmarks.fet --help`.

Each program has the same seconds by the clock, and they run one after the other. `fet-cl` then
referees each of ttcheck's timetables, and counts its soft conflicts. Where FET is not installed,
ttcheck runs alone, by default on the sample school.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
import time
import xml.etree.ElementTree as ET
from pathlib import Path

from benchmarks.timing import SAMPLES
from tests.fet_cl import EXAMPLES, run_fet

LISTS = ("Time_Constraints_List", "Space_Constraints_List")


def sample(folder):
    """From each school's folder, the Official file with the most activities that are not locked.

    A file in which most are locked is a timetable already, and is left out.
    """
    schools = {}
    for path in sorted(folder.rglob("*.fet")):
        root = ET.parse(path).getroot()
        official = root.findtext("Mode", "Official") == "Official" and "-" not in root.get(
            "version"
        )
        count = len(root.findall("Activities_List/Activity"))
        free = count - len(root.findall("*/ConstraintActivityPreferredStartingTime"))
        if official and 2 * free > count:
            school = path.relative_to(folder).parts[: 3 if folder == EXAMPLES else None]
            schools.setdefault(school, []).append((free, path))
    return [max(files)[1] for files in schools.values()]


def hard_only(path, copy):
    """Min days stays, at weight 0: its hard parts hold at any weight."""
    tree = ET.parse(path)
    for constraints in (found for name in LISTS for found in tree.findall(name)):
        for constraint in list(constraints):
            weight = constraint.find("Weight_Percentage")
            if float(weight.text) < 100:
                if constraint.tag == "ConstraintMinDaysBetweenActivities":
                    weight.text = "0"
                else:
                    constraints.remove(constraint)
    tree.write(copy, encoding="UTF-8", xml_declaration=True, short_empty_elements=False)
    return copy


def run_ttcheck(path, out, seconds, *, first):
    """The seconds taken, or None with no timetable in time."""
    command = [sys.executable, "-m", "ttcheck", "solve", path, "--out", out]
    command += ["--time-limit", str(seconds), *(["--first"] if first else [])]
    start = time.perf_counter()
    try:
        subprocess.run(
            command, capture_output=True, timeout=seconds * (1 if first else 2), check=False
        )
    except subprocess.TimeoutExpired:
        return None
    return time.perf_counter() - start if (out / "timetable.fet").exists() else None


def compare(path, options, scratch):
    """For FET and for ttcheck: the seconds, or the conflicts; None with no timetable."""
    data = path if options.soft else hard_only(path, scratch / "school.fet")
    start = time.perf_counter()
    theirs = None if options.no_fet else run_fet(data, scratch / "fet", options.seconds)
    if theirs is not None and not options.soft:
        theirs = time.perf_counter() - start
    ours = run_ttcheck(data, scratch / "ours", options.seconds, first=not options.soft)
    if ours is not None and shutil.which("fet-cl"):
        conflicts = run_fet(scratch / "ours" / "timetable.fet", scratch / "referee", 60)
        if conflicts is None:
            print(f"FET REJECTED ttcheck's timetable of {path}")
        ours = conflicts if options.soft or conflicts is None else ours
    return theirs, ours


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "folder", nargs="?", type=Path, default=EXAMPLES if EXAMPLES.exists() else SAMPLES
    )
    parser.add_argument("--soft", action="store_true", help="keep soft constraints, and price them")
    parser.add_argument("--seconds", type=float, help="20, or 30 with --soft")
    parser.add_argument("--match", default="", help="only paths that match this pattern")
    parser.add_argument("--every", type=int, default=1, help="only every nth file of the sample")
    parser.add_argument("--no-fet", action="store_true", help="do not let FET search")
    parser.add_argument("--copies", type=Path, help="only write the hard-only copies, to here")
    options = parser.parse_args()
    options.seconds = options.seconds or (30 if options.soft else 20)
    folder = options.folder
    if not folder.is_dir():
        parser.error(f"{folder} is not a folder")
    names = {path: path.relative_to(folder).as_posix() for path in sample(folder)[:: options.every]}
    names = {path: name for path, name in names.items() if re.search(options.match, name)}
    if options.copies:
        options.copies.mkdir(parents=True, exist_ok=True)
        for path, name in names.items():
            hard_only(
                path, options.copies / re.sub(r"^FET-\d-official_", "", re.sub("[/ ]", "_", name))
            )
        return
    if not shutil.which("fet-cl"):
        if options.soft:
            sys.exit("--soft needs fet-cl, which counts the soft conflicts")
        print("fet-cl is not installed, so FET neither searches nor referees")
        options.no_fet = True
    print(f"{'FET':>9} {'ttcheck':>9}  {'soft conflicts' if options.soft else 'seconds'}")
    rows = []
    for path, name in names.items():
        with tempfile.TemporaryDirectory() as scratch:
            rows.append(compare(path, options, Path(scratch)))
        print(*("-".rjust(9) if x is None else f"{x:9.2f}" for x in rows[-1]), "", name, flush=True)
    theirs, ours = (sum(row[side] is not None for row in rows) for side in (0, 1))
    print(f"of {len(rows)} files, FET solved {theirs} and ttcheck {ours}")
    if options.soft:
        both = [row for row in rows if None not in row]
        print(f"ttcheck's total is no higher in {sum(b <= a for a, b in both)} of {len(both)}")


if __name__ == "__main__":
    main()

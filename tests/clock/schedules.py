"""Random schedules by the clock, and a naive judge of them that walks the calendar."""

import csv
import datetime as dt
import itertools

from ttcheck import lint, load

HEADER = (
    "course,section,professor,capacity,days,start,end,first_day,last_day,term,part,room,"
    "pattern,room_type,cross_list"
)
MONDAY = dt.date(2027, 1, 11)
CALENDAR = [MONDAY + dt.timedelta(n) for n in range(28)]
SLOTS = [
    ("MW", "09:00", "09:50"),
    ("MWF", "09:00", "09:50"),
    ("MW", "09:50", "10:40"),
    ("MW", "11:00", "11:50"),
    ("TR", "09:00", "09:50"),
    ("W", "09:30", "11:15"),
    ("F", "09:30", "11:15"),
    ("R", "09:30", "11:15"),
]


def linted(folder, text, name="export.csv", toml=None):
    (folder / name).write_text(text, encoding="utf-8", newline="")
    if toml is not None:
        (folder / "ttcheck.toml").write_text(toml, encoding="utf-8")
    return lint(load(folder / name))


def lines(finding):
    return sorted({place.line for place in finding.locations})


def write_rows(path, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, HEADER.split(","))
        writer.writeheader()
        writer.writerows(rows)


def random_rows(rng, number, terms=("",)):
    """Some sections have several rows, which differ in anything but their term and cross-list."""
    rows = []
    for n in range(number):
        row = dict.fromkeys(HEADER.split(","), "")
        row.update(course=rng.choice("ABCDE"), section=f"4{n:04}", term=rng.choice(terms))
        row.update(capacity=rng.choice([10, 20]), cross_list=rng.choice(["X", *[""] * 6]))
        row = dict(rows[-1]) if rows and rng.random() < 0.2 else row
        row["days"], row["start"], row["end"] = rng.choice(SLOTS)
        row["professor"] = ";".join(rng.sample(["Ann", "Bo", "Cy", "Di"], rng.choice([0, 1, 1, 2])))
        row["room"] = rng.choice(["R1", "R2", "R3", "TBA"])
        ends = sorted(rng.choices(CALENDAR, k=2)) if rng.random() < 0.5 else ("", "")
        row["first_day"], row["last_day"] = map(str, ends)
        row["part"] = rng.choice(["H1", "H2", *[""] * 6])
        rows.append(row)
    return rows


def meets_on(row, date):
    in_dates = (row["first_day"] or "0") <= str(date) <= (row["last_day"] or "9")
    return in_dates and "MTWRFSU"[date.weekday()] in row["days"]


def overlap(a, b):
    at_once = a["term"] == b["term"] and a["start"] < b["end"] and b["start"] < a["end"]
    return at_once and any(meets_on(a, date) and meets_on(b, date) for date in CALENDAR)


def judged(a, b):
    """None, or `same`, `warning` or `error`, by the table in the manual."""
    rooms = [row["room"] for row in (a, b) if row["room"] not in ("", "TBA")]
    one_room = len(rooms) == 2 and rooms[0] == rooms[1]
    one_professor = {*a["professor"].split(";")} & {*b["professor"].split(";")} - {""}
    if a["section"] == b["section"] or not (one_room or one_professor) or not overlap(a, b):
        return None
    as_typed = (
        all(a[k] == b[k] for k in ("days", "start", "end")) and not a["pattern"] + b["pattern"]
    )
    if a["cross_list"] and a["cross_list"] == b["cross_list"]:
        return None
    if as_typed and one_room and not a["room_type"] + b["room_type"]:
        return "same"
    if a["part"] != b["part"] and any(row["part"] and not row["first_day"] for row in (a, b)):
        return "warning"
    if one_room:
        return "error"
    if as_typed and a["course"] == b["course"]:
        return "warning"
    return (
        "error"
        if all(row["pattern"] or row["room"] not in ("", "TBA") for row in (a, b))
        else "warning"
    )


def pairs_by_severity(rows):
    """The lines of each pair of rows that clash."""
    found = {"same": set(), "warning": set(), "error": set(), None: set()}
    for (i, a), (j, b) in itertools.combinations(enumerate(rows, 2), 2):
        found[judged(a, b)].add((i, j))
    return found

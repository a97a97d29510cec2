"""Random schedules, against a check of every pair of meetings on every date."""

import csv
import itertools
import random

import pytest

from tests.clock import schedules
from tests.clock.schedules import SLOTS, lines, pairs_by_severity, random_rows, write_rows
from ttcheck import lint, load, solve, verify, write_result
from ttcheck.write.mended.repair import read_back

RULES = {
    "error": ("room-clash", "professor-clash"),
    "warning": ("possible-clash",),
    "same": ("same-slot",),
}
ROOMS = {"R1": 20, "R2": 40, "R3": 10}


@pytest.mark.parametrize("seed", range(40))
def test_lint_cites_exactly_the_rows_that_clash(seed, tmp_path):
    rows = random_rows(random.Random(seed), 14, terms=("Fall", "Spring")[: 1 + seed % 2])
    write_rows(tmp_path / "export.csv", rows)
    findings, naive = lint(load(tmp_path / "export.csv")).findings, pairs_by_severity(rows)
    for severity, rules in RULES.items():
        cited = [set(lines(finding)) for finding in findings if finding.rule in rules]
        assert set().union(*cited) == set(itertools.chain(*naive[severity]))
        assert all(any(set(pair) <= each for each in cited) for pair in naive[severity])


def test_each_fix_clears_its_clash_and_makes_no_other(tmp_path):
    tried = 0
    for seed in range(25):
        write_rows(tmp_path / "export.csv", random_rows(random.Random(seed), 10))
        data = load(tmp_path / "export.csv")
        before = pairs_by_severity(_rows(data.path.read_text()))
        for finding in lint(data).findings:
            for fix in finding.fixes:
                (text,) = read_back(data, fix.changes)[1].values()
                after, tried = pairs_by_severity(_rows(text.decode())), tried + 1
                assert after["error"] < before["error"], (seed, fix)
                assert after["same"] <= before["same"], (seed, fix)
    assert tried > 20


def _rows(text):
    return list(csv.DictReader(text.splitlines()))


def _random_term(rng, folder):
    """Three sections to place among fixed ones that have no error of their own."""
    rows = [row | {"cross_list": ""} for row in random_rows(rng, 7)]
    while pairs_by_severity(rows)["error"]:
        del rows[min(pairs_by_severity(rows)["error"])[0] - 2]
    crossed = rng.random() < 0.3
    for n, row in enumerate(random_rows(rng, 3)):
        row.update(section=f"5{n:04}", days="", start="", end="", pattern="P", course="PQQ"[n])
        row.update(rng.choice([{"room": "", "room_type": "CLASS"}] * 3 + [{"room": "R1"}]))
        row["cross_list"] = "Y" if crossed and n else ""
        if crossed and n == 2:
            row.update(
                {
                    k: rows[-1][k]
                    for k in ("first_day", "last_day", "part", "room", "room_type", "professor")
                }
            )
        rows.append(row)
    choices = {slot: rng.randrange(3) for slot in rng.sample(SLOTS, 3)}
    taken = rng.sample(sorted({row["course"] for row in rows}), 2)
    write_rows(folder / "sections.csv", rows)
    tables = {
        "patterns": [
            "pattern,days,start,end,weight",
            *(f"P,{','.join(s)},{w}" for s, w in choices.items()),
        ],
        "rooms": ["room,capacity,room_type", *(f"{r},{n},CLASS" for r, n in ROOMS.items())],
        "groups": ["group,size,courses", f"G,1,{';'.join(taken)}"],
    }
    for name, table in tables.items():
        (folder / f"{name}.csv").write_text("\n".join(table))
    return rows, choices, taken


def _least_cost(rows, choices, taken):
    """Of every way to place the last three rows; None if there is none."""
    costs = []
    for picks in itertools.product(itertools.product(choices, ROOMS), repeat=3):
        placed = [
            row | dict(zip(("days", "start", "end"), slot, strict=True)) | {"room": room}
            for row, (slot, room) in zip(rows[-3:], picks, strict=True)
        ]
        if _is_valid(rows, placed, picks) and _seats_the_student(rows[:-3] + placed, taken):
            costs.append(sum(choices[slot] for slot, _ in picks))
    return min(costs, default=None)


def _is_valid(rows, placed, picks):
    crossed = rows[-1]["cross_list"]
    if crossed and picks[1] != picks[2]:
        return False
    for row, new in zip(rows[-3:], placed, strict=True):
        seats = sum(r["capacity"] for r in rows[-2:]) if row["cross_list"] else row["capacity"]
        if (row["room"] or new["room"]) != new["room"] or (
            row["room_type"] and seats > ROOMS[new["room"]]
        ):
            return False
    return all(schedules.judged(a, b) != "error" for a in placed for b in rows[:-3] + placed)


def _seats_the_student(rows, taken):
    def clash(a, b):
        unknown = a["part"] != b["part"] and any(r["part"] and not r["first_day"] for r in (a, b))
        return schedules.overlap(a, b) and not unknown

    one, other = ({row["section"] for row in rows if row["course"] == c} for c in taken)
    return any(
        not any(clash(a, b) for a in rows for b in rows if (a["section"], b["section"]) == pair)
        for pair in itertools.product(one, other)
    )


@pytest.mark.parametrize("seed", range(20))
def test_solve_finds_the_cheapest_of_all_timetables_or_proves_that_there_is_none(seed, tmp_path):
    least = _least_cost(*_random_term(random.Random(seed), tmp_path))
    data = load(tmp_path)
    outcome = solve(data, engine="cpsat", time_limit=60)
    assert outcome.verdict == ("infeasible" if least is None else "feasible"), outcome.findings
    if least is not None:
        avoids = any(each.kind == "possible_clash" for each in data.term.constraints)
        assert outcome.costs["pattern"] >= least if avoids else outcome.cost == least
        write_result(data, outcome, tmp_path / "result")
        again = verify(data, tmp_path / "result")
        assert (again.verdict, again.costs) == ("feasible", outcome.costs), again.findings

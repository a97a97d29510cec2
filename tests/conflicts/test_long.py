"""Long conflicts have a gist, and the answer does not depend on the machine's speed."""

import itertools

import ttcheck
from tests.terms import CASES, write_term
from ttcheck.words import headline
from ttsolve import budget


def ring_of_mandates(folder, seats):
    """Six courses in a ring, each at its own period or at that of the one before.

    There are two ways through, and the one with every first section has so many seats.
    """
    rows = ["course,professor,periods,capacity,room_type,mandates"]
    times = ["M1", "M2", "M3", "M4", "M5", "M6"]
    for number, time in enumerate(times):
        rows.append(f"C{number},P{number}a,1,{seats if number == 3 else 20},none,{time}")
        rows.append(f"C{number},P{number}b,1,{2 if number == 0 else 20},none,{times[number - 1]}")
    return write_term(
        folder,
        sections="\n".join(rows),
        groups="group,size,courses\nG,10,C0;C1;C2;C3;C4;C5\n",
        rooms="room,capacity,room_type\n",
    )


def test_a_long_conflict_says_how_many_seats_are_short_and_leads_with_a_cell_that_clears_it(
    tmp_path,
):
    outcome = ttcheck.explain(ttcheck.load(ring_of_mandates(tmp_path, 5)), solver_only=True)
    (finding,) = (finding for finding in outcome.findings if finding.severity == "error")
    assert finding.message.startswith("group G (10 students) would be 3 seats short in ")
    first, fixed = finding.locations[0], finding.fixes[0].changes[0]
    assert (first.line, first.column) == (fixed.line, fixed.column)


def test_a_long_headline_loses_whole_clauses_where_it_can():
    start = "group G cannot take " + "A, " * 30 + "and B"
    assert headline(start + ", given " + "a mandate, " * 20) == start
    shortened = headline("G needs 9 periods for " + "ALG, " * 50 + "TOP, but has 8: too few")
    assert (len(shortened) <= 200, shortened.endswith("ALG ..., but has 8")) == (True, True)
    assert headline("word " * 37 + "(Monday 9:00 and Tuesday 9:00)").endswith("word ...")
    assert len(headline("word " * 100, " (and 2 more)")) <= 200


def test_a_machine_that_is_far_slower_gives_the_same_findings(monkeypatch):
    data = ttcheck.load(CASES / "three-faults")
    fast = ttcheck.explain(data, engine="cpsat", solver_only=True, time_limit=1e9)
    seconds = itertools.count()
    monkeypatch.setattr(budget, "now", lambda: float(next(seconds)))
    assert ttcheck.explain(data, engine="cpsat", solver_only=True, time_limit=1e9) == fast

from tests.commands import ttcheck
from tests.terms import ROOT, write_term
from ttcheck.checks.headroom import loads
from ttcheck.read import load


def test_headroom_counts_named_rooms_closed_times_and_limits():
    term = load(ROOT / "sample_data" / "school").term
    found = {(x.kind, x.name): (x.used, x.available) for x in loads(term)}
    assert found["professor", "Herodotus"] == (12, 3 * 5)  # three days, at most 5 periods on each
    assert found["professor", "Kahlo"] == (12, 4 * 5)  # away on Fridays
    assert found["room type", "SPORT"] == (18, 24 + 30)  # the gym is let on Wednesdays


def test_a_limit_that_just_fits_is_not_warned_of(tmp_path):
    term = write_term(
        tmp_path,
        sections="course,professor,periods,capacity,room_type\nALG,Noether,3,9,none\n",
        groups="group,size,courses\nG,5,ALG\n",
        constraints="constraint,professor,limit\nmax-days,*,3\nmax-per-day,*,1\n",
    )
    assert ttcheck("lint", term, "--format", "json").json["findings"] == []

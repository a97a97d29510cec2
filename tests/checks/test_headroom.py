from tests.terms import ROOT
from ttcheck.checks.headroom import loads
from ttcheck.read import load


def test_headroom_counts_named_rooms_closed_times_and_limits():
    term = load(ROOT / "sample_data" / "school").term
    found = {(x.kind, x.name): (x.used, x.available) for x in loads(term)}
    assert found["professor", "Herodotus"] == (12, 3 * 5)  # three days, at most 5 periods on each
    assert found["professor", "Kahlo"] == (12, 4 * 5)  # away on Fridays
    assert found["room type", "SPORT"] == (18, 24 + 30)  # the gym is let on Wednesdays

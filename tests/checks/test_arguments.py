"""Each argument beyond its plainest case, and one error for one fault."""

from tests import oracle
from tests.terms import at, section
from ttcheck.checks.proving import proofs
from ttsolve.model import facts as f
from ttsolve.model.loosen import only
from ttsolve.model.term import Group, Room, Term
from ttsolve.model.week import Week

ONE_LAB = (Room("L1", 20, "LAB"),)


def found(*sections, **rest):
    term = Term(sections, **rest)
    all_proofs = proofs(term)
    assert not any(oracle.feasible(only(term, proof.facts)) for proof in all_proofs)
    return all_proofs


def cited(proof):
    return {fact.section for fact in proof.facts if isinstance(fact, f.SectionFact)}


def open_only(*codes):
    return frozenset(Week().times) - set(map(at, codes))


def away(*days):
    return {time: -2 for time in Week().times if "MTWRF"[time.day] in days}


def test_a_hall_set_leaves_out_the_professors_other_sections():
    tight = [section(f"S{n}-1", professor="P", not_at=open_only("M1", "T1")) for n in range(3)]
    (proof,) = found(section("FREE-1", 3, professor="P"), *tight)
    assert (proof.rule, cited(proof)) == ("professor-overloaded", {"S0-1", "S1-1", "S2-1"})
    assert "needs 3 periods" in proof.message
    assert "only 2 in the times open to them (M1 and T1)" in proof.message


def test_daily_limits_crowd_a_short_day():
    daily = [section(f"S{n}-1", 5, professor="P") for n in range(3)]
    (proof,) = found(*daily, marks={"P": {at(f"F{period}"): -2 for period in range(3, 8)}})
    assert "needs 3 periods during F1-2" in proof.message


def test_mandates_of_a_whole_day_are_counted():
    (proof,) = found(*(section(f"S{n}-1", 2, professor="P", mandates="M") for n in range(8)))
    assert "needs 8 periods during Monday" in proof.message


def test_a_room_holds_labs_in_runs():
    labs = [section(f"L{n}-1", 3, lab=True, room_type="LAB") for n in range(3)]
    short = section("SHORT-1", lab=True, room_type="LAB")
    (proof,) = found(*labs, short, rooms=ONE_LAB, week=Week(("M",), 10, frozenset({5})))
    assert (proof.rule, len(cited(proof))) == ("rooms-overloaded", 3)
    assert "3 runs of 3 periods" in proof.message


def test_a_course_takes_its_periods_whichever_section_is_taken():
    sections = [section(f"C{n}-{m}", 2) for n in range(3) for m in (1, 2)]
    (proof,) = found(*sections, groups=(Group("G", 1, ("C0", "C1", "C2")),), week=Week(periods=1))
    assert proof.message.startswith("group G needs 6 periods")


def test_a_section_with_no_seats_is_no_way_out():
    clash = section("ALG-1", mandates="M1"), section("LAT-1", mandates="M1")
    groups = (Group("G", 2, ("ALG", "LAT")),)
    assert found(*clash, section("ALG-2"), groups=groups) == []
    (proof,) = found(*clash, section("ALG-2", capacity=0), groups=groups)
    assert (proof.rule, cited(proof)) == ("group-double-booked", {"ALG-1", "ALG-2", "LAT-1"})


def test_a_fixed_meeting_fixes_the_next():
    (proof,) = found(
        section("A-1", professor="P", mandates="M1"),
        section("B-1", professor="P", room_type="LAB", not_at=open_only("M1", "M2")),
        section("C-1", room_type="LAB", mandates="M2"),
        section("BYSTANDER-1", professor="P", room_type="LAB", mandates="T1"),
        rooms=ONE_LAB,
    )
    assert cited(proof) == {"A-1", "B-1", "C-1"}


def test_a_link_carries_a_mandate_to_its_partner():
    (proof,) = found(
        section("FRE-1", link="1", mandates="M1"),
        section("GER-1", link="1", professor="P"),
        section("ITA-1", link="1"),
        section("LAT-1", professor="P", mandates="M1"),
    )
    assert (proof.rule, cited(proof)) == ("professor-double-booked", {"FRE-1", "GER-1", "LAT-1"})


def test_a_coprofessor_cannot_teach_meanwhile():
    (proof,) = found(
        section("SEM-1", professor="Hume", coprofessors=("Kant",), mandates="M1"),
        section("ETH-1", professor="Kant", mandates="M1"),
    )
    assert proof.message.endswith("Kant cannot assist in SEM-1 while teaching ETH-1")


def test_a_long_tied_lab_needs_a_day_without_its_lecture():
    lab, groups = section("PHYL-1", 4, lab=True, lab_tie="1"), (Group("G", 2, ("PHY", "PHYL")),)
    assert found(lab, section("PHY-1", 4, lab_tie="1"), groups=groups) == []
    (proof,) = found(lab, section("PHY-1", 5, lab_tie="1"), groups=groups)
    assert "within 4 periods a day" in proof.message


def test_a_clash_for_a_professor_a_group_and_a_room_at_two_times_is_one_error():
    both = [section(name, 2, professor="P", room_type="LAB", mandates="M1 T1") for name in "AB"]
    (proof,) = found(*both, rooms=ONE_LAB, groups=(Group("G", 2, ("A", "B")),))
    assert "on Monday, period 1 and on Tuesday, period 1" in proof.message


def test_a_professor_who_is_always_away_is_one_error():
    sections = [section(f"S{n}-1", 3, professor="P") for n in range(3)]
    (proof,) = found(*sections, marks={"P": away(*"MTWRF")})
    assert cited(proof) == {"S0-1", "S1-1", "S2-1"}


def test_a_room_too_small_for_several_sections_is_one_error():
    sections = [section(f"S{n}-1", 5, capacity=25, room_type="LAB") for n in range(8)]
    (proof,) = found(*sections, rooms=ONE_LAB)
    assert (proof.rule, len(cited(proof))) == ("no-room-large-enough", 8)


def test_a_link_given_to_every_section_is_one_error():
    sections = [section(f"S{n}-1", link="1", professor=f"P{n // 2}") for n in range(6)]
    assert [proof.rule for proof in found(*sections)] == ["link-shares-professor"]


def test_a_section_that_is_far_too_long_overloads_nobody():
    long = section("A-1", 40, professor="P", room_type="LAB")
    rest = section("B-1", professor="P", room_type="LAB")
    (proof,) = found(long, rest, rooms=ONE_LAB, groups=(Group("G", 2, ("A", "B")),))
    assert cited(proof) == {"A-1"}


def test_a_clash_does_not_hide_an_overload_nor_take_the_blame_for_it():
    sections = [
        section(f"S{n}-1", 2, professor="P", mandates="M1" if n < 2 else "") for n in range(8)
    ]
    clash, overload = found(*sections, marks={"P": away(*"WRF")})
    assert (clash.rule, overload.rule) == ("professor-double-booked", "professor-overloaded")
    assert not any(isinstance(fact, f.Mandate) for fact in overload.facts)

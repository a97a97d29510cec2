import pytest

from tests.terms import when
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.times import TimeReader
from ttcheck.read.cells.values import BadValueError, flag, intact, items, label, whole_number
from ttsolve.model.week import Week, When

TIMES = TimeReader(Week())


@pytest.mark.parametrize(
    ("text", "codes"),
    [
        ("T3", "T3"),
        ("Tue 3", "T3"),
        ("tuesday-3", "T3"),
        ("Tues. period 3", "T3"),
        ("Th5", "R5"),
        ("TH", "R"),
        ("H", "R"),
        ("Fr", "F"),
        ("Mondays", "M"),
        ("TTH", "T R"),
        ("T H", "T R"),
        ("TuTh 2", "T2 R2"),
        ("MWF2", "M2 W2 F2"),
        ("M-W-F 2", "M2 W2 F2"),
        ("Mon and Wed 1", "M1 W1"),
        ("M1-2", "M1 M2"),
        ("M1\u20133", "M1 M2 M3"),
        ("M1-M3", "M1 M2 M3"),
        ("M1/3", "M1 M3"),
        ("M1 W2", "M1 W2"),
        ("M-F7", "M7 T7 W7 R7 F7"),
        ("\uff2d\uff11", "M1"),
    ],
)
def test_times(text, codes):
    assert TIMES.read(text) == [when(code) for code in codes.split()]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("M8", "a day has 7 periods"),
        ("M0", "counted from 1"),
        ("M12", "period 12"),
        ("Sat 1", "does not have"),
        ("M3-1", "backwards"),
        ("M-W", "all between"),
        ("T-Th 2", "all between"),
        ("MTWTF", "twice"),
        ("3", "not a time"),
        ("M 2:30", "clock"),
        ("M1 2", "not a time"),
        ("morning", "not a time"),
        ("01-Mar", "date"),
    ],
)
def test_doubtful_times_are_refused(text, cause):
    with pytest.raises(BadValueError, match=cause):
        TIMES.read(text)


def test_times_follow_the_configured_days():
    spanish = TimeReader(Week(("L", "M", "X", "J", "V")))
    assert spanish.read("MJ2") == [When(1, 2), When(3, 2)]
    with pytest.raises(BadValueError):
        spanish.read("Mon 1")
    assert TimeReader(Week(("Mon", "Tue", "Sat"))).read("S2") == [When(2, 2)]
    assert TimeReader(Week(("1", "2", "3"))).read("2-3") == [When(1, 3)]


def test_days_that_end_in_digits():
    cycle = TimeReader(Week(tuple(f"D{n}" for n in range(1, 13))))
    assert cycle.read("D23") == [When(1, 3)]
    with pytest.raises(BadValueError, match="two times"):
        cycle.read("D11")
    assert all(cycle.read(cycle.write(time)) == [time] for time in cycle.week.times)


@pytest.mark.parametrize("text", ["3", "3.0", "3,00", "+3", "003", "'3", "\uff13"])
def test_whole_numbers(text):
    assert whole_number(text) == 3


@pytest.mark.parametrize(
    "text", ["2.7", "1.000", "1,200", "3 4", "1e1", "nan", "3\u00b2", "9" * 5000]
)
def test_no_number_is_rounded_or_guessed(text):
    with pytest.raises(BadValueError):
        whole_number(text)


def test_flags():
    assert all(map(flag, ["Y", "yes", "TRUE", "1", "1.0", "x"]))
    assert not any(map(flag, ["n", "No", "false", "0", "0.0"]))
    with pytest.raises(BadValueError):
        flag("maybe")


def test_zero_is_no_link():
    assert [label(text) for text in ("0", "0.0", "-", "2.0", "N")] == [None, None, None, "2", "N"]


@pytest.mark.parametrize("text", ["#REF!", "#N/A", "#####", "1.23457E+11"])
def test_what_a_spreadsheet_destroyed_is_no_name(text):
    with pytest.raises(BadValueError):
        intact(text)


def test_lists():
    known = Names(["Johnson, K"])
    assert items("johnson, k", known) == ["johnson, k"]
    assert items("Johnson, K; Lee, A;", known) == ["Johnson, K", "Lee, A"]
    assert items("Lee, Hopf\nNA", known) == ["Lee", "Hopf", "NA"]
    assert items("Johnson, K\nHopf", known) == ["Johnson, K", "Hopf"]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("CS104", None),
        ("CS1033", None),
        ("CS 103", "CS103"),
        ("MATH1O1", "MATH101"),
        ("MTAH101", "MATH101"),
        ("MTH102", None),
        ("Nunez", "Núñez"),
        ("Biology", None),
    ],
)
def test_suggestions(typed, meant):
    assert Names(["CS103", "MATH101", "Núñez"]).nearest(typed) == meant

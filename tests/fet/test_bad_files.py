"""A FET file that cannot be used is refused, with a line."""

import pytest

from tests.commands import ttcheck
from tests.fet.schools import School, constraint, lock
from ttcheck.read.files import limits

TEXT = School([lock(1, "D1", "H1")]).text()


def line_of(text, part):
    return text[: text.index(part)].count("\n") + 1


def linted(tmp_path, content):
    path = tmp_path / "school.fet"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return ttcheck("lint", path, "--format", "json")


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        ("</Hours_List>", "</Hour_List>", "unreadable-file"),
        ("<fet ", '<!DOCTYPE fet [<!ENTITY a "b">]><fet ', "unreadable-file"),
        ("<fet ", '<!DOCTYPE fet SYSTEM "other.dtd"><fet ', "unreadable-file"),
        ("<fet ", "<html ", "unreadable-file"),
        ('"UTF-8"', '"nonsense"', "unreadable-file"),
        ("<Mode>", "<a>" * 30, "over-limit"),
        ("<Name>Bo<", f"<Name>{'o' * 40_000}<", "over-limit"),
        ("<Mode>Official", "<Mode>Other", "bad-cell"),
        ("<Duration>2<", "<Duration>two<", "bad-cell"),
        ("<Duration>2<", "<Duration>0<", "bad-cell"),
        ("<Weight_Percentage>100<", "<Weight_Percentage>101<", "bad-cell"),
        ("<Active>true", "<Active>perhaps", "bad-cell"),
        ("<Teacher>Bo<", "<Teacher>Bob<", "unknown-name"),
        ("<Preferred_Day>D1<", "<Preferred_Day>D9<", "unknown-name"),
        ("<Activity_Id>1<", "<Activity_Id>99<", "unknown-name"),
        ("<Real_Room>R2<", "<Real_Room>Both<", "unknown-name"),
    ],
    ids=lambda value: value[:30],
)
def test_a_fault_is_one_error_on_its_line(old, new, rule, tmp_path):
    ran = linted(tmp_path, TEXT.replace(old, new, 1))
    (finding,) = ran.json["findings"]
    assert (ran.status, ran.json["verdict"], finding["rule"]) == (1, "invalid", rule)
    assert finding["locations"][0]["line"] == line_of(TEXT, old)


@pytest.mark.parametrize(
    "content", [b"", b"\x89PNG\r\n", TEXT.encode("utf-16"), TEXT[:900]], ids=len
)
def test_what_is_not_a_whole_file_is_unreadable(content, tmp_path):
    (finding,) = linted(tmp_path, content).json["findings"]
    assert (finding["rule"], finding["locations"][0]["line"] > 0) == ("unreadable-file", True)


def test_a_repeated_id_is_refused(tmp_path):
    (finding,) = linted(tmp_path, TEXT.replace("<Id>2<", "<Id>3<")).json["findings"]
    assert finding["rule"] == "repeated-name"


@pytest.mark.parametrize(
    "limit", ["FILE_BYTES", "XML_ELEMENTS", "ACTIVITIES", "FET_DAYS", "PAIRS", "NAMED"]
)
def test_each_limit_is_kept(limit, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, limit, 0)
    assert [x["rule"] for x in linted(tmp_path, TEXT).json["findings"]] == ["over-limit"]


def test_an_old_file_has_a_bare_doctype(tmp_path):
    assert linted(tmp_path, TEXT.replace("<fet ", "<!DOCTYPE FET><fet ")).status == 0


UNKNOWN = [
    constraint("TeachersNeverSeenBefore"),
    constraint("TeachersMaxGapsPerWeek", Max_Gaps=9, Only_In_Leap_Years=True),
]


@pytest.mark.parametrize("unknown", UNKNOWN, ids=["type", "field"])
def test_past_a_hard_constraint_that_is_not_understood_nothing_is_feasible(unknown, tmp_path):
    path, out = School([unknown]).write(tmp_path), tmp_path / "out"
    for command in (["explain"], ["solve", "--out", out], ["repair", "--out", out]):
        ran = ttcheck(*command, path, "--format", "json")
        assert (ran.status, ran.json["verdict"], out.exists()) == (3, "unknown", False)
        assert "unsupported-constraint" in [finding["rule"] for finding in ran.json["findings"]]
    clash = School([unknown, lock(1, "D1", "H1"), lock(3, "D1", "H1")]).write(tmp_path)
    assert ttcheck("explain", clash, "--format", "json").json["verdict"] == "infeasible"


def test_an_absence_that_is_not_understood_proves_no_gap(tmp_path):
    locks = [lock(4, "D1", "H1"), lock(5, "D1", "H3"), lock(6, "D2", "H1")]
    no_gaps = constraint("TeachersMaxGapsPerWeek", Max_Gaps=0)
    path = School([*locks, no_gaps, constraint("TeacherNotAvailableSomehow")]).write(tmp_path)
    assert ttcheck("explain", path, "--format", "json").json["verdict"] == "unknown"

"""A result is matched to the term by its students, whatever their groups are now called."""

import pytest

from tests.commands import ttcheck
from tests.terms import write_term

REQUESTS = ["Ada,ALG", "Ada,LAT", "Bo,ALG", "Bo,LAT", "Cy,ALG", "Cy,LAT", "Di,ART"]


def verify(folder, requests, latin="M,2"):
    write_term(
        folder,
        sections="course,professor,periods,capacity,room_type\n"
        "ALG,Artin,1,9,none\nLAT,Cicero,1,9,none\nART,Klee,1,9,none\n",
        requests="\n".join(["student,course", *requests]),
        rooms="room,capacity,room_type\n",
    )
    result = write_term(
        folder / "result",
        timetable=f"section,day,period,room\nALG-1,M,1,\nLAT-1,{latin},\nART-1,M,3,\n",
        enrollment="group,subgroup,size,course,section\nAda+2,Ada+2.1,3,ALG,ALG-1\n"
        "Ada+2,Ada+2.1,3,LAT,LAT-1\nDi,Di.1,1,ART,ART-1\n",
        students="student,group,subgroup\n"
        "Ada,Ada+2,Ada+2.1\nBo,Ada+2,Ada+2.1\nCy,Ada+2,Ada+2.1\nDi,Di,Di.1\n",
    )
    findings = ttcheck("verify", folder, result, "--format", "json").json["findings"]
    return [(found["message"], found.get("students")) for found in findings]


@pytest.mark.parametrize("student", ["Ada", "Bo"])
def test_a_dropped_course_leaves_one_stale_seat(tmp_path, student):
    assert verify(tmp_path, [row for row in REQUESTS if row != f"{student},LAT"]) == [
        (f"{student} has a seat in LAT-1, but no request for LAT", [student])
    ]


def test_an_added_course_lacks_one_seat(tmp_path):
    assert verify(tmp_path, [*REQUESTS, "Cy,ART"]) == [("Cy has no section of ART", ["Cy"])]


@pytest.mark.parametrize("courses", [["ALG", "LAT"], ["ALG"]])
def test_a_new_student_is_named(tmp_path, courses):
    requests = [*REQUESTS, *(f"Ed,{course}" for course in courses)]
    assert verify(tmp_path, requests) == [("no subgroup holds Ed", ["Ed"])]


def test_a_student_who_left_is_named(tmp_path):
    [(message, _)] = verify(tmp_path, REQUESTS[2:])
    assert "no student Ada" in message


def test_requests_in_another_order_change_nothing(tmp_path):
    assert verify(tmp_path, REQUESTS[::-1]) == []


def test_a_clash_names_its_students(tmp_path):
    [(message, students)] = verify(tmp_path, REQUESTS, latin="M,1")
    assert message.startswith("Ada, Bo and Cy would be in ")
    assert students == ["Ada", "Bo", "Cy"]

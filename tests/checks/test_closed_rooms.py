"""One closed room is one fault, however many sections it troubles."""

import pytest

from tests.commands import ttcheck
from tests.terms import write_term

GYM = "A,Abel,1,9,,Gym,M;T;W;R\nB,Borel,1,9,,Gym,M;T;W;F\n"


def term(folder, sections, constraints):
    return write_term(
        folder,
        sections="course,professor,periods,capacity,room_type,room,not_at\n" + sections,
        groups="group,size,courses\n",
        rooms="room,capacity,room_type\nGym,9,SPORT\nPool,9,SPORT\n",
        constraints="constraint,room,at\n" + constraints,
    )


@pytest.mark.parametrize(
    ("sections", "closures", "errors"),
    [
        (GYM, "not-at,Gym,R;F\n", 1),
        (GYM + "C,Cantor,4,9,,Gym,\n", "not-at,Gym,R;F\n", 1),
        (GYM + "C,Cantor,4,9,,Pool,\n", "not-at,Gym,R;F\nnot-at,Pool,M;T\n", 2),
    ],
)
def test_each_closed_room_gives_one_error(sections, closures, errors, tmp_path):
    findings = ttcheck("lint", term(tmp_path, sections, closures), "--format", "json").json
    assert sum(finding["severity"] == "error" for finding in findings["findings"]) == errors


def test_a_closure_that_starts_with_a_whole_day_reads_as_a_sentence(tmp_path):
    ran = ttcheck("lint", term(tmp_path, "A,Abel,5,9,,Gym,\n", "not-at,Gym,M;T1\n"))
    assert "may have no lesson during all Monday or T1" in " ".join(ran.out.split())

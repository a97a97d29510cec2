"""CP-SAT finishing what the search left."""

from tests.terms import at, section
from ttsolve.budget import Budget
from ttsolve.conflicts.rescue import rescued
from ttsolve.model.term import Group, Term
from ttsolve.model.timetable import Meeting, Subgroup, Timetable
from ttsolve.search import Attempt


def test_the_students_who_were_left_out_get_a_subgroup_of_their_own():
    sections = section("ALG-1", capacity=6), section("ALG-2", capacity=4)
    term = Term(sections, (Group("G", 10, ("ALG",)),))
    meetings = tuple(Meeting(s.name, at("M1"), None) for s in sections)
    best = Timetable(meetings, (Subgroup("G", "G.1", 10, ("ALG-1",)),))
    found = rescued(term, Attempt(best=best, unseated=(("G", "ALG", 4),)), Budget())
    assert found.enrolled == {"ALG-1": 6, "ALG-2": 4}
    assert rescued(term, Attempt(best=best), Budget()) is None

"""The large costs go first, by local search: close each professor's disliked times, but for
those of their cheapest week, and look for any timetable at all."""

from collections.abc import Mapping
from dataclasses import replace

from ttsolve.budget import Budget
from ttsolve.first import find_timetable
from ttsolve.optimise.floors import Floors
from ttsolve.term import Term
from ttsolve.timetable import Timetable
from ttsolve.week import Time

_ROUNDS = 8


def steered(term: Term, start: Timetable, floors: Floors, budget: Budget) -> Timetable | None:
    """Where that fails, the professors most in trouble get back the times they have in `start`."""
    quiet = replace(budget, tell=lambda _: None)
    closed = {
        professor: frozenset(marks) - floors.week.get(professor, _week(term, start, professor))
        for professor, marks in term.marks.items()
    }
    draft = start
    for number in range(_ROUNDS):
        attempt = find_timetable(
            _closing(term, closed), quiet.within(len(term.sections) / 500), draft
        )
        if attempt.timetable is not None or budget.spent:
            return attempt.timetable
        staff = dict.fromkeys(p for name in attempt.trouble for p in term.section[name].staff)
        held = [p for p in staff if closed.get(p, frozenset()) & _week(term, start, p)]
        for professor in held[: 2 << number]:
            closed[professor] -= _week(term, start, professor)
        draft = attempt.best or draft
    return None


def _week(term: Term, timetable: Timetable, professor: str) -> frozenset[Time]:
    sections = term.taught_by.get(professor, ()) + term.assisted_by.get(professor, ())
    return frozenset(time for section in sections for time in timetable.times_of(section.name))


def _closing(term: Term, closed: Mapping[str, frozenset[Time]]) -> Term:
    sections = tuple(
        replace(s, not_at=s.not_at.union(*(closed.get(professor, ()) for professor in s.staff)))
        for s in term.sections
    )
    return replace(term, sections=sections)

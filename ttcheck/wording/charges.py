"""Each cost of a timetable in words: whose it is, and why."""

from ttcheck.words import count, day_name, listed, time_name
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Time
from ttsolve.verify.cost import Charge, charges

MARK_WORDS = {0: "rather not", -1: "important not to", -2: "cannot"}


def charge_words(term: Term, charge: Charge) -> str:
    week, who, what = term.week, charge.professor or "", listed(charge.sections)
    day = "" if charge.day is None else day_name(week, charge.day)
    if charge.day is not None and charge.period is not None:
        time = Time(charge.day, charge.period)
        mark = MARK_WORDS[term.marks[who][time]]
        adjunct = " (an adjunct)" if who in term.adjuncts else ""
        return f'{who}{adjunct} has {what} on {time_name(week, time)}, marked "{mark}"'
    return {
        "day_off": f"{who} teaches on every day of the week",
        "first_and_last": f"{who} teaches both the first and the last period on {day}",
        "meeting_day": f"{who} teaches full time, but not on {day}, the meeting day",
        "two_in_a_row": f"{what} meets on two days in a row, from {day}",
        "three_in_a_row": f"{what} meets on three days in a row, from {day}",
        "over_capacity": f"{what} holds {count(charge.seats_over, 'student')} over its capacity",
    }[charge.name]


def charge_records(term: Term, timetable: Timetable) -> list[dict[str, object]]:
    """The charges as JSON has them, dearest first."""
    return [
        {
            "rule": charge.name,
            "cost": charge.amount,
            "professor": charge.professor,
            "sections": list(charge.sections),
            "day": None if charge.day is None else term.week.days[charge.day],
            "period": charge.period,
            "reason": charge_words(term, charge),
        }
        for charge in charges(term, timetable)
    ]

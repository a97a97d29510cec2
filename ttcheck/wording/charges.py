"""Each cost of a timetable in words: whose it is, and why."""

from ttcheck.constraints import KINDS
from ttcheck.data import Data
from ttcheck.wording.constraints import excess_words, noted
from ttcheck.wording.students import subgroups_named
from ttcheck.words import count, day_name, listed, time_codes, time_name
from ttsolve.constraints.pattern import Pattern
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Time
from ttsolve.verify.cost import Charge, charges

MARK_WORDS = {0: "rather not", -1: "important not to", -2: "cannot"}


def charge_words(data: Data, charge: Charge) -> str:
    term = data.term
    if charge.constraint is not None and charge.name in KINDS:
        excess = excess_words(term, charge.constraint, charge.excess, charge.day, charge.period)
        whose = f", for {subgroups_named(term, [charge.subgroup])}" if charge.subgroup else ""
        return f"{noted(data, charge.constraint)}, but the timetable has {excess}{whose}"
    if charge.course is not None and charge.subgroup is not None:
        students = subgroups_named(term, [charge.subgroup])
        reserve = ", and a reserve stands in" if charge.name == "alternate_given" else ""
        return f"{charge.course} is not given to {students}{reserve}"
    week, who, what = term.week, charge.professor or "", listed(charge.sections)
    day = "" if charge.day is None else day_name(week, charge.day)
    if charge.day is not None and charge.period is not None:
        time = Time(charge.day, charge.period)
        mark = MARK_WORDS[term.marks[who][time]]
        adjunct = " (an adjunct)" if who in term.adjuncts else ""
        return f'{who}{adjunct} has {what} on {time_name(week, time)}, marked "{mark}"'
    if isinstance(charge.constraint, Pattern):
        when = listed(time_codes(week, charge.times))
        doubt = "may clash with a fixed meeting" if charge.name != "pattern" else "has a weight"
        part = data.schedule.parts[charge.sections[0]] if data.schedule else None
        what = listed(section.title for section in part.sections) if part else what
        return f"{what} meets {when}, which {doubt}"
    return {
        "day_off": f"{who} teaches on every day of the week",
        "first_and_last": f"{who} teaches both the first and the last period on {day}",
        "meeting_day": f"{who} teaches full time, but not on {day}, the meeting day",
        "two_in_a_row": f"{what} meets on two days in a row, from {day}",
        "three_in_a_row": f"{what} meets on three days in a row, from {day}",
        "over_capacity": f"{what} holds {count(charge.seats_over, 'student')} over its capacity",
    }[charge.name]


def charge_records(data: Data, timetable: Timetable) -> list[dict[str, object]]:
    """The charges as JSON has them, dearest first."""
    term = data.term
    return [
        {
            "rule": charge.name,
            "cost": charge.amount,
            "professor": charge.professor,
            "sections": list(charge.sections),
            "day": None if charge.day is None else term.week.days[charge.day],
            "period": charge.period,
            "reason": charge_words(data, charge),
        }
        | _source(data, charge)
        for charge in charges(term, timetable)
    ]


def _source(data: Data, charge: Charge) -> dict[str, object]:
    """What the charge for one of the school's own constraints adds: its row, and who bears it."""
    constraint = charge.constraint
    if constraint is None or charge.name not in KINDS:
        return {}
    row = data.origin.constraint(constraint)
    record: dict[str, object] = {"file": row.file, "line": row.line, "excess": charge.excess}
    if constraint.who is not None:
        record[constraint.who.role] = constraint.who.name
    if charge.subgroup is not None:
        record["subgroup"] = charge.subgroup.name
    return record

"""Prices a timetable. Like the verifier, it shares no logic with the models."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Time

COST_NAMES = (
    "preference",
    "day_off",
    "first_and_last",
    "meeting_day",
    "two_in_a_row",
    "three_in_a_row",
    "over_capacity",
)


@dataclass(frozen=True)
class Charge:
    """One broken soft rule, and who bears it."""

    name: str
    amount: int
    professor: str | None = None
    sections: tuple[str, ...] = ()
    day: int | None = None
    period: int | None = None
    seats_over: int = 0


def charges(term: Term, timetable: Timetable) -> list[Charge]:
    found = [
        *_preferences(term, timetable),
        *_professors_weeks(term, timetable),
        *_days_in_a_row(term, timetable),
        *_seats_over(term, timetable),
    ]
    return sorted(found, key=lambda charge: -charge.amount)


def costs(term: Term, timetable: Timetable) -> dict[str, int]:
    totals = dict.fromkeys(COST_NAMES, 0)
    for charge in charges(term, timetable):
        totals[charge.name] += charge.amount
    return totals


def cost(term: Term, timetable: Timetable) -> int:
    return sum(costs(term, timetable).values())


def _preferences(term: Term, timetable: Timetable) -> Iterator[Charge]:
    busy: dict[tuple[str, Time], list[str]] = defaultdict(list)
    for section in term.sections:
        for person in section.staff:
            for time in timetable.times_of(section.name):
                busy[person, time].append(section.name)
    for (person, time), sections in busy.items():
        mark = term.marks.get(person, {}).get(time)
        if mark is None or (mark == -2 and not term.policy.soft_unavailable):
            continue
        factor = term.weights.adjunct_factor if person in term.adjuncts else 1
        amount = term.weights.preference * 10**-mark * factor
        yield Charge("preference", amount, person, tuple(sections), time.day, time.period)


def _professors_weeks(term: Term, timetable: Timetable) -> Iterator[Charge]:
    week, policy, weights = term.week, term.policy, term.weights
    for professor, sections in term.taught_by.items():
        times = {time for section in sections for time in timetable.times_of(section.name)}
        days = {time.day for time in times}
        if len(days) == len(week.days):
            yield Charge("day_off", weights.day_off, professor)
        for day in sorted(days):
            if Time(day, 1) in times and Time(day, week.periods) in times:
                yield Charge("first_and_last", weights.first_and_last, professor, day=day)
        full_time = sum(section.periods for section in sections) >= policy.full_time_periods
        if full_time and policy.meeting_day is not None and policy.meeting_day not in days:
            yield Charge("meeting_day", weights.meeting_day, professor, day=policy.meeting_day)


def _days_in_a_row(term: Term, timetable: Timetable) -> Iterator[Charge]:
    prices = {
        2: ("two_in_a_row", term.weights.two_in_a_row),
        3: ("three_in_a_row", term.weights.three_in_a_row),
    }
    for section in term.sections:
        days = sorted({time.day for time in timetable.times_of(section.name)})
        if section.lab or section.periods not in prices or len(days) != section.periods:
            continue
        if days[-1] - days[0] == section.periods - 1:
            name, amount = prices[section.periods]
            yield Charge(name, amount, section.professor, (section.name,), days[0])


def _seats_over(term: Term, timetable: Timetable) -> Iterator[Charge]:
    if not term.policy.soft_capacity:
        return
    for section in term.sections:
        over = timetable.enrolled[section.name] - section.capacity
        if over > 0 and section.capped and section.capacity > 0:
            price = term.weights.over_capacity_lab if section.lab else term.weights.over_capacity
            yield Charge(
                "over_capacity", over * price, section.professor, (section.name,), seats_over=over
            )

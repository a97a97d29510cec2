"""FET's constraints on teachers and students, as general kinds.

A type's name is whom it is about, `ActivityTag` if only some lessons count, and a key of `TYPES`.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from ttcheck.read.fet.school import Activity, School
from ttcheck.read.fet.stated import NotUnderstoodError, Stated
from ttcheck.read.files import limits
from ttsolve.constraints.early_start import EarlyStart
from ttsolve.constraints.max_days import MaxDays
from ttsolve.constraints.max_gaps import MaxGaps, MaxGapsPerDay
from ttsolve.constraints.max_in_a_row import MaxInARow
from ttsolve.constraints.max_per_day import MaxPerDay
from ttsolve.constraints.max_span import MaxSpan
from ttsolve.constraints.max_whole_days import MaxWholeDays
from ttsolve.constraints.min_days import MinDays
from ttsolve.constraints.min_per_day import MinPerDay
from ttsolve.constraints.min_rest import MinRest
from ttsolve.constraints.moves import MaxMoves, MaxMovesPerDay, TimeToMove
from ttsolve.constraints.not_at import NotAtTimes
from ttsolve.model.constraint import Constraint, Who
from ttsolve.model.monitors import Window
from ttsolve.model.term import Group

NAME = re.compile("(?P<who>Teachers|Teacher|StudentsSet|Students)(?P<tag>ActivityTag)?(?P<type>.+)")
_EXCEPTION = "Allow_One_Day_Exception_of_Plus_One"
_WHOLE_DAYS = {"Exclusive": 0} | {
    f"{word} day{'s' * (number > 1)} exception": number
    for number, word in enumerate(("One", "Two", "Three", "Four", "Five"), 1)
}


def _min_hours(x: Stated, days: tuple[Window, ...] | None, empty: str) -> Iterator[Constraint]:
    yield MinPerDay(limit=x.limit, days=days)
    if not x.flag(empty, default=x.type.startswith("Teacher")):
        days = x.real_days if empty == "Allow_Empty_Days" else days
        yield MinDays(limit=len(days or x.school.days), days=days)


def _resting_hours(x: Stated) -> int:
    """Each hour is watched on its own, so it may be at most the longest two real days."""
    return x.limit_field.number(most=4 * limits.PERIODS) if x.limit_field else x.limit


def _rest(x: Stated) -> Iterator[Constraint]:
    days = [*range(len(x.real_days or x.school.days)), *[0] * x.flag("Circular")]
    yield MinRest(limit=_resting_hours(x), nights=tuple(pairwise(days)), days=x.real_days)


def _midday_rest(x: Stated) -> Iterator[Constraint]:
    halves = tuple((day - 1, day) for day in range(1, len(x.school.days), 2))
    yield MinRest(limit=_resting_hours(x), nights=halves)


def _three_in_a_row(x: Stated) -> Iterator[Constraint]:
    days = x.school.week.by_day
    step = 2 if x.flag("Allow_Afternoon_Morning_Afternoon_Morning_Exception") else 1
    for first in range(0, len(days) - 3, step):
        yield MaxDays(limit=3, days=days[first : first + 4])


def _gaps_in_real_days(x: Stated) -> Iterator[Constraint]:
    yield MaxGapsPerDay(limit=x.limit, days=x.real_days, spare=x.flag(_EXCEPTION))


def _moves(place: str) -> dict[str, Callable[[Stated], Iterable[Constraint]]]:
    rooms = place == "Room"
    return {
        f"Max{place}ChangesPerWeek": lambda x: [MaxMoves(limit=x.limit, between_rooms=rooms)],
        f"Max{place}ChangesPerDay": lambda x: [MaxMovesPerDay(limit=x.limit, between_rooms=rooms)],
        f"Max{place}ChangesPerRealDay": lambda x: [
            MaxMovesPerDay(limit=x.limit, between_rooms=rooms, days=x.real_days)
        ],
        f"MinGapsBetween{place}Changes": lambda x: [TimeToMove(limit=x.limit, between_rooms=rooms)],
    }


TYPES: dict[str, Callable[[Stated], Iterable[Constraint]]] = {
    "NotAvailableTimes": lambda x: [NotAtTimes(at=x.times)] if x.times else [],
    "MaxHoursDaily": lambda x: [MaxPerDay(limit=x.limit, once=not x.hard)],
    "MaxHoursDailyRealDays": lambda x: [
        MaxPerDay(limit=x.limit, days=x.real_days, once=not x.hard)
    ],
    "MaxHoursDailyInInterval": lambda x: [MaxPerDay(limit=x.limit, at=x.interval, once=not x.hard)],
    "MaxHoursContinuously": lambda x: [MaxInARow(limit=x.limit, once=not x.hard)],
    "MinHoursDaily": lambda x: _min_hours(x, None, "Allow_Empty_Days"),
    "MinHoursDailyRealDays": lambda x: _min_hours(x, x.real_days, "Allow_Empty_Days"),
    "MinHoursPerMorning": lambda x: _min_hours(x, x.mornings, "Allow_Empty_Mornings"),
    "MinHoursPerAfternoon": lambda x: _min_hours(x, x.afternoons, "Allow_Empty_Afternoons"),
    "MaxDaysPerWeek": lambda x: [MaxDays(limit=x.limit)],
    "MaxRealDaysPerWeek": lambda x: [MaxDays(limit=x.limit, days=x.real_days)],
    "MaxMorningsPerWeek": lambda x: [MaxDays(limit=x.limit, days=x.mornings)],
    "MaxAfternoonsPerWeek": lambda x: [MaxDays(limit=x.limit, days=x.afternoons)],
    "IntervalMaxDaysPerWeek": lambda x: [MaxDays(limit=x.limit, at=x.interval)],
    "MaxThreeConsecutiveDays": _three_in_a_row,
    "MinDaysPerWeek": lambda x: [MinDays(limit=x.limit)],
    "MinRealDaysPerWeek": lambda x: [MinDays(limit=x.limit, days=x.real_days)],
    "MinMorningsPerWeek": lambda x: [MinDays(limit=x.limit, days=x.mornings)],
    "MinAfternoonsPerWeek": lambda x: [MinDays(limit=x.limit, days=x.afternoons)],
    "MaxGapsPerWeek": lambda x: [MaxGaps(limit=x.limit)],
    "MaxGapsPerDay": lambda x: [MaxGapsPerDay(limit=x.limit)],
    "MaxGapsPerRealDay": _gaps_in_real_days,
    "MaxZeroGapsPerAfternoon": lambda x: [MaxGapsPerDay(limit=0, days=x.afternoons)],
    "EarlyMaxBeginningsAtSecondHour": lambda x: [EarlyStart(limit=x.limit)],
    "MorningsEarlyMaxBeginningsAtSecondHour": lambda x: [
        EarlyStart(limit=x.limit, days=x.mornings)
    ],
    "AfternoonsEarlyMaxBeginningsAtSecondHour": lambda x: [
        EarlyStart(limit=x.limit, days=x.afternoons)
    ],
    "MaxSpanPerDay": lambda x: [MaxSpan(limit=x.limit, spare=x.flag(_EXCEPTION))],
    "MaxSpanPerRealDay": lambda x: [
        MaxSpan(limit=x.limit, spare=x.flag(_EXCEPTION), days=x.real_days)
    ],
    "MinRestingHours": _rest,
    "MinRestingHoursBetweenMorningAndAfternoon": _midday_rest,
    **_moves("Building"),
    **_moves("Room"),
}


class People:
    """The teachers and students who have activities.

    Subgroups with the same activities, in the same constrained students sets, are one group.
    """

    def __init__(self, school: School, stated: Iterable[Stated]) -> None:
        self.school = school
        self.activities: dict[Who, list[Activity]] = defaultdict(list)
        taken, constrained = defaultdict(list), defaultdict(list)
        for activity in school.activities.values():
            for teacher in activity.teachers:
                self.activities[Who("professor", teacher)].append(activity)
            for subgroup in activity.subgroups:
                taken[subgroup].append(activity)
        named = (x.element.get("Students") for x in stated if x.type.startswith("StudentsSet"))
        for name in dict.fromkeys(named):
            for subgroup in school.subgroups.get(name, ()):
                constrained[subgroup].append(name)
        alike = defaultdict(list)
        for subgroup in filter(taken.__contains__, school.sets):
            alike[tuple(taken[subgroup]), tuple(constrained[subgroup])].append(subgroup)
        # A group is named after the students set that it makes up, or else its first subgroup.
        whole = {subgroups: name for name, subgroups in school.subgroups.items()}
        self.subgroups = {whole.get(frozenset(x), x[0]): x for x in alike.values()}
        self._group_of = {one: name for name, some in self.subgroups.items() for one in some}
        for name, subgroups in self.subgroups.items():
            self.activities[Who("group", name)] = taken[subgroups[0]]

    def groups(self) -> tuple[Group, ...]:
        return tuple(
            Group(name, 1, tuple(activity.name for activity in self.activities[Who("group", name)]))
            for name in self.subgroups
        )

    def meant(self, stated: Stated, scope: str) -> list[Who]:
        if scope == "Teacher":
            return [who for who in [Who("professor", stated.teacher)] if who in self.activities]
        if scope == "StudentsSet":
            inside = self.school.subgroups[stated.students] & self._group_of.keys()
            return [Who("group", name) for name in sorted({self._group_of[x] for x in inside})]
        role = "professor" if scope == "Teachers" else "group"
        return [who for who in self.activities if who.role == role]

    def constraints(self, stated: Stated) -> Iterator[Constraint]:
        """One for each person. A weight is how many of FET's subgroups each stands for."""
        name = NAME.fullmatch(stated.type)
        if name is None or name["type"] not in TYPES:
            raise NotUnderstoodError
        forms = list(TYPES[name["type"]](stated))
        tagged = set(stated.tagged(stated.element.need("Activity_Tag"))) if name["tag"] else None
        for who in self.meant(stated, name["who"]):
            own = self.activities[who]
            sections = None if tagged is None else tuple(x.name for x in own if x in tagged)
            weight = len(self.subgroups[who.name]) if who.role == "group" else 1
            if sections != ():
                yield from (replace(x, who=who, sections=sections, weight=weight) for x in forms)

    def of_the_mode(self) -> Iterator[Constraint]:
        """What the file's mode holds people to, with no constraint that says so."""
        if self.school.mode == "Mornings_Afternoons":
            yield from self._whole_days()
        elif self.school.mode == "Block_Planning":
            # FET's hours are the blocks, and a student has one activity in each.
            blocks = tuple(zip(*self.school.week.by_day, strict=True))
            for name in self.subgroups:
                who, source = Who("group", name), self.school.root.start
                yield MaxPerDay(who=who, limit=1, days=blocks, source=source)

    def _whole_days(self) -> Iterator[Constraint]:
        """On how many days each teacher may work both the morning and the afternoon."""
        school = self.school
        excepted = {
            teacher.text: (number, teacher)
            for number, days in enumerate(("One_Day", "Two_Days", "Three_Days"), 1)
            for teacher in school.root.listed(f"Exception_Teachers_{days}_List", "Teacher")
        }
        for who in (who for who in self.activities if who.role == "professor"):
            element = school.teachers[who.name]
            field = element.find("Mornings_Afternoons_Behavior")
            if field is None and school.variant in ("ma", "morocco"):
                limit, element = excepted.get(who.name, (0, element))
            elif field is None or field.text == "Unrestricted":
                continue
            elif field.text in _WHOLE_DAYS:
                limit = _WHOLE_DAYS[field.text]
            else:
                raise field.bad(f'FET has no mornings-afternoons behavior "{field.text[:40]}"')
            yield MaxWholeDays(who=who, limit=limit, source=element.start)

"""FET's constraints on activities, as general kinds."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, combinations, islice

from ttcheck.read.fet.school import Activity
from ttcheck.read.fet.stated import NotUnderstoodError, Stated
from ttcheck.read.files import limits
from ttsolve.constraints.before import Before
from ttsolve.constraints.consecutive import Consecutive
from ttsolve.constraints.days_between import MaxDaysBetween, MinDaysBetween
from ttsolve.constraints.max_at_once import MaxAtOnce
from ttsolve.constraints.max_lessons import MaxLessons
from ttsolve.constraints.max_rooms import MaxRooms
from ttsolve.constraints.min_at_once import MinAtOnce
from ttsolve.constraints.not_at import NotAtTimes
from ttsolve.constraints.occupied import MaxDaysOccupied, MaxOccupied, MinOccupied
from ttsolve.constraints.periods_between import PeriodsBetween
from ttsolve.constraints.same_day import AdjacentIfSameDay, BeforeIfSameDay, SameDay
from ttsolve.constraints.same_start import SamePeriod, SameStart
from ttsolve.constraints.starts_at import StartsAt
from ttsolve.constraints.stay_in_room import StayInRoom
from ttsolve.model.constraint import Constraint, Who
from ttsolve.model.week import Time

_Pairs = tuple[tuple[str, str], ...]


def _within(x: Stated) -> Iterator[Constraint]:
    if outside := frozenset(x.school.week.times) - x.times:
        yield NotAtTimes(sections=x.sections, at=outside)


def _starts(x: Stated) -> Iterator[Constraint]:
    yield StartsAt(sections=x.sections, at=x.times)


def _start(x: Stated) -> Iterator[Constraint]:
    yield StartsAt(sections=x.sections, at=x.start)


def _min_days(x: Stated) -> Iterator[Constraint]:
    if x.sections[1:]:
        yield MinDaysBetween(sections=x.sections, limit=x.limit, days_joined=x.days_joined)


def hard_at_any_weight(x: Stated) -> Iterator[Constraint]:
    """What FET holds to even where it breaks a constraint of min days between activities."""
    if x.type == "MinDaysBetweenActivities" and not x.hard:
        if x.sections[2:]:
            yield MaxLessons(sections=x.sections, limit=2, days=x.real_days)
        if x.sections[1:] and x.flag("Consecutive_If_Same_Day"):
            yield AdjacentIfSameDay(sections=x.sections, days_joined=x.days_joined)


def _consecutive(x: Stated, count: int, *, in_order: bool = False) -> Iterator[Constraint]:
    if len(x.sections) == count:
        yield Consecutive(sections=x.sections, in_order=in_order, across=x.school.week.blocked)


def _ends_day(x: Stated) -> Iterator[Constraint]:
    others = x.school.activities.values()
    if pairs := _pairs(others, x.activities, _share_students):
        yield BeforeIfSameDay(sections=_members(pairs), pairs=pairs)


def _tag_gaps(x: Stated) -> Iterator[Constraint]:
    first, second = (x.tagged(x.element.need(f"{n}_Activity_Tag")) for n in ("First", "Second"))

    def concerns(one: Activity, other: Activity) -> bool:
        if x.type.startswith("Students"):
            shared = one.subgroups & other.subgroups
            named = x.school.subgroups[x.students] if "Set" in x.type else shared
        else:
            shared = frozenset(one.teachers).intersection(other.teachers)
            named = shared if x.type.startswith("Teachers") else frozenset([x.teacher])
        return not shared.isdisjoint(named)

    if pairs := _pairs(first, second, concerns):
        yield PeriodsBetween(sections=_members(pairs), pairs=pairs, limit=x.limit, in_order=True)


def _tags_apart(x: Stated) -> Iterator[Constraint]:
    tagged = map(x.tagged, x.element.all("Activity_Tag"))
    each = (_pairs(*two, _could_overlap) for two in combinations(tagged, 2))
    if pairs := _to_the_limit(chain.from_iterable(each)):
        yield PeriodsBetween(sections=_members(pairs), pairs=pairs, limit=0)


def _max_touching(x: Stated) -> Iterator[Constraint]:
    """An activity counts if any of its hours is selected, which its start decides."""
    starts = defaultdict(set)
    for duration in {activity.duration for activity in x.activities}:
        starts[duration] = {
            Time(day, period - back) for day, period in x.times for back in range(duration)
        } & {run[0] for run in x.school.week.runs(duration)}
    window = set().union(*starts.values())
    for duration, own in starts.items():
        if any(run[0] in window - own for run in x.school.week.runs(duration)):
            raise NotUnderstoodError
    if window:
        yield MaxLessons(sections=x.sections, limit=x.limit, days=(tuple(sorted(window)),))


def _room_closed(x: Stated) -> Iterator[Constraint]:
    if x.times:
        sections = x.sections if x.type.startswith("Teacher") else None
        yield NotAtTimes(who=Who("room", x.room), sections=sections, at=x.times)


def _pairs(
    ones: Iterable[Activity], others: list[Activity], bound: Callable[[Activity, Activity], bool]
) -> _Pairs:
    pairs = ((a.name, b.name) for a in ones for b in others if a is not b and bound(a, b))
    return _to_the_limit(pairs)


def _to_the_limit(pairs: Iterable[tuple[str, str]]) -> _Pairs:
    """One past the limit is enough for the file to be refused."""
    return tuple(islice(pairs, limits.PAIRS + 1))


def _members(pairs: _Pairs) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for pair in pairs for name in pair))


def _share_students(one: Activity, other: Activity) -> bool:
    return not one.subgroups.isdisjoint(other.subgroups)


def _could_overlap(one: Activity, other: Activity) -> bool:
    return not _share_students(one, other) and set(one.teachers).isdisjoint(other.teachers)


TYPES: dict[str, Callable[[Stated], Iterable[Constraint]]] = {
    "ActivityPreferredStartingTime": _start,
    "ActivityPreferredDay": _start,
    **{
        f"{which}Preferred{what}": read
        for which in ("Activity", "Activities", "Subactivities")
        for what, read in (("StartingTimes", _starts), ("TimeSlots", _within))
    },
    "MinDaysBetweenActivities": _min_days,
    "MaxDaysBetweenActivities": lambda x: [
        MaxDaysBetween(sections=x.sections, limit=x.limit, days_joined=x.days_joined)
    ],
    "MinGapsBetweenActivities": lambda x: (
        [PeriodsBetween(sections=x.sections, limit=x.limit)] if x.limit else []
    ),
    "ActivitiesSameStartingTime": lambda x: [SameStart(sections=x.sections)],
    "ActivitiesSameStartingHour": lambda x: [SamePeriod(sections=x.sections)],
    "ActivitiesSameStartingDay": lambda x: [SameDay(sections=x.sections)],
    "ActivitiesNotOverlapping": lambda x: [MaxAtOnce(sections=x.sections, limit=1)],
    "ActivityTagsNotOverlapping": _tags_apart,
    "TwoActivitiesConsecutive": lambda x: _consecutive(x, 2, in_order=True),
    "TwoActivitiesGrouped": lambda x: _consecutive(x, 2),
    "ThreeActivitiesGrouped": lambda x: _consecutive(x, 3),
    "TwoActivitiesOrdered": lambda x: [Before(sections=x.sections)] if x.sections[1:] else [],
    "TwoActivitiesOrderedIfSameDay": lambda x: [BeforeIfSameDay(sections=x.sections)],
    "ActivityEndsStudentsDay": _ends_day,
    "ActivitiesEndStudentsDay": _ends_day,
    **{
        f"{who}MinGapsBetweenOrderedPairOfActivityTags": _tag_gaps
        for who in ("Students", "StudentsSet", "Teachers", "Teacher")
    },
    "ActivitiesMaxSimultaneousInSelectedTimeSlots": lambda x: [
        MaxAtOnce(sections=x.sections, limit=x.limit, at=x.times)
    ],
    "ActivitiesMinSimultaneousInSelectedTimeSlots": lambda x: [
        MinAtOnce(
            sections=x.sections, limit=x.limit, at=x.times, unless_empty=x.flag("Allow_Empty_Slots")
        )
    ],
    "ActivitiesOccupyMaxTimeSlotsFromSelection": lambda x: [
        MaxOccupied(sections=x.sections, limit=x.limit, at=x.times)
    ],
    "ActivitiesOccupyMinTimeSlotsFromSelection": lambda x: [
        MinOccupied(sections=x.sections, limit=x.limit, at=x.times)
    ],
    "MaxTotalActivitiesFromSetInSelectedTimeSlots": _max_touching,
    "ActivitiesMaxInATerm": lambda x: [
        MaxLessons(sections=x.sections, limit=x.limit, days=x.terms)
    ],
    "ActivitiesOccupyMaxTerms": lambda x: [
        MaxDaysOccupied(sections=x.sections, limit=x.limit, days=x.terms)
    ],
    "ActivitiesOccupyMaxDifferentRooms": lambda x: [MaxRooms(sections=x.sections, limit=x.limit)],
    "ActivitiesSameRoomIfConsecutive": lambda x: [StayInRoom(sections=x.sections)],
    "RoomNotAvailableTimes": _room_closed,
    "TeacherRoomNotAvailableTimes": _room_closed,
}

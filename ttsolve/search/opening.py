"""The first full draft: what an earlier timetable offers is kept, and the rest added greedily."""

from collections import defaultdict
from math import ceil

from ttsolve.budget import Budget
from ttsolve.model.term import Group
from ttsolve.model.timetable import Timetable
from ttsolve.search.draft import Draft
from ttsolve.search.events import Event
from ttsolve.search.masks import slots
from ttsolve.search.reseating import clash_cost
from ttsolve.search.retiming import place
from ttsolve.search.students import Cohort, Option, Roll

_HOMING = 0.1  # draws a meeting back to its earlier time, where nothing else decides


def open_draft(draft: Draft, start: Timetable, budget: Budget) -> bool:
    """Whether it finished within the budget."""
    for event in draft.events:
        _keep_times(draft, event, start)
    _keep_lab_rooms(draft, start)
    _keep_cohorts(draft, start)
    for group in draft.term.groups:
        left = group.size - sum(cohort.size for cohort in draft.cohorts[group.name])
        for size in even_sizes(draft, group, left):
            draft.add_cohort(group, size)
    _seat_all(draft, budget)
    for event in sorted(draft.events, key=_freedom):
        if not budget.spent:
            place(event, draft.random)
    return not budget.spent


def even_sizes(draft: Draft, group: Group, students: int) -> list[int]:
    """Some of a group's students in as few cohorts as the sections can hold, smallest first."""
    largest = min(
        (
            max(min(roll.seats for roll in option.rolls) for option in choice)
            for choice in draft.choices[group.name]
            if len(choice) > 1
        ),
        default=group.size,
    )
    count = ceil(students / largest)
    return [(students + number) // count for number in range(count)]


def _keep_times(draft: Draft, event: Event, start: Timetable) -> None:
    earlier = draft.grid.mask(time for s in event.sections for time in start.times_of(s.name))
    for slot in slots(earlier):
        event.reluctance[slot] -= _HOMING
    while earlier and not event.placed:
        places = event.places(event.mask, event.reluctance)
        kept = [piece for _, piece in places if not piece & ~earlier]
        if not kept:
            break
        event.move_to(event.mask | kept[0])


def _keep_lab_rooms(draft: Draft, start: Timetable) -> None:
    for name, lab in draft.lab_rooms.items():
        for meeting in start.meetings_of(name)[:1]:
            room = draft.term.room.get(meeting.room or "")
            if room is not None and room.capacity in lab.needs:
                lab.change_to(room.capacity)


def _keep_cohorts(draft: Draft, start: Timetable) -> None:
    left = {group.name: group.size for group in draft.term.groups}
    for subgroup in start.subgroups:
        if size := min(subgroup.size, left.get(subgroup.group, 0)):
            left[subgroup.group] -= size
            cohort = draft.add_cohort(draft.term.group[subgroup.group], size)
            for number, choice in enumerate(cohort.choices):
                for option in choice:
                    if all(roll.section.name in subgroup.sections for roll in option.rolls):
                        cohort.take(number, option)


def _seat_all(draft: Draft, budget: Budget) -> None:
    """Largest first, and so that few pairs of sections share students: those must not overlap."""
    cohorts = [cohort for cohorts in draft.cohorts.values() for cohort in cohorts]
    draft.random.shuffle(cohorts)
    sharing: dict[Roll, set[Roll]] = defaultdict(set)
    for cohort in sorted(cohorts, key=lambda cohort: -cohort.size):
        if budget.spent:
            return
        rolls = {roll for option in cohort.taken.values() for roll in option.rolls}
        for number, choice in enumerate(cohort.choices):
            if number not in cohort.taken:
                option = (
                    choice[0] if len(choice) == 1 else _best(draft, cohort, number, rolls, sharing)
                )
                cohort.take(number, option)
                rolls.update(option.rolls)
        for roll in rolls:
            sharing[roll] |= rolls


def _best(
    draft: Draft, cohort: Cohort, number: int, rolls: set[Roll], sharing: dict[Roll, set[Roll]]
) -> Option:
    busy = cohort.busy_without(number)
    return min(
        cohort.choices[number],
        key=lambda option: (
            max(0, cohort.size - option.spare),
            clash_cost(cohort, option, busy),
            sum(len(rolls - sharing[roll]) for roll in option.rolls),
            sum(len(roll.cohorts) for roll in option.rolls),
            draft.random.random(),
        ),
    )


def _freedom(event: Event) -> float:
    """Few places and many rivals make an event hard to place late."""
    if event.placed:
        return 0
    places = len(event.places(event.mask, event.reluctance))
    return places / (1 + sum(len(r.users) / r.limit for r in event.uses))

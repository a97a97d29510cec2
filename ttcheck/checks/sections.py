"""A section, or a link, that has no place in the week."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ttcheck.checks.cache import CheckCache
from ttcheck.checks.clashes import DOUBLE_BOOKED
from ttcheck.checks.domains import Grid
from ttcheck.checks.limits import Limit
from ttcheck.checks.openings import Event, Openings, sections_of
from ttcheck.checks.proof import (
    Proof,
    joined_reasons,
    mandates_in,
    named,
    room_closures_in,
    times_text,
)
from ttcheck.words import count, day_name, listed, time_name
from ttsolve.model import facts as f
from ttsolve.model.week import Time


class _Fault(NamedTuple):
    rule: str
    predicate: str  # follows the name of the section
    help: str
    limits: list[Limit]
    times: int = -1  # those that matter
    open_times: Sequence[Time] | None = None


def unplaceable_alone(cache: CheckCache) -> Iterator[Proof]:
    return _unplaceable(cache.alone)


def unplaceable_together(cache: CheckCache) -> Iterator[Proof]:
    return _unplaceable(cache.together)


def _unplaceable(openings: Openings) -> Iterator[Proof]:
    for event in openings.events:
        if event.domain is not None:
            continue
        fault = _fault(openings, event)
        first, *linked = sections = sections_of(fault.limits)
        subject = f"{first.name}, linked to {named(linked)}," if linked else first.name
        causes = _causes(openings.grid, fault.limits, fault.times)
        facts = openings.facts(fault.limits)
        mandated, closures = mandates_in(facts), frozenset(room_closures_in(facts))
        suspects: list[f.Fact] = [fact for fact in facts if isinstance(fact, f.Unavailable)]
        suspects += [f.Linked(s.name) for s in event.sections] if linked else [f.Meets(first.name)]
        yield Proof(
            fault.rule,
            f"{subject} {fault.predicate}" + (f": {causes}" if causes else ""),
            fault.help + (", or undo the link" if linked else ""),
            [section.name for section in sections],
            facts,
            suspects=[] if mandated else suspects,
            alike=None if mandated else (fault.predicate, closures or causes or first.course),
            open_times=fault.open_times,
        )


def _fault(openings: Openings, event: Event) -> _Fault:
    grid = openings.grid
    # A limit that says nothing goes first, so that no section of a link is kept without need.
    limits = openings.minimal_limits(
        [Limit(None), *event.limits],
        lambda required: required.periods > 0 and not grid.domain(required),
    )
    required = openings.requirements(limits)
    mandates = [limit.due for limit in limits if limit.due]
    in_lessons = bool(required.lengths or required.choices is not None) or (
        required.lab and not any(section.lab for section in sections_of(limits))
    )
    if mandates and not required.closed and not in_lessons:
        return _impossible_mandates(openings, event, limits)
    if len(mandates) == 1:
        (when,) = mandates
        due = required.due or grid.days[when.day]
        if not due & ~required.closed:
            resource = limits[-1].resource if when.period else None
            return _Fault(
                DOUBLE_BOOKED[resource.kind] if resource else "mandate-at-closed-time",
                f"is mandated on {time_name(grid.week, when)}, but cannot meet then",
                "move or remove the mandate, or open that time",
                limits,
                due,
            )
    if in_lessons:
        return _lessons_do_not_fit(openings, limits)
    return (
        _no_run(openings, limits)
        if required.lab and required.periods > 1
        else _too_few(openings, event, limits)
    )


def _impossible_mandates(openings: Openings, event: Event, limits: list[Limit]) -> _Fault:
    week, required = openings.term.week, openings.requirements(limits)
    mandates = list(dict.fromkeys(limit.due for limit in limits if limit.due))
    if required.lab and required.periods > 1:
        return _Fault(
            "lab-mandates-apart",
            f"is mandated at {listed(map(week.code, mandates))}, but a lab is one run of"
            f" {count(required.periods, 'period')} with no break inside,"
            " and no such run covers that",
            "put the mandates within one run, on one side of any break",
            limits,
        )
    day, meetings = Counter(when.day for when in mandates).most_common(1)[0]
    if meetings > required.per_day and not required.lab:
        limits = limits + [x for x in event.limits if x.due and x.due.period and x.due.day == day]
        mandated = openings.requirements(limits).due.bit_count()
        return _Fault(
            "mandates-on-one-day",
            f"is mandated {_times(mandated)} on {day_name(week, day)},"
            f" but may meet only {_times(required.per_day)} a day",
            "move a mandate to another day, or raise max_per_day",
            limits,
        )
    limits = limits + [limit for limit in event.limits if limit.due]
    return _Fault(
        "too-many-mandates",
        f"has {count(required.periods, 'period')}, too few for its mandates at "
        + listed(dict.fromkeys(week.code(limit.due) for limit in limits if limit.due)),
        "remove a mandate, or correct the periods",
        limits,
    )


def _lessons_do_not_fit(openings: Openings, limits: list[Limit]) -> _Fault:
    grid, required = openings.grid, openings.requirements(limits)
    mandates = listed(grid.week.code(limit.due) for limit in limits if limit.due)
    covering = f", covering {mandates}" if mandates else ""
    predicate = f"needs {required.periods:,} periods in a row{covering}, but no such run is open"
    advice = "open more times, or split the lesson"
    if required.choices is not None:
        predicate, advice = f"has no choice of time left{covering}", "allow it another time"
    elif lengths := required.lengths:
        short = next(
            (
                f"there is room for only {count(places, 'lesson')} of {count(length, 'period')}"
                for number, length in enumerate(lengths, 1)
                if (places := grid.places(required, length)) < number
            ),
            "they do not fit the week",
        )
        predicate = (
            f"needs lessons of {'+'.join(map(str, lengths))} periods,"
            f" at most {required.lessons_a_day} a day{covering}, but {short}"
        )
        advice = "open more times, split a lesson, or raise max_per_day"
    return _Fault("lessons-do-not-fit", predicate, "move a mandate" if mandates else advice, limits)


def _no_run(openings: Openings, limits: list[Limit]) -> _Fault:
    grid, required = openings.grid, openings.requirements(limits)
    needs = f"needs {required.periods:,} periods in a row"
    if not grid.runs(required.periods):
        longest = max(n for n in range(1, grid.week.periods + 1) if grid.runs(n))
        return _Fault(
            "lab-too-long",
            f"{needs}, but the longest run with no break inside is {longest}",
            "shorten the lab, or make it two",
            limits,
        )
    if required.periods > required.per_day:
        return _Fault(
            "link-joins-lab-and-lecture",
            f"cannot be both a lab that {needs}"
            f" and a lecture held {_times(required.per_day)} a day",
            "raise the lecture's max_per_day",
            limits,
        )
    mandates = listed(grid.week.code(limit.due) for limit in limits if limit.due)
    return _Fault(
        "lab-has-no-run",
        needs + (f" that cover {mandates}" if mandates else "") + ", but no such run is open",
        "move the mandate" if mandates else f"open {required.periods} periods in a row",
        limits,
    )


def _too_few(openings: Openings, event: Event, limits: list[Limit]) -> _Fault:
    grid = openings.grid
    if openings.requirements(limits).closed:
        # The message gives the true figure, so it rests on more than the least that would do.
        left = sum(grid.openings(event.required))
        limits = openings.limits_behind(
            sections_of(limits)[0], lambda x: sum(grid.openings(x)) <= left
        )
    required = openings.requirements(limits)
    by_day, times = grid.openings(required), sum(grid.days) & ~required.closed
    needs = f"needs {count(required.periods, 'period')}"
    if times.bit_count() < required.periods:
        left_open = (
            f"only {times_text(grid, times)} can be used" if times else "no time is open to it"
        )
        return _Fault(
            "too-few-times",
            f"{needs}, but {left_open}",
            "open more times, or cut its periods",
            limits,
            open_times=grid.times(times),
        )
    days = [day_name(grid.week, day) for day, meetings in enumerate(by_day) if meetings]
    where = f"can use only {listed(days)}"
    if len(days) == len(grid.days):
        where = f"the week has {count(len(days), 'day')}"
    return _Fault(
        "too-few-days",
        f"{needs} and meets at most {_times(required.per_day)} a day, but {where}"
        + (f", with room for {sum(by_day)}" if required.per_day > 1 else ""),
        ("free a time on another day" if required.closed else "cut its periods")
        + ", or raise max_per_day",
        limits,
    )


def _causes(grid: Grid, limits: list[Limit], among: int) -> str:
    """Who or what closes which times."""
    closed: dict[str, int] = defaultdict(int)
    for limit in limits:
        if limit.closed:
            closed[_cause(limit)] |= limit.closed & among
    return joined_reasons([f"{cause} {times_text(grid, times)}" for cause, times in closed.items()])


def _cause(limit: Limit) -> str:
    if resource := limit.resource:
        occupants = [occupant.section for occupant in limit.occupants]
        if resource.kind == "rooms" and limit.section:
            rooms = resource.rooms([limit.section, *occupants])
            return f"{named(occupants)} must have the {rooms} during"
        if resource.kind == "limit":
            return f"{named(occupants)} must use up {resource.subject} during"
        return f"{resource.subject} must be in {named(occupants)} during"
    if constraint := limit.constraint:
        whose = f" for {constraint.who.name}" if constraint.who else ""
        return f"{constraint.kind}{whose} rules out"
    match limit.facts[-1]:
        case f.Blocked():
            return "the settings block"
        case f.Unavailable(professor):
            return f"{professor} cannot teach during"
        case f.NotAt(section):
            return f"{section}'s not_at rules out"
    return "every room that it may use is closed during"


def _times(meetings: int) -> str:
    return {1: "once", 2: "twice"}.get(meetings, f"{meetings} times")

"""Which meetings of a section make up each of its lessons."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ttsolve.model.term import Section, Term
from ttsolve.model.timetable import Meeting, Timetable
from ttsolve.model.week import Time

_Run = Sequence[Meeting]


def with_lessons(term: Term, timetable: Timetable) -> Timetable:
    """The timetable with its lessons numbered. Numbers that are given stay, if they fit."""
    numbers: dict[Meeting, int] = {}
    for section in term.sections:
        if not (meetings := timetable.meetings_of(section.name)):
            continue
        labels = [meeting.lesson or -number for number, meeting in enumerate(meetings, 1)]
        given = sorted(map(labels.count, set(labels)))
        if section.placements or len(section.lessons) == 1:
            runs: Sequence[_Run] = [meetings] if len(given) > 1 else []
        elif given == sorted(section.lessons):
            runs = []
        else:
            runs = (
                _cut(term, section, meetings, section.max_per_day)
                or _cut(term, section, meetings, len(meetings))
                or [[meeting] for meeting in meetings]
            )
        numbers |= {meeting: number for number, run in enumerate(runs, 1) for meeting in run}
    if not numbers:
        return timetable
    numbered = (replace(m, lesson=numbers[m]) if m in numbers else m for m in timetable.meetings)
    return replace(timetable, meetings=tuple(numbered))


def _cut(term: Term, section: Section, meetings: _Run, daily_limit: int) -> list[_Run] | None:
    """A way to cut the meetings into lessons of the section's lengths, if there is one."""
    if len(meetings) != section.periods:
        return None
    seen = set()
    # Each: the lessons so far, the lengths that are left, and the lessons on the last one's day.
    stack: list[tuple[list[_Run], Counter[int], int]] = [([], Counter(section.lessons), 0)]
    while stack:
        runs, left, today = stack.pop()
        if not left:
            return runs
        done = sum(map(len, runs))
        today = today + 1 if runs and runs[-1][0].time.day == meetings[done].time.day else 1
        for length in sorted(left) if today <= daily_limit else ():
            run, rest = meetings[done : done + length], left - Counter([length])
            state = frozenset(rest.items()), today
            if state not in seen and is_unbroken(term, run) and len({m.room for m in run}) == 1:
                seen.add(state)
                stack.append(([*runs, run], rest, today))
    return None


def is_unbroken(term: Term, run: _Run) -> bool:
    return all(neighbours(term, run[n].time, run[n + 1].time) for n in range(len(run) - 1))


def neighbours(term: Term, earlier: Time, later: Time) -> bool:
    return (
        earlier.day == later.day
        and earlier.period + 1 == later.period
        and earlier.period not in term.week.breaks_after
    )

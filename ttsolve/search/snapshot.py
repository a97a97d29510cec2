"""A draft as it stood at one moment, and the timetable that it stands for."""

from collections import Counter

from ttsolve.model.timetable import Subgroup, Timetable
from ttsolve.search.draft import Draft
from ttsolve.search.masks import slots
from ttsolve.search.naming import with_rooms
from ttsolve.search.students import Cohort, Roll


def harm(draft: Draft) -> tuple[int, int, int]:
    """Orders drafts: by faults, then those that stop a whole section, then students let down."""
    crowded = [-fault.spare for fault in draft.faults if isinstance(fault, Roll)]
    booked = [fault[0] for fault in draft.faults if isinstance(fault, tuple)]
    students = crowded + [cohort.size for cohort in booked if isinstance(cohort, Cohort)]
    return len(draft.faults), len(draft.faults) - len(students), sum(students)


class Snapshot:
    """Cheap to take, since most are soon bettered."""

    def __init__(self, draft: Draft) -> None:
        self.faults = len(draft.faults)
        self.harm = harm(draft)
        self._draft = draft
        self._masks = [event.mask for event in draft.events]
        self._lab_sizes = {name: lab.size for name, lab in draft.lab_rooms.items()}
        self._cohorts = [
            (cohort.group, cohort.size, tuple(cohort.taken.values()))
            for cohorts in draft.cohorts.values()
            for cohort in cohorts
        ]

    def timetable(self, start: Timetable) -> Timetable:
        draft = self._draft
        times = {
            section.name: [draft.grid.times[slot] for slot in slots(mask)]
            for event, mask in zip(draft.events, self._masks, strict=True)
            for section in event.sections
        }
        return Timetable(with_rooms(draft.term, times, self._lab_sizes, start), self._subgroups())

    def _subgroups(self) -> tuple[Subgroup, ...]:
        sizes: Counter[tuple[str, tuple[str, ...]]] = Counter()
        for group, size, options in self._cohorts:
            taken = {r.section.course: r.section.name for option in options for r in option.rolls}
            sizes[group.name, tuple(taken[course] for course in group.courses)] += size
        numbers: Counter[str] = Counter()
        subgroups = []
        for (name, sections), size in sizes.items():
            numbers[name] += 1
            subgroups.append(Subgroup(name, f"{name}.{numbers[name]}", size, sections))
        return tuple(subgroups)

"""The measures of a window, each as the literals that it counts."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate

from ttsolve.linear.builder import Literal
from ttsolve.linear.logic import Logic, Sum, count, total
from ttsolve.model.facts import Fact
from ttsolve.model.monitors import Lessons, Measure, Window, Windows
from ttsolve.model.week import Time

Takes = Mapping[str, Literal] | None  # a student's sections; None is all of them


class Week:
    """When some lessons keep one resource, or one student, busy."""

    def __init__(self, logic: Logic, lessons: Lessons, takes: Takes) -> None:
        self.logic = logic
        names = (name for name in lessons.sections if takes is None or name in takes)
        self._taken = {name: logic.true if takes is None else takes[name] for name in names}
        self._meeting: dict[Time, list[tuple[Literal, Literal]]] = defaultdict(list)
        for name, taken in self._taken.items():
            for time, meets in self._meetings(lessons, name):
                self._meeting[time].append((taken, meets))
        self._busy: dict[Time, Literal] = {}

    def _meetings(self, lessons: Lessons, name: str) -> Iterator[tuple[Time, Literal]]:
        builder = self.logic.builder
        if lessons.room is not None:
            for stay in builder.stays(name):
                if stay.room == lessons.room:
                    times = stay.times[:1] if lessons.starts else stay.times
                    yield from ((time, stay.literal) for time in times)
        elif lessons.starts:
            yield from ((times[0], held) for times, held in builder.lessons(name).items())
        else:
            yield from builder.meets(name).items()

    def load(self, time: Time) -> list[Literal]:
        true, all_of = self.logic.true, self.logic.all_of
        return [x if taken == true else all_of((taken, x)) for taken, x in self._meeting[time]]

    def busy(self, time: Time) -> Literal:
        if time not in self._busy:
            self._busy[time] = self.logic.any_of(self.load(time))
        return self._busy[time]

    def count_busy_periods(self, facts: Sequence[Fact]) -> None:
        """Adds up the week's busy periods, for lessons that never overlap while `facts` hold.

        It is implied, but a solver that learns clauses cannot count a load against its limits.
        """
        term = self.logic.builder.term
        busy, fewest, most = count(map(self.busy, term.week.times)), [], []
        for name, taken in self._taken.items():
            section = term.section[name]
            fewest.append((taken, section.periods))
            most.append((taken, -max(map(len, section.placements), default=section.periods)))
        self.logic.forbid(total([Sum(fewest), busy.times(-1)]), facts)
        self.logic.forbid(total([Sum(most), busy]))

    def excesses(self, monitor: Windows) -> list[Sum]:
        """The monitor's excess is the sum of those of these that are positive."""
        logic, found = self.logic, []
        places = self._places(monitor) if monitor.places else {}
        for window in monitor.windows:
            counted = self._counted(monitor, window, places)
            if monitor.most is not None:
                found.append(count(counted, -monitor.most))
            if monitor.least and monitor.unless_empty:
                due = Sum([(logic.any_of(counted), monitor.least)])
                found.append(total([due, count(counted).times(-1)]))
            elif monitor.least == 1:
                found.append(count([~logic.any_of(counted)]))
            elif monitor.least:
                found.append(count(counted, -monitor.least).times(-1))
        if monitor.once:
            found = [count([logic.if_positive(excess)]) for excess in found]
        if monitor.allowance:
            return [total(map(logic.positive, found), -monitor.allowance)]
        return found

    def _counted(
        self, monitor: Windows, window: Window, places: Mapping[Time, Mapping[str, Literal]]
    ) -> list[Literal]:
        measure, length, all_of = monitor.measure, monitor.length, self.logic.all_of
        if measure is Measure.LOAD:
            return [literal for time in window for literal in self.load(time)]
        if measure in (Measure.CHANGES, Measure.HURRIED):
            return list(self._changes(monitor, [places.get(time, {}) for time in window]))
        busy = [self.busy(time) for time in window]
        if measure is Measure.BUSY:
            return busy
        if measure is Measure.RUNS:
            return [all_of(busy[n - length : n + 1]) for n in range(length, len(busy))]
        begun, unfinished = self._so_far(busy), self._so_far(busy[::-1])[::-1]
        if measure is Measure.SPAN:
            return [all_of(pair) for pair in zip(begun, unfinished, strict=True)]
        counts = [n for n, time in enumerate(window) if time not in monitor.excused]
        if measure is Measure.LATE:
            return [all_of([~begun[n], unfinished[n]]) for n in counts]
        inner = (n for n in counts if 0 < n < len(busy) - 1)
        return [all_of([begun[n - 1], ~busy[n], unfinished[n + 1]]) for n in inner]

    def _so_far(self, busy: list[Literal]) -> list[Literal]:
        return list(accumulate(busy, lambda before, now: self.logic.any_of((before, now))))

    def _places(self, monitor: Windows) -> dict[Time, dict[str, Literal]]:
        place_of, logic = dict(monitor.places), self.logic
        found: dict[Time, dict[str, list[Literal]]] = defaultdict(lambda: defaultdict(list))
        for name, taken in self._taken.items():
            for stay in logic.builder.stays(name):
                if not stay.real and stay.room in place_of:
                    for time in stay.times:
                        found[time][place_of[stay.room]].append(logic.all_of((taken, stay.literal)))
        return {t: {p: logic.any_of(x) for p, x in there.items()} for t, there in found.items()}

    def _changes(self, monitor: Windows, places: list[Mapping[str, Literal]]) -> Iterator[Literal]:
        any_of, all_of, false = self.logic.any_of, self.logic.all_of, self.logic.false
        placed = [any_of(there.values()) for there in places]
        last: dict[str, Literal] = {}
        for n, there in enumerate(places):
            left = any_of(all_of([was, ~there.get(place, false)]) for place, was in last.items())
            recent = placed[max(0, n - monitor.length) : n]
            hurried = [any_of(recent)] if monitor.measure is Measure.HURRIED else []
            yield all_of([placed[n], left, *hurried])
            last = {
                place: any_of(
                    [there.get(place, false), all_of([last.get(place, false), ~placed[n]])]
                )
                for place in dict.fromkeys([*last, *there])
            }

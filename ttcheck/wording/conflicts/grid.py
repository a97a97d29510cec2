"""The week of a conflict: what its facts put in each period, or keep out of it."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from ttcheck.data import Data
from ttcheck.findings import WeekGrid
from ttcheck.wording.conflicts.facts import ConflictFacts
from ttcheck.words import listed
from ttsolve.constraints.not_at import NotAtTimes
from ttsolve.model import facts as f
from ttsolve.model.facts import Fact
from ttsolve.model.week import Time

_MOST_IN_A_CELL = 2


def week_grid(
    data: Data, facts: Iterable[Fact], open_times: Collection[Time] | None = None
) -> WeekGrid | None:
    """None where the facts touch so little of the week that a sentence says it as well.

    Where the sentence counts the `open_times`, no other period is drawn as free.
    """
    term, conflict = data.term, ConflictFacts(data.term, facts)
    meeting, kept_out = defaultdict(list), _kept_out(conflict)
    for mandate in conflict.of(f.Mandate):
        if mandate.when.period is not None:
            meeting[Time(mandate.when.day, mandate.when.period)].append(mandate.section)
    cells = {}
    for time in term.week.times:
        parts = [listed(meeting[time], "+", most=_MOST_IN_A_CELL)]
        if f.Blocked(time) in conflict.facts:
            parts.append("blocked")
        elif kept_out[time]:
            parts.append(f"no {listed(kept_out[time], 'or', most=_MOST_IN_A_CELL)}")
        if any(parts):
            cells[time] = "; ".join(filter(None, parts))
    if len(cells) < 3 or term.week.clock:
        return None
    if open_times is not None:
        cells = {time: "ruled out" for time in term.week.times if time not in open_times} | cells
    return WeekGrid("what is fixed in each period, or kept out of it", term.week, cells)


def _kept_out(conflict: ConflictFacts) -> defaultdict[Time, list[str]]:
    names = defaultdict(list)
    for row in conflict.of(f.Unavailable):
        for time in conflict.term.unavailable(row.professor):
            if time.day == row.day:
                names[time].append(row.professor)
    for section in conflict.having(f.NotAt):
        for time in section.not_at:
            names[time].append(section.name)
    for constraint in conflict.constraints:
        if isinstance(constraint, NotAtTimes):
            codes = ((conflict.term.section[x].code, x) for x in constraint.sections or ())
            sections = [f"#{code}" if code else name for code, name in codes]
            for time in constraint.at or ():
                names[time] += [constraint.who.name] if constraint.who else sections
    return names

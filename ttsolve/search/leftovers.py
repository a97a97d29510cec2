"""Who would go without which course, if a timetable that breaks rules were put to use."""

from collections import Counter

from ttsolve.model.term import Term
from ttsolve.model.timetable import Subgroup, Timetable
from ttsolve.verify import Breach, violations


def unseated(term: Term, timetable: Timetable) -> tuple[tuple[str, str, int], ...]:
    """(group, course, students), in the term's order. Of sections that clash, the first stays."""
    cancelled: set[str] = set()
    missed: dict[Subgroup, set[str]] = {subgroup: set() for subgroup in timetable.subgroups}
    for violation in violations(term, timetable):
        if violation.breach is not Breach.CAPACITY:
            lost = cancelled if violation.subgroup is None else missed[violation.subgroup]
            standing = [name for name in violation.sections if name not in lost]
            lost.update(standing[1:] if len(violation.sections) > 1 else standing)
    seated: Counter[str] = Counter()
    left: Counter[tuple[str, str]] = Counter()
    for subgroup in timetable.subgroups:
        for name in subgroup.sections:
            section = term.section[name]
            limit = term.seat_limit(section)
            seats = subgroup.size if limit is None else min(subgroup.size, limit - seated[name])
            if name in cancelled or name in missed[subgroup]:
                seats = 0
            seated[name] += seats
            left[subgroup.group, section.course] += subgroup.size - seats
    return tuple((group, course, count) for (group, course), count in left.items() if count)

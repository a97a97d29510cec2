"""Which facts of a conflict are likeliest to be the mistake."""

from collections.abc import Iterable

from ttsolve.model import facts as f
from ttsolve.model.constraint import Constraint
from ttsolve.model.facts import Fact
from ttsolve.model.term import Term
from ttsolve.model.week import Time

# What people edit from term to term, then the term's structure.
EDITED = (
    f.Mandate,
    Constraint,
    f.Seats,
    f.NotAt,
    f.Linked,
    f.TiedLimit,
    f.Tied,
    f.Assists,
    f.Unavailable,
)
_ORDER: tuple[type, ...] = (*EDITED, f.Meets, f.Teaches, f.NeedsRoom, f.Needs, f.Rooms, f.Blocked)


def likeliest_first(term: Term, facts: Iterable[Fact]) -> list[Fact]:
    """Equally likely facts keep their order."""
    return sorted(facts, key=lambda fact: (_rank(fact), -_oddness(term, fact)))


def _rank(fact: Fact) -> int:
    return _ORDER.index(Constraint if isinstance(fact, Constraint) else type(fact))


def _oddness(term: Term, fact: Fact) -> int:
    """A mandate stands out if its professor marked the time, or its course has no other section."""
    if not isinstance(fact, f.Mandate):
        return 0
    section = term.section[fact.section]
    time = Time(fact.when.day, fact.when.period or 0)
    marked = any(time in term.marks.get(professor, {}) for professor in section.staff)
    return marked + 2 * (len(term.courses[section.course]) == 1)

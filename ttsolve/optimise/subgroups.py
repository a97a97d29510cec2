"""How finely a split must be cut for the cheapest timetable, and how large its model is."""

from collections import Counter

from ttsolve.model.split import Split, cut, exact_split, numbered
from ttsolve.model.term import Term

# Past this many `choices_in` a split, a model of the whole term is too large to be of use.
MOST_CHOICES = 4000


def finest(term: Term, subgroups: Split) -> Split:
    """The same seating, cut so finely that no finer split has a cheaper timetable."""
    parts = Counter(subgroup.group for subgroup in exact_split(term, priced=True))
    return numbered(
        piece
        for subgroup in subgroups
        for piece in cut(subgroup, [1] * subgroup.size if parts[subgroup.group] > 1 else [])
    )


def choices_in(term: Term, split: Split) -> int:
    """How many seats a model of this split must choose among: a measure of its size."""
    return sum(
        len(sections)
        for subgroup in split
        for course in term.group[subgroup.group].courses
        if len(sections := term.courses[course]) > 1
    )

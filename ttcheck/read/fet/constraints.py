"""The constraints of a FET file to those of a term."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from functools import cached_property

from ttcheck.read.fet import activities, rooms
from ttcheck.read.fet.elements import BadElementError
from ttcheck.read.fet.people import People
from ttcheck.read.fet.school import School
from ttcheck.read.fet.stated import NotUnderstoodError, Stated
from ttcheck.read.files.limits import TooLargeError
from ttcheck.read.term.constraint_sizes import ConstraintSizes
from ttsolve.constraints.in_rooms import InRooms
from ttsolve.model.constraint import Constraint
from ttsolve.model.term import Term

LISTS = ("Time_Constraints_List", "Space_Constraints_List")
_BASIC = ("BasicCompulsoryTime", "BasicCompulsorySpace")
_FINEST = 1000  # weights are kept to a thousandth of a percent


class Constraints:
    """A constraint's `source` is the byte at which its element opens."""

    def __init__(self, school: School) -> None:
        self.school = school
        self.stated = list(self._active())
        self.breaks = [x for x in self.stated if x.type == "BreakTimes" and x.hard]
        for stated in self.breaks:
            with school.noting_errors():
                school.week = replace(school.week, blocked=school.week.blocked | stated.times)
        self.people, self.rooms = People(school, self.stated), rooms.RoomLists(school)
        self.scale = _scale({stated.percentage for stated in self.stated})
        self.not_understood: list[Stated] = []
        self.found: list[Constraint] = []
        self._sizes = ConstraintSizes(Term(week=school.week))
        self._add(self.people.of_the_mode(), school.root.line)
        for stated in sorted(self.stated, key=lambda x: bool(rooms.HOME.fullmatch(x.type))):
            try:
                self._add(self._weighted(stated), stated.element.line)
            except NotUnderstoodError:
                self.not_understood.append(stated)
        self.found = [x for x in self.found if not self._in_doubt(x)]

    def _in_doubt(self, constraint: Constraint) -> bool:
        """Whether what is not understood might have excused a gap, or overridden a home room."""
        if constraint.needs_all_lessons:
            return any(re.search("NotAvailable|Break", type) for type in self._hard_unknown)
        overriding = any("PreferredRoom" in type for type in self._hard_unknown)
        return overriding and isinstance(constraint, InRooms)

    @cached_property
    def _hard_unknown(self) -> set[str]:
        return {stated.type for stated in self.not_understood if stated.hard}

    def _active(self) -> Iterator[Stated]:
        for element in (x for whole in self.school.root.all(*LISTS) for x in whole.children):
            with self.school.noting_errors():
                stated = Stated(self.school, element)
                if element.flag("Active", default=True) and stated.percentage >= 0:
                    yield stated

    def _weighted(self, stated: Stated) -> Iterator[Constraint]:
        source, weight = stated.element.start, round(stated.percentage * self.scale)
        for constraint in self._general(stated):
            if constraint.sections != () and (stated.hard or weight):
                price = None if stated.hard else weight * (constraint.weight or 1)
                yield replace(constraint, weight=price, source=source)
        yield from (replace(x, source=source) for x in activities.hard_at_any_weight(stated))

    def _general(self, stated: Stated) -> Iterable[Constraint]:
        if stated.has_unknown_fields:
            raise NotUnderstoodError
        if stated.type in _BASIC or stated in self.breaks:
            return ()
        if rooms.PREFERRED.fullmatch(stated.type):
            return self.rooms.preferred(stated)
        if rooms.HOME.fullmatch(stated.type):
            return self.rooms.home(stated)
        return activities.TYPES.get(stated.type, self.people.constraints)(stated)

    def _add(self, constraints: Iterable[Constraint], line: int) -> None:
        try:
            with self.school.noting_errors():
                self.found += list(map(self._counted, constraints))
        except TooLargeError as error:
            message = f"the file has more than {error.limit:,} {error.what}"
            raise BadElementError("over-limit", line, message, "split the school") from None

    def _counted(self, constraint: Constraint) -> Constraint:
        self._sizes.add_pairs(1)
        return self._sizes.add(constraint)


def _scale(percentages: set[Decimal]) -> int:
    """The least power of ten that makes every weight whole."""
    scale = 1
    while scale < _FINEST and any(weight * scale % 1 for weight in percentages):
        scale *= 10
    return scale

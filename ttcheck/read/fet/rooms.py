"""FET's preferred rooms and home rooms, as lists of the rooms that activities may use."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

from ttcheck.read.fet.school import Activity, School
from ttcheck.read.fet.stated import Stated
from ttsolve.constraints.in_rooms import InRooms
from ttsolve.constraints.not_at import NotAtTimes
from ttsolve.model.constraint import Constraint, Who

PREFERRED = re.compile("(Activity|Subject|ActivityTag|SubjectActivityTag)PreferredRooms?")
HOME = re.compile("(Teacher|StudentsSet)HomeRooms?")


class RoomLists:
    """It must be given every preferred room before any home room."""

    def __init__(self, school: School) -> None:
        self.school = school
        self.listed: dict[Activity, dict[str, None]] = defaultdict(dict)
        self._preferred: dict[Activity, set[str]] = defaultdict(set)
        self._bound: set[Activity] = set()  # by a hard preference
        self._homed: set[Activity] = set()  # by a hard home room, overridden or not

    def preferred(self, stated: Stated) -> Iterator[Constraint]:
        rooms = stated.rooms
        for activity in stated.activities:
            self.listed[activity] |= dict.fromkeys(rooms)
            self._preferred[activity].update(rooms)
        self._bound.update(stated.activities if stated.hard else ())
        yield InRooms(sections=stated.sections, rooms=frozenset(rooms))
        if (real := stated.real_rooms) and stated.room in self.school.rooms:
            members = chain.from_iterable(self.school.rooms[stated.room].sets)
            for room in (name for name in dict.fromkeys(members) if name not in real):
                yield NotAtTimes(who=Who("room", room), sections=stated.sections)

    def home(self, stated: Stated) -> Iterator[Constraint]:
        """A preferred room overrides a home room, and a soft one that is unmet falls back on it."""
        rooms, by_teacher = stated.rooms, stated.type.startswith("Teacher")
        owner = (stated.teacher if by_teacher else stated.students,)
        alike = defaultdict(list)
        for activity in self.school.activities.values():
            owners = activity.teachers if by_teacher else activity.students
            if owners == owner and stated.hard:
                self._homed.add(activity)
            if owners == owner and activity not in self._bound:
                self.listed[activity] |= dict.fromkeys(rooms)
                alike[frozenset(rooms).union(self._preferred[activity])].append(activity.name)
        for allowed, sections in alike.items():
            yield InRooms(sections=tuple(sections), rooms=allowed)

    def hides_a_home_room(self, stated: Stated) -> bool:
        """Whether, without this constraint, a home room might bind one of its activities."""
        return bool(PREFERRED.fullmatch(stated.type) and self._homed & set(stated.activities))

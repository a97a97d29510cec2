"""What a FET file lists ahead of its constraints: the week, people, rooms and activities."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property

from ttcheck.read.fet.elements import BadElementError, Element
from ttcheck.read.files import limits
from ttsolve.model.term import Room
from ttsolve.model.week import Time, Week

MODES = ("Official", "Mornings_Afternoons", "Block_Planning", "Terms")
# FET 5 had a program for each mode, which signed its files with a suffix.
_SUFFIXES = {"ma": 1, "morocco": 1, "algeria": 1, "bp": 2, "mathmake": 3}
_SETS = ("Year", "Group", "Subgroup")


@dataclass(frozen=True, eq=False)
class Activity:
    id: int
    subject: str
    teachers: tuple[str, ...]
    students: tuple[str, ...]
    tags: tuple[str, ...]
    duration: int
    size: int
    component: int  # its place, from 1, in the activity that it was split from
    subgroups: frozenset[str]
    element: Element

    @cached_property
    def name(self) -> str:
        """Its section's name, such as `#12 Maths (Noether / 9A)`."""
        people = " / ".join(_few(names) for names in (self.teachers, self.students) if names)
        words = f"#{self.id} {self.subject}" + (f" ({people})" if people else "")
        return " ".join(words.split())


def _few(names: tuple[str, ...]) -> str:
    return "+".join(names) if len(names) < 3 else f"{names[0]}+{len(names) - 1}"


class School:
    """A fault in one element is kept in `errors`, and the element left out."""

    def __init__(self, root: Element, version: str) -> None:
        self.root, self.version = root, version
        self.errors: list[BadElementError] = []
        suffix = re.search(rf"-({'|'.join(_SUFFIXES)})(?![a-z])", version)
        self.variant = suffix[1] if suffix else ""
        self.mode = root.get("Mode") or MODES[_SUFFIXES.get(self.variant, 0)]
        if self.mode not in MODES:
            raise root.need("Mode").bad(f'FET has no mode "{self.mode[:40]}"')
        self.days = self._numbered("Day", limits.FET_DAYS)
        self.hours = self._numbered("Hour", limits.PERIODS)
        self.week = Week(tuple(self.days), len(self.hours), frozenset(), hours=tuple(self.hours))
        self.subjects = self._named(root.listed("Subjects_List", "Subject"))
        self.tags = self._named(root.listed("Activity_Tags_List", "Activity_Tag"))
        self.teachers = self._named(root.listed("Teachers_List", "Teacher"))
        self.buildings = self._named(root.listed("Buildings_List", "Building"))
        self.room_elements = self._named(root.listed("Rooms_List", "Room"))
        self.sets: dict[str, Element] = {}
        self.subgroups: dict[str, frozenset[str]] = {}  # of each students set
        for year in root.listed("Students_List", "Year"):
            self._read_set(year)
        self.rooms = {room.name: room for room in self._rooms()}
        self.activities: dict[int, Activity] = {}  # the active ones
        self.ids: dict[int, Element] = {}
        self._read_activities()

    @contextmanager
    def noting_errors(self) -> Iterator[None]:
        try:
            yield
        except BadElementError as error:
            self.errors.append(error)

    def known(self, element: Element, names: Mapping[str, object], noun: str) -> str:
        """The element's text, which must be one of `names`."""
        if element.text in names:
            return element.text
        if self.errors[limits.FET_ERRORS :]:
            near = []  # looking for near names is slow, and this error will not be shown
        else:
            near = get_close_matches(element.text[:100], list(names), n=1, cutoff=0.8)
        help = f'did you mean "{near[0]}"?' if near else f"add the {noun}, or correct the name"
        message = f'the file lists no {noun} "{element.text[:100]}"'
        raise BadElementError("unknown-name", element.line, message, help)

    def each_known(
        self, elements: Iterable[Element], names: Mapping[str, object], noun: str
    ) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.known(element, names, noun) for element in elements))

    def day(self, element: Element) -> int:
        return self.days[self.known(element, self.days, "day")]

    def period(self, element: Element) -> int:
        return self.hours[self.known(element, self.hours, "hour")] + 1

    def time(self, element: Element) -> Time:
        return Time(self.day(element.need("Day")), self.period(element.need("Hour")))

    def time_name(self, time: Time) -> str:
        return f"{self.week.days[time.day]}, {self.week.hours[time.period - 1]}"

    def _numbered(self, tag: str, most: int) -> dict[str, int]:
        whole = self.root.need(f"{tag}s_List")
        names = self._named(whole.all(tag, "Name"))  # early versions list bare names
        if not names:
            raise whole.bad(f"the file lists no {tag.lower()}s")
        if len(names) > most:
            message = f"the file lists {len(names):,} {tag.lower()}s, and the limit is {most}"
            raise BadElementError("over-limit", whole.line, message, "list fewer")
        return {name: number for number, name in enumerate(names)}

    def _named(self, elements: Iterable[Element]) -> dict[str, Element]:
        found: dict[str, Element] = {}
        for element in elements:
            name = element.text if element.tag == "Name" else element.need("Name").text
            if name in found:
                self.errors.append(_repeated(element, f'"{name[:100]}"', found[name]))
            found.setdefault(name, element)
        return found

    def _read_set(self, element: Element) -> frozenset[str]:
        """A group may be in several years, and a subgroup in several groups."""
        name = element.need("Name").text
        first = self.sets.setdefault(name, element)
        if first.tag != element.tag:
            self.errors.append(_repeated(element, f'"{name[:100]}"', first))
        parts = [self._read_set(part) for part in element.all(*_SETS)]
        return self.subgroups.setdefault(name, frozenset().union(*parts) or frozenset([name]))

    def _rooms(self) -> Iterator[Room]:
        for name, element in self.room_elements.items():
            with self.noting_errors():
                building = element.find("Building")
                sets = element.all("Set_of_Real_Rooms") if element.flag("Virtual") else []
                yield Room(
                    name,
                    capacity=element.need("Capacity").number(),
                    room_type="room",
                    building=self.known(building, self.buildings, "building")
                    if building and building.text
                    else None,
                    sets=tuple(
                        self.each_known(x.all("Real_Room"), self._real, "real room") for x in sets
                    ),
                )

    @cached_property
    def _real(self) -> dict[str, Element]:
        return {name: x for name, x in self.room_elements.items() if not x.flag("Virtual")}

    def _read_activities(self) -> None:
        elements = self.root.listed("Activities_List", "Activity")
        if elements[limits.ACTIVITIES :]:
            message = f"the file has more than {limits.ACTIVITIES:,} activities"
            raise BadElementError("over-limit", elements[-1].line, message, "split the school")
        attending = 0
        for element in elements:
            attending += sum(len(self.subgroups.get(x.text, ())) for x in element.all("Students"))
            if attending > limits.NAMED:
                message = f"the activities have more than {limits.NAMED:,} subgroups in all"
                raise BadElementError("over-limit", element.line, message, "split the school")
            with self.noting_errors():
                id = element.need("Id").number(most=2**31)
                if (first := self.ids.setdefault(id, element)) is not element:
                    raise _repeated(element, f"the id {id}", first)
                activity = self._activity(id, element)
                if element.flag("Active", default=True):
                    self.activities[id] = activity

    def _activity(self, id: int, element: Element) -> Activity:
        def names(tag: str, among: Mapping[str, object], noun: str) -> tuple[str, ...]:
            return self.each_known((x for x in element.all(tag) if x.text), among, noun)

        students = names("Students", self.sets, "students set")
        sizes = element.all("Number_Of_Students", "Number_of_Students") or [
            size for name in students for size in self.sets[name].all("Number_of_Students")
        ]
        split_from = element.find("Activity_Group_Id")
        return Activity(
            id,
            subject=self.known(element.need("Subject"), self.subjects, "subject"),
            teachers=names("Teacher", self.teachers, "teacher"),
            students=students,
            tags=names("Activity_Tag", self.tags, "activity tag"),
            duration=element.need("Duration").number(1, limits.PERIODS),
            size=sum(size.number() for size in sizes),
            component=id + 1 - ((split_from and split_from.number(most=2**31)) or id),
            subgroups=frozenset().union(*(self.subgroups[name] for name in students)),
            element=element,
        )


def _repeated(element: Element, what: str, first: Element) -> BadElementError:
    message = f"{what} is already on line {first.line}"
    return BadElementError("repeated-name", element.line, message, "rename or remove one of them")

"""One constraint as a FET file states it, with its fields read on demand."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from ttcheck.read.fet.elements import BadElementError, Element
from ttcheck.read.fet.school import Activity, School
from ttsolve.model.monitors import Window
from ttsolve.model.week import Time

_IDS = ("Activity_Id", "First_Activity_Id", "Second_Activity_Id", "Third_Activity_Id")
_LIMIT = re.compile("Max|Min")
# Any other field may change what a constraint means, so one that has it is not understood.
_FIELDS = re.compile(
    r"Weight_Percentage|Active|Comments|Number_of_\w+|(Max|Min)\w+|(\w+_)?Activity_(Id|Tag)"
    r"|Teacher|Students|Subject|Duration|Component_Number|Day|Hour|Interval_(Start|End)_Hour"
    r"|(Not_Available|Break|Preferred_Starting)_Time|(Preferred|Selected)_Time_Slot"
    r"|(Preferred_|Real_)?Room|Permanently_Locked|Consecutive_If_Same_Day|Circular"
    r"|Allow_Empty_(Days|Mornings|Afternoons|Slots)|Allow_One_Day_Exception_of_Plus_One"
    r"|Allow_Afternoon_Morning_Afternoon_Morning_Exception"
)


class NotUnderstoodError(Exception):
    """The model has no way to state this constraint."""


@dataclass(frozen=True, eq=False)
class Stated:
    school: School
    element: Element

    @cached_property
    def type(self) -> str:
        """As FET 6 names it, such as `TeacherMaxGapsPerWeek`."""
        name, variant = self.element.tag.removeprefix("Constraint"), self.school.variant
        if variant in ("ma", "morocco", "algeria") and "Interval" not in name:
            name = re.sub("MaxHoursDaily$", "MaxHoursDailyRealDays", name)
            name = re.sub("(M..)DaysPerWeek", r"\1RealDaysPerWeek", name)
            name = re.sub("(Span|RoomChanges)PerDay", r"\1PerRealDay", name)
            name = name.removesuffix("HalfDays")
        return name

    @cached_property
    def percentage(self) -> Decimal:
        field = self.element.need("Weight_Percentage")
        text = field.text.strip()
        if (
            not re.fullmatch(r"[0-9]{1,3}(\.[0-9]{0,20})?(e-[0-9]{1,2})?", text)
            or Decimal(text) > 100
        ):
            raise field.bad(f'a weight must be a number from 0 to 100, not "{text[:40]}"')
        return Decimal(text)

    @property
    def hard(self) -> bool:
        return self.percentage == 100

    @property
    def has_unknown_fields(self) -> bool:
        tags = {child.tag for child in self.element.children}
        return not all(map(_FIELDS.fullmatch, tags)) or sum(map(bool, map(_LIMIT.match, tags))) > 1

    @property
    def limit_field(self) -> Element | None:
        return next((x for x in self.element.children if _LIMIT.match(x.tag)), None)

    @property
    def limit(self) -> int:
        if (field := self.limit_field) is None:
            raise self.element.bad(f"{self.element.written} has no maximum or minimum")
        return field.number()

    def flag(self, tag: str, *, default: bool = False) -> bool:
        return self.element.flag(tag, default=default)

    @property
    def slots(self) -> list[Element]:
        return [child for child in self.element.children if child.tag.endswith(("_Time", "_Slot"))]

    @cached_property
    def times(self) -> frozenset[Time]:
        return frozenset(map(self.school.time, self.slots))

    @property
    def start(self) -> frozenset[Time]:
        """The one starting time. Where the day or the hour is left out, any will do."""
        school, day, hour = self.school, self.element.find("Day"), self.element.find("Hour")
        days = [school.day(day)] if day and day.text else range(len(school.days))
        hours = [school.period(hour)] if hour and hour.text else range(1, len(school.hours) + 1)
        return frozenset(Time(day, period) for day in days for period in hours)

    @property
    def interval(self) -> frozenset[Time]:
        """The end hour is not in it; with none, it runs to the end of the day."""
        school, end = self.school, self.element.need("Interval_End_Hour")
        first = school.period(self.element.need("Interval_Start_Hour"))
        stop = school.period(end) if end.text else len(school.hours) + 1
        return frozenset(time for time in school.week.times if first <= time.period < stop)

    @property
    def rooms(self) -> tuple[str, ...]:
        fields = self.element.all("Room", "Preferred_Room")
        return self.school.each_known(fields, self.school.room_elements, "room")

    @property
    def room(self) -> str:
        return self.school.known(self.element.need("Room"), self.school.room_elements, "room")

    @property
    def real_rooms(self) -> tuple[str, ...]:
        fields = self.element.all("Real_Room")
        return self.school.each_known(fields, self.school.room_elements, "room")

    @property
    def teacher(self) -> str:
        return self.school.known(self.element.need("Teacher"), self.school.teachers, "teacher")

    @property
    def students(self) -> str:
        return self.school.known(self.element.need("Students"), self.school.sets, "students set")

    def tagged(self, field: Element) -> list[Activity]:
        tag = self.school.known(field, self.school.tags, "activity tag")
        return [activity for activity in self.school.activities.values() if tag in activity.tags]

    @cached_property
    def activities(self) -> list[Activity]:
        """The active ones that it lists, or else those that pass all its filters."""
        school, fields = self.school, self.element.all(*_IDS)
        if not fields and not self.element.find("Number_of_Activities"):
            return self._filtered()
        ids = {field.number(most=2**31): field for field in fields}
        for id, field in ids.items():
            if id not in school.ids:
                message = f"the file lists no activity with the id {id}"
                raise BadElementError("unknown-name", field.line, message, "correct the id")
        return [school.activities[id] for id in ids if id in school.activities]

    @property
    def sections(self) -> tuple[str, ...]:
        return tuple(activity.name for activity in self.activities)

    def _filtered(self) -> list[Activity]:
        school = self.school
        found = list(school.activities.values())
        if not self.element.all("Teacher", "Students", "Subject", "Activity_Tag"):
            raise self.element.bad(f"{self.element.written} names no activity")
        for field in (child for child in self.element.children if child.text):
            match field.tag:
                case "Teacher":
                    teacher = self.teacher
                    found = [x for x in found if teacher in x.teachers]
                case "Students":
                    subgroups = school.subgroups[self.students]
                    found = [x for x in found if not subgroups.isdisjoint(x.subgroups)]
                case "Subject":
                    subject = school.known(field, school.subjects, "subject")
                    found = [x for x in found if x.subject == subject]
                case "Activity_Tag":
                    tag = school.known(field, school.tags, "activity tag")
                    found = [x for x in found if tag in x.tags]
                case "Duration" if (duration := field.number(-1)) > 0:
                    found = [x for x in found if x.duration == duration]
                case "Component_Number":
                    found = [x for x in found if x.component == field.number()]
        return found

    @property
    def days_joined(self) -> int:
        """How many of FET's days make a real one."""
        return 2 if self.school.mode == "Mornings_Afternoons" else 1

    @property
    def real_days(self) -> tuple[Window, ...] | None:
        return self._joined(2) if self.days_joined == 2 else None

    @property
    def mornings(self) -> tuple[Window, ...]:
        return self.school.week.by_day[::2]

    @property
    def afternoons(self) -> tuple[Window, ...]:
        return self.school.week.by_day[1::2]

    @property
    def terms(self) -> tuple[Window, ...]:
        days = self.school.root.find("Number_of_Days_Per_Term")
        return self._joined(days.number(1) if days else 5)

    def _joined(self, count: int) -> tuple[Window, ...]:
        days = self.school.week.by_day
        return tuple(sum(days[first : first + count], ()) for first in range(0, len(days), count))

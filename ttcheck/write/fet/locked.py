"""A FET file with every activity locked to its time and room in a timetable."""

from ttcheck.read.fet.constraints import LISTS
from ttcheck.read.fet.locks import locks_in
from ttcheck.read.fet.origin import FetFile
from ttcheck.read.fet.school import School
from ttcheck.write.fet.splices import Splices, leaf
from ttsolve.model.timetable import Timetable

LOCKED = "timetable.fet"


def locked(file: FetFile, timetable: Timetable) -> bytes:
    assert file.read is not None
    school, (timed, housed) = file.read.school, locks_in(file.read)
    day, hour = ("Day", "Hour") if _has_short_names(school) else ("Preferred_Day", "Preferred_Hour")
    times, rooms = [], []
    for activity in school.activities.values():
        first = timetable.meetings_of(activity.name)[0]
        if activity.id not in timed:
            when = leaf(day, school.week.days[first.time.day])
            when += leaf(hour, school.week.hours[first.time.period - 1])
            times.append(_lock("StartingTime", activity.id, when))
        lock = housed.get(activity.id)
        if first.room is not None and not (lock and (lock.real_rooms or not first.real_rooms)):
            where = leaf("Room", first.room)
            if first.real_rooms:
                where += leaf("Number_of_Real_Rooms", len(first.real_rooms))
                where += "".join(leaf("Real_Room", name) for name in first.real_rooms)
            rooms.append(_lock("Room", activity.id, where))
    splices = Splices(file.content)
    for name, locks in zip(LISTS, (times, rooms), strict=True):
        if (whole := school.root.find(name)) is not None:
            splices.append(whole, locks)
        else:
            splices.append(school.root, [f"<{name}>\n", *locks, f"</{name}>\n"])
    return splices.applied()


def _lock(what: str, id: int, fields: str) -> str:
    tag = f"ConstraintActivityPreferred{what}"
    head = leaf("Weight_Percentage", 100) + leaf("Activity_Id", id)
    tail = leaf("Permanently_Locked", "false") + leaf("Active", "true") + leaf("Comments", "")
    return f"<{tag}>\n{head}{fields}{tail}</{tag}>\n"


def _has_short_names(school: School) -> bool:
    """As the file's own locks do, or else as its version would."""
    for lock in school.root.listed(LISTS[0], "ConstraintActivityPreferredStartingTime"):
        if (day := lock.find("Day")) is not None:
            return day.written == "Day"
    major = school.version.partition(".")[0]
    return major.isdecimal() and major not in "123456"

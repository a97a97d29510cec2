"""Tiny synthetic FET files, and a way to draw each type of constraint for them."""

import re
from dataclasses import dataclass, field
from itertools import product

from ttcheck.read.fet import activities, people

DAYS, HOURS = [f"D{n}" for n in range(1, 7)], [f"H{n}" for n in range(1, 6)]
SLOTS = list(product(DAYS, HOURS))
# By id: teachers, students, subject, tags and duration. 1 to 3 are split from one activity.
ACTIVITIES = {
    1: ("Ada", "9A", "Maths", "Core", 1),
    2: ("Ada", "9A", "Maths", "Core", 2),
    3: ("Ada", "9A", "Maths", "Core", 1),
    4: ("Bo", "9A", "Art", "Light", 1),
    5: ("Ada Bo", "9", "Art", "Light", 1),
    6: ("Bo", "9B", "Maths", "Core", 2),
    7: ("Ada", "9B", "Art", "", 1),
}
ROOMS = {"R1": "East", "R2": "East", "R3": "West", "R4": ""}


def xml(tag, content):
    """A dict is children by name, a list is the element repeated, and anything else is text."""
    if isinstance(content, list):
        return "".join(xml(tag, each) for each in content)
    if isinstance(content, dict):
        content = "\n" + "".join(xml(*child) for child in content.items())
    return f"<{tag}>{str(content).lower() if isinstance(content, bool) else content}</{tag}>\n"


def constraint(type, weight=100, **fields):
    return xml(f"Constraint{type}", {"Weight_Percentage": weight, **fields, "Active": True})


def lock(id, day, hour):
    fields = {"Preferred_Day": day, "Preferred_Hour": hour, "Permanently_Locked": False}
    return constraint("ActivityPreferredStartingTime", Activity_Id=id, **fields)


def slots(name, times, prefix=""):
    listed = [{f"{prefix}Day": day, f"{prefix}Hour": hour} for day, hour in times]
    return {f"Number_of_{name}s": len(listed), name: listed}


def ids(*numbers):
    return {"Number_of_Activities": len(numbers), "Activity_Id": list(numbers)}


def away(teacher, times):
    return constraint(
        "TeacherNotAvailableTimes", Teacher=teacher, **slots("Not_Available_Time", times)
    )


@dataclass
class School:
    constraints: list[str] = field(default_factory=list)
    mode: str | None = "Official"
    version: str = "6.8.5"
    behavior: str = "Unrestricted"

    def text(self):
        def named(tag, names, **more):
            return {tag: [{"Name": name, **more} for name in names]}

        halves = self.mode == "Mornings_Afternoons"
        behavior = {"Mornings_Afternoons_Behavior": self.behavior} if halves else {}
        groups = named("Group", ["9A", "9B"], Number_of_Students=10)
        rooms = [
            {"Name": n, "Building": b, "Capacity": 30, "Virtual": False} for n, b in ROOMS.items()
        ]
        sets = [{"Number_of_Real_Rooms": 2, "Real_Room": ["R1", name]} for name in ("R2", "R3")]
        virtual = {"Virtual": True, "Number_of_Sets_of_Real_Rooms": 2, "Set_of_Real_Rooms": sets}
        space = [x for x in self.constraints if re.match(r"<\w*(Room|Building)", x)]
        time = [x for x in self.constraints if x not in space]
        parts = {
            **({"Mode": self.mode} if self.mode else {}),
            **(
                {"Number_of_Terms": 3, "Number_of_Days_Per_Term": 2} if self.mode == "Terms" else {}
            ),
            "Days_List": {"Number_of_Days": len(DAYS), **named("Day", DAYS)},
            "Hours_List": {"Number_of_Hours": len(HOURS), **named("Hour", HOURS)},
            "Subjects_List": named("Subject", ["Maths", "Art"]),
            "Activity_Tags_List": named("Activity_Tag", ["Core", "Light"]),
            "Teachers_List": named("Teacher", ["Ada", "Bo"], **behavior),
            "Students_List": named("Year", ["9"], Number_of_Students=20, **groups),
            "Activities_List": {"Activity": [_activity(id) for id in ACTIVITIES]},
            "Buildings_List": named("Building", ["East", "West"]),
            "Rooms_List": {"Room": [*rooms, {"Name": "Both", "Capacity": 60, **virtual}]},
            "Time_Constraints_List": "\n" + constraint("BasicCompulsoryTime") + "".join(time),
            "Space_Constraints_List": "\n" + constraint("BasicCompulsorySpace") + "".join(space),
        }
        body = "".join(xml(*part) for part in parts.items())
        head = '<?xml version="1.0" encoding="UTF-8"?>'
        return f'{head}\n<fet version="{self.version}">\n{body}</fet>\n'

    def write(self, folder):
        path = folder / "school.fet"
        path.write_text(self.text(), encoding="utf-8")
        return path


def _activity(id):
    teachers, students, subject, tags, duration = ACTIVITIES[id]
    return {
        "Teacher": teachers.split(),
        "Subject": subject,
        "Activity_Tag": tags.split(),
        "Students": students,
        "Duration": duration,
        "Total_Duration": 4 if id <= 3 else duration,
        "Id": id,
        "Activity_Group_Id": int(id <= 3),
        "Active": True,
    }


_SPAN = {"Max_Span": (2, 3, 4, 6), "Allow_One_Day_Exception_of_Plus_One": (False, True)}
_MIN_HOURS = {"Minimum_Hours_Daily": (2, 2, 3), "Allow_Empty_Days": (True,)}
_EARLY = {"Max_Beginnings_At_Second_Hour": (0, 1, 2)}
_INTERVAL = {"Interval_Start_Hour": ("H1", "H2"), "Interval_End_Hour": ("H3", "H4", "")}
# For each type about people, the values that each of its fields may take.
PERSONAL = {
    "MaxHoursDaily": {"Maximum_Hours_Daily": (2, 3)},
    "MaxHoursDailyRealDays": {"Maximum_Hours_Daily": (2, 3, 4)},
    "MaxHoursContinuously": {"Maximum_Hours_Continuously": (2, 3)},
    "MinHoursDaily": _MIN_HOURS,
    "MinHoursDailyRealDays": _MIN_HOURS,
    "MinHoursPerMorning": {"Minimum_Hours_Per_Morning": (2,), "Allow_Empty_Mornings": (True,)},
    "MaxDaysPerWeek": {"Max_Days_Per_Week": (2, 3, 4)},
    "MaxRealDaysPerWeek": {"Max_Days_Per_Week": (1, 2)},
    "MaxMorningsPerWeek": {"Max_Mornings_Per_Week": (1, 2)},
    "MaxAfternoonsPerWeek": {"Max_Afternoons_Per_Week": (1, 2)},
    "IntervalMaxDaysPerWeek": {**_INTERVAL, "Max_Days_Per_Week": (1, 2)},
    "MaxThreeConsecutiveDays": {
        "Allow_Afternoon_Morning_Afternoon_Morning_Exception": (False, True)
    },
    "MinDaysPerWeek": {"Minimum_Days_Per_Week": (2, 3)},
    "MinRealDaysPerWeek": {"Minimum_Days_Per_Week": (2, 3)},
    "MinMorningsPerWeek": {"Minimum_Mornings_Per_Week": (1, 2)},
    "MinAfternoonsPerWeek": {"Minimum_Afternoons_Per_Week": (1, 2)},
    "MaxGapsPerWeek": {"Max_Gaps": (0, 1)},
    "MaxGapsPerDay": {"Max_Gaps": (0, 1)},
    "MaxGapsPerRealDay": {"Max_Gaps": (0, 2, 4)},
    "MaxZeroGapsPerAfternoon": {},
    "EarlyMaxBeginningsAtSecondHour": _EARLY,
    "MorningsEarlyMaxBeginningsAtSecondHour": _EARLY,
    "AfternoonsEarlyMaxBeginningsAtSecondHour": _EARLY,
    "MaxSpanPerDay": _SPAN,
    "MaxSpanPerRealDay": _SPAN,
    "MinRestingHours": {"Minimum_Resting_Hours": (2, 4), "Circular": (False, True)},
    "MinRestingHoursBetweenMorningAndAfternoon": {"Minimum_Resting_Hours": (2, 4)},
    **{
        name.format(place): {tag.format(place): values}
        for place in ("Building", "Room")
        for name, tag, values in (
            ("Max{}ChangesPerWeek", "Max_{}_Changes_Per_Week", (0, 1)),
            ("Max{}ChangesPerDay", "Max_{}_Changes_Per_Day", (0, 1)),
            ("Max{}ChangesPerRealDay", "Max_{}_Changes_Per_Day", (0, 1)),
            ("MinGapsBetween{}Changes", "Min_Gaps_Between_{}_Changes", (1, 2)),
        )
    },
}
_LIMITS = {
    "MinDaysBetweenActivities": "MinDays",
    "MaxDaysBetweenActivities": "MaxDays",
    "MinGapsBetweenActivities": "MinGaps",
    "ActivitiesMaxSimultaneousInSelectedTimeSlots": "Max_Number_of_Simultaneous_Activities",
    "ActivitiesMinSimultaneousInSelectedTimeSlots": "Min_Number_of_Simultaneous_Activities",
    "ActivitiesOccupyMaxTimeSlotsFromSelection": "Max_Number_of_Occupied_Time_Slots",
    "ActivitiesOccupyMinTimeSlotsFromSelection": "Min_Number_of_Occupied_Time_Slots",
    "MaxTotalActivitiesFromSetInSelectedTimeSlots": "Max_Total_Number_of_Activities",
    "ActivitiesMaxInATerm": "Max_Number_of_Activities_in_A_Term",
    "ActivitiesOccupyMaxTerms": "Max_Number_of_Occupied_Terms",
    "ActivitiesOccupyMaxDifferentRooms": "Max_Number_of_Different_Rooms",
}
_HALVES = re.compile("Real|Morning|Afternoon|ThreeConsecutive")


def mode_of(type):
    if "Term" in type:
        return "Terms"
    if "MaxTotal" in type:
        return "Block_Planning"
    return "Mornings_Afternoons" if _HALVES.search(type) else "Official"


def drawn(rng, type, weight=100):
    """A constraint of this type, with random fields."""
    name = people.NAME.fullmatch(type)
    if name and "NotAvailable" in type:
        fields = {"Students": "9A"} if "Set" in type else {"Teacher": "Ada"}
        fields |= {"Room": "R1"} if "Room" in type else {}
        fields |= slots("Not_Available_Time", rng.sample(SLOTS, 4))
    elif name and "Home" in type:
        fields = {"Students": "9A"} if "Set" in type else {"Teacher": "Ada"}
        fields |= _rooms(rng, type)
    elif name:
        suffix = "" if re.search("Changes|Early|Pair", type) else "_Name"
        fields = {
            "Teacher": {f"Teacher{suffix}": "Ada"},
            "StudentsSet": {"Students": "9A"},
        }.get(name["who"], {})
        if name["tag"]:
            fields["Activity_Tag" + ("_Name" if "Teacher" in type else "")] = "Core"
        if "OrderedPair" in type:
            fields |= {"First_Activity_Tag": "Core", "Second_Activity_Tag": "Light", "MinGaps": 2}
        fields |= {tag: rng.choice(x) for tag, x in PERSONAL.get(name["type"], {}).items()}
        if "Students" in type:
            fields.pop("Allow_One_Day_Exception_of_Plus_One", None)
    else:
        fields = _about_activities(rng, type) | _times(rng, type)
    return constraint(type, weight, **fields)


def _rooms(rng, type):
    if type.endswith("Rooms"):
        return {"Number_of_Preferred_Rooms": 3, "Preferred_Room": rng.sample(list(ROOMS), 3)}
    return {"Room": rng.choice(list(ROOMS))}


def _about_activities(rng, type):
    some = rng.sample(list(ACTIVITIES), 3)
    if "PreferredRoom" in type:
        fields = {"Subject": "Art"} if "Subject" in type else {}
        fields |= {"Activity_Tag": "Light"} if "Tag" in type else {}
        return (fields or {"Activity_Id": some[0]}) | _rooms(rng, type)
    if type == "RoomNotAvailableTimes":
        return {"Room": "R1", **slots("Not_Available_Time", rng.sample(SLOTS, 10))}
    if type == "ActivityTagsNotOverlapping":
        return {"Number_of_Activity_Tags": 2, "Activity_Tag": ["Core", "Light"]}
    if type.startswith(("Two", "Three")):
        ordinals = ("First", "Second", "Third")[: 2 + type.startswith("Three")]
        return {f"{word}_Activity_Id": id for word, id in zip(ordinals, some, strict=False)}
    if re.match("Activity(Preferred|Ends)", type):
        return {"Activity_Id": some[0]}
    if re.match("(Suba|A)ctivities(Preferred|End)", type):
        filters = {"Teacher": "Bo", "Students": "9B", "Subject": "Art", "Activity_Tag": "Light"}
        kept = rng.sample(list(filters), 2)
        fields = {}
        if type.startswith("Sub"):
            fields, filters = {"Component_Number": rng.randint(1, 2)}, filters | {"Teacher": "Ada"}
            kept = ["Teacher"]
        return fields | {f"{tag}_Name": x if tag in kept else "" for tag, x in filters.items()}
    if "MaxTotal" in type:
        some = [1, 3, 4]  # of one length
    fields = ids(*some[: 2 if "SameStart" in type else 3])
    if type == "MinDaysBetweenActivities":
        fields = {"Consecutive_If_Same_Day": rng.random() < 0.5, **fields}
    return fields | ({_LIMITS[type]: rng.randint(1, 2)} if type in _LIMITS else {})


def _times(rng, type):
    if type.endswith("StartingTime") and "Same" not in type:
        return dict(zip(("Preferred_Day", "Preferred_Hour"), rng.choice(SLOTS), strict=True))
    if type.endswith("PreferredDay"):
        return {"Preferred_Day": rng.choice(DAYS)}
    if type.endswith("StartingTimes"):
        return slots("Preferred_Starting_Time", rng.sample(SLOTS, 22), "Preferred_Starting_")
    if type.endswith("PreferredTimeSlots"):
        return slots("Preferred_Time_Slot", rng.sample(SLOTS, 22), "Preferred_")
    if "Select" in type:
        empty = {"Allow_Empty_Slots": True} if "MinSim" in type else {}
        return slots("Selected_Time_Slot", rng.sample(SLOTS, 15), "Selected_") | empty
    return {}


def random_locks(rng):
    """Locks on every activity, with no clash, bunched so that gaps and runs are common."""
    days, taken, locks = rng.sample(DAYS, rng.randint(2, 6)), set(), []
    for id, (teachers, students, _, _, duration) in ACTIVITIES.items():
        for _ in range(200):
            day, first = rng.choice(days), int(rng.random() ** 1.5 * (len(HOURS) + 1 - duration))
            room = rng.choice([*ROOMS, "R1", "R1", None])
            who = [
                *teachers.split(),
                *(["9A", "9B"] if students == "9" else [students]),
                room or id,
            ]
            used = set(product(who, [day], HOURS[first : first + duration]))
            if taken.isdisjoint(used):
                break
        taken |= used
        locks.append(lock(id, day, HOURS[first]))
        if room:
            locks.append(
                constraint(
                    "ActivityPreferredRoom", Activity_Id=id, Room=room, Permanently_Locked=False
                )
            )
    busy = {(day, hour) for _, day, hour in taken}
    free = [slot for slot in SLOTS if slot not in busy]
    locks.append(constraint("BreakTimes", **slots("Break_Time", rng.sample(free, 3))))
    return locks, free


ACTIVITY_TYPES = list(activities.TYPES)

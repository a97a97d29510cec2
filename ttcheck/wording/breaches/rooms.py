"""Words for meetings in the wrong rooms."""

from dataclasses import replace

from ttcheck.findings import Finding
from ttcheck.wording.breaches.fault import Fault
from ttcheck.words import listed
from ttsolve.model.term import Section
from ttsolve.verify.lessons import with_lessons


def wrong_room(fault: Fault) -> Finding:
    (section,), room = fault.sections, fault.term.room.get(fault.subject)
    cells = fault.meeting_cells("room")
    needs_type = fault.section_cell(section, "room_type", f"needs a {section.room_type} room")
    named = listed(section.rooms, "or", most=4)
    needs_named = fault.section_cell(section, "room", f"must be in {named}")
    if room is None:
        message = f"{section.name} has no room {fault.when}"
        cells.append(needs_named if section.rooms else needs_type)
    elif section.rooms and room.name not in section.rooms:
        message = f"{section.name} must be in {named}, but is in {room.name} {fault.when}"
        cells.append(needs_named)
    elif section.room_type not in (None, room.room_type):
        message = (
            f"{section.name} needs a room of type {section.room_type}, "
            f"but {room.name} is of type {room.room_type}"
        )
        its_type = fault.data.origin.room(room.name, "room_type")
        cells += [needs_type, replace(its_type, label=f"is a {room.room_type} room")]
    elif room.capacity >= section.capacity or not section.needs_room:
        sets = listed(f"one of {listed(members, 'or', most=4)}" for members in room.sets)
        message = f"{section.name} lists the wrong real rooms for {room.name} {fault.when}"
        return fault.error("result-wrong-room", message, cells, f"list {sets or 'none'}")
    else:
        message = (
            f"{section.name} has a capacity of {section.capacity}, "
            f"but {room.name} seats only {room.capacity}"
        )
        cells += [
            fault.section_cell(section, "capacity", f"needs {section.capacity} seats"),
            replace(fault.data.origin.room(room.name, "capacity"), label=f"seats {room.capacity}"),
        ]
    return fault.error("result-wrong-room", message, cells, _free_rooms(fault, [section]))


def room_clash(fault: Fault) -> Finding:
    return fault.error(
        "result-room-clash",
        f"room {fault.subject} holds {fault.names} at once, {fault.when}",
        fault.meeting_cells("room"),
        _free_rooms(fault, fault.sections),
    )


def lab_room(fault: Fault) -> Finding:
    (section,) = fault.sections
    rooms = dict.fromkeys(meeting.room or "no room" for meeting in fault.meetings)
    return fault.error(
        "result-lab-split",
        f"the lab {section.name} changes room: it is in {listed(rooms)}",
        [*fault.meeting_cells("room"), fault.section_cell(section, "lab", "is a lab")],
        "keep it in one room for all its periods",
    )


def _free_rooms(fault: Fault, sections: list[Section]) -> str:
    timetable = with_lessons(fault.term, fault.result.timetable)
    for section in sections:
        times = {meeting.time for meeting in fault.meetings}
        for lesson in timetable.lessons_of(section.name):  # a lesson moves whole
            times.update(() if times.isdisjoint(lesson.times) else lesson.times)
        others = (m for m in timetable.meetings if m.time in times and m.section != section.name)
        taken = {room for meeting in others for room in (meeting.room, *meeting.real_rooms)}
        if free := [room.name for room in fault.term.rooms_for(section) if room.name not in taken]:
            return f"put {section.name} in {listed(free[:3], 'or')}, free at that time"
    return "no suitable room is free then: move a meeting to another time"

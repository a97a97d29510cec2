"""Words for meetings in the wrong rooms."""

from dataclasses import replace

from ttcheck.findings import Finding
from ttcheck.wording.breaches.fault import Fault
from ttcheck.words import listed
from ttsolve.model.term import Section


def wrong_room(fault: Fault) -> Finding:
    (section,), room = fault.sections, fault.term.room.get(fault.subject)
    cells = fault.meeting_cells("room")
    needs_type = fault.section_cell(section, "room_type", f"needs a {section.room_type} room")
    if room is None:
        message = f"{section.name} has no room {fault.when}"
        cells.append(needs_type)
    elif room.room_type != section.room_type:
        message = (
            f"{section.name} needs a room of type {section.room_type}, "
            f"but {room.name} is of type {room.room_type}"
        )
        its_type = fault.data.origin.room(room.name, "room_type")
        cells += [needs_type, replace(its_type, label=f"is a {room.room_type} room")]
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
    timetable = fault.result.timetable
    for section in sections:
        moving = timetable.meetings_of(section.name) if section.lab else fault.meetings
        times = {meeting.time for meeting in moving}
        taken = {
            m.room for m in timetable.meetings if m.time in times and m.section != section.name
        }
        if free := [room.name for room in fault.term.rooms_for(section) if room.name not in taken]:
            return f"put {section.name} in {listed(free[:3], 'or')}, free at that time"
    return "no suitable room is free then: move a meeting to another time"

"""Words for sections that meet at the wrong times."""

from dataclasses import replace

from ttcheck.findings import Finding
from ttcheck.wording.breaches.fault import Fault
from ttcheck.words import count, day_name, listed, time_name


def meeting_count(fault: Fault) -> Finding:
    (section,) = fault.sections
    has, needs = len(fault.violations[0].meetings), section.periods
    rows = fault.meeting_cells("section") or [
        replace(fault.result.files["timetable"], label=f"has no row for {section.name}")
    ]
    return fault.error(
        "result-meeting-count",
        f"{section.name} has {count(has, 'meeting')} in the timetable, but needs {needs}",
        [*rows, fault.section_cell(section, "periods", f"meets {count(needs, 'period')} a week")],
        f"{'add' if has < needs else 'remove'} {count(abs(needs - has), 'row')} for {section.name}",
    )


def repeated_meeting(fault: Fault) -> Finding:
    return fault.error(
        "result-meeting-count",
        f"{fault.names} is listed more than once {fault.when}",
        reversed(fault.meeting_cells()),
        "move or remove the repeated row",
    )


def blocked(fault: Fault) -> Finding:
    return fault.error(
        "result-closed-time",
        f"{fault.names} meets {fault.when}, which is closed to everyone",
        [*fault.meeting_cells(), *fault.setting("week.blocked", "nothing may meet then")],
        "move it to an open time",
    )


def not_at(fault: Fault) -> Finding:
    (section,) = fault.sections
    return fault.error(
        "result-closed-time",
        f"{section.name} meets {fault.when}, which its not_at rules out",
        [*fault.meeting_cells(), fault.section_cell(section, "not_at", "must not meet then")],
        "move it, or take the time out of not_at",
    )


def unavailable(fault: Fault) -> Finding:
    person, (section,) = fault.subject, fault.sections
    duty = "teach" if person in section.professors else "assist in"
    marks = [
        replace(fault.data.origin.marks(person, *meeting.time), label="cannot be there")
        for meeting in fault.meetings
    ]
    return fault.error(
        "result-professor-unavailable",
        f"{person} is to {duty} {section.name} {fault.when}, but cannot be there",
        [*fault.meeting_cells(), *marks],
        f"move it to a time that {person} has not marked -2",
    )


def mandate(fault: Fault) -> Finding:
    (section,), week = fault.sections, fault.term.week
    missed = [violation.when for violation in fault.violations if violation.when is not None]
    # A meeting that serves a mandate is not the one that strayed.
    strayed = [
        meeting
        for meeting in fault.meetings
        if not any(when.covers(meeting.time) for when in section.mandates)
    ]
    fault = replace(fault, violations=[replace(fault.violations[0], meetings=tuple(strayed))])
    cells = [
        replace(
            fault.data.origin.mandate(section.name, when),
            label=f"must meet {time_name(week, when)}",
        )
        for when in missed
    ]
    times = " and on ".join(time_name(week, when) for when in missed)
    return fault.error(
        "result-mandate-missed",
        f"{section.name} is mandated to meet on {times}, but does not",
        [*fault.meeting_cells(), *cells],
        "move a meeting to the mandated time, or change the mandate",
    )


def link(fault: Fault) -> Finding:
    cells = [fault.section_cell(s, "link", f"is in link {s.link}") for s in fault.sections]
    return fault.error(
        "result-link-apart",
        f"{fault.names} are linked, but only one of them meets {fault.when}",
        [*fault.meeting_cells(), *cells],
        "give linked sections the same times",
    )


def daily_limit(fault: Fault) -> Finding:
    (section,) = fault.sections
    days = dict.fromkeys(day_name(fault.term.week, m.time.day) for m in fault.meetings)
    most = "once" if section.max_per_day == 1 else f"{section.max_per_day} times"
    limit = fault.section_cell(section, "max_per_day", f"meets at most {most} a day")
    return fault.error(
        "result-daily-limit",
        f"{section.name} meets more than {most} on {listed(days)}",
        [*fault.meeting_cells("day"), limit],
        "move a meeting to another day, or raise max_per_day",
    )


def lab_run(fault: Fault) -> Finding:
    (section,) = fault.sections
    times = sorted(meeting.time for meeting in fault.meetings)
    first, last = times[0], times[-1]
    cells = [*fault.meeting_cells(), fault.section_cell(section, "lab", "is a lab")]
    trouble = "is not one unbroken run"
    if first.day == last.day and last.period - first.period < len(times):
        trouble = "runs across a break"
        cells += fault.setting("week.breaks_after", "a lab may not cross a break")
    return fault.error(
        "result-lab-split",
        f"the lab {section.name} {trouble}: it meets {fault.when}",
        cells,
        f"give it {section.periods} periods in a row on one day, with no break among them",
    )


def lengths(fault: Fault) -> Finding:
    (section,) = fault.sections
    shape = "+".join(map(str, section.lessons))
    rooms = dict.fromkeys(meeting.room for meeting in fault.meetings if meeting.room)
    return fault.error(
        "result-lesson-split",
        f"{section.name} does not fall into lessons of {shape} periods: it meets {fault.when}"
        + (f", in {listed(rooms)}" if len(rooms) > 1 else ""),
        [*fault.meeting_cells(), fault.section_cell(section, "lengths", f"has lessons of {shape}")],
        "put each lesson's periods in a row, in one room, with no break among them, "
        "and give them one number in the lesson column",
    )


def placement(fault: Fault) -> Finding:
    (section,) = fault.sections
    times = tuple(sorted({meeting.time for meeting in fault.meetings}))
    if times in section.placements:
        trouble = f"changes room: it is in {listed({m.room or 'none': 0 for m in fault.meetings})}"
    else:
        trouble = f"may not meet {fault.when}" if times else "is not in the timetable"
    choices = count(len(section.placements), "choice")
    return fault.error(
        "result-lesson-split",
        f"{section.name} {trouble}",
        [*fault.meeting_cells(), fault.section_cell(section, "periods", f"has {choices} of time")],
        "give it one of the times that it may take, whole and in one room",
    )


def professor_clash(fault: Fault) -> Finding:
    person = fault.subject
    cells = [fault.section_cell(s, "professor", f"is taught by {person}") for s in fault.sections]
    return fault.error(
        "result-professor-clash",
        f"{person} is to teach {fault.names} at once, {fault.when}",
        [*fault.meeting_cells(), *cells],
        f"move one of them to a time at which {person} is free",
    )


def coprofessor_clash(fault: Fault) -> Finding:
    person, (assisted, own) = fault.subject, fault.sections
    assists = fault.data.origin.coprofessor(assisted.name, person)
    return fault.error(
        "result-professor-clash",
        f"{person} is to assist in {assisted.name} while teaching {own.name}, {fault.when}",
        [
            *fault.meeting_cells(),
            replace(assists, label=f"has {person} as a co-professor"),
            fault.section_cell(own, "professor", f"is taught by {person}"),
        ],
        f"move one of them to a time at which {person} is free",
    )

"""Words for students in the wrong sections."""

from dataclasses import replace

from ttcheck.findings import Finding, Location
from ttcheck.wording.breaches.fault import Fault
from ttcheck.wording.students import groups_named, students_in
from ttcheck.words import count, day_name, listed


def group_size(fault: Fault) -> Finding:
    group, result = fault.term.group[fault.subject], fault.result
    parts = [part for part in result.timetable.subgroups if part.group == group.name]
    parts.sort(key=lambda part: len(part.sections))  # a mistyped name makes a subgroup of one row
    rows = [
        replace(cells["size"], label=f"{part.name} has {count(part.size, 'student')}")
        for part in parts
        for cells in list(result.enrolments[part.group, part.name].values())[:1]
    ] or [replace(result.files["enrollment"], label=f"has no row for {group.name}")]
    size = count(group.size, "student")
    who = f"the group of {groups_named([group])}" if group.students else f"group {group.name}"
    finding = fault.error(
        "result-subgroup-size",
        f"{who} has {size}, but its subgroups hold {sum(p.size for p in parts):,}",
        [*rows, replace(fault.data.origin.group(group.name, "size"), label=f"has {size}")],
        f"make the sizes of its subgroups add up to {group.size}",
    )
    return replace(finding, students=group.students)


def enrolment(fault: Fault) -> Finding:
    (part,), course = fault.subgroups, fault.subject
    if not fault.sections:
        return _courses_lacking(fault)
    if course in fault.term.group[part.group].asked:
        return fault.error(
            "result-enrollment",
            f"{fault.who_with('is', 'are')} in more than one section of {course}: {fault.names}",
            reversed(fault.enrolment_cells()),
            "keep one of these rows",
        )
    needs = fault.data.origin.group(part.group, "courses")
    if students_in(fault.term, [part]):
        return fault.error(
            "result-enrollment",
            f"{fault.who_with('has', 'have')} a seat in {fault.names}, but no request for {course}",
            [*fault.enrolment_cells(), replace(needs, label=f"has no request for {course}")],
            "give up the seat (`ttcheck solve --from` moves as little else as it can), "
            "or add the request",
        )
    return fault.error(
        "result-enrollment",
        f"{fault.who} is in {fault.names}, but its group does not need {course}",
        [*fault.enrolment_cells(), replace(needs, label=f"does not need {course}")],
        "remove the row, or add the course to the group",
    )


def idle_reserve(fault: Fault) -> Finding:
    (part,), course = fault.subgroups, fault.subject
    request = replace(fault.data.origin.need(part.group, course)[0], label="is only a reserve")
    return fault.error(
        "result-enrollment",
        f"{fault.who_with('has', 'have')} a seat in {fault.names}, but {course} is a reserve, "
        "and no unmet first choice is left for it to stand in for",
        [*fault.enrolment_cells(), request],
        "remove this row, or that of the first choice which it replaces",
    )


def _courses_lacking(fault: Fault) -> Finding:
    (part,) = fault.subgroups
    courses = [violation.subject or "" for violation in fault.violations]
    first_row = next(iter(fault.result.enrolments[part.group, part.name].values()))
    needs = [
        replace(fault.data.origin.need(part.group, course)[0], label=f"needs {course}")
        for course in courses
    ]
    return fault.error(
        "result-enrollment",
        f"{fault.who_with('has', 'have')} no section of {listed(courses, 'or', most=5)}",
        [replace(first_row["subgroup"], label=f"the rows of {part.name} start here"), *needs],
        f"add a row for {part.name} and each course that it lacks",
    )


def student_clash(fault: Fault) -> Finding:
    return fault.error(
        "result-student-clash",
        f"{fault.who} would be in {fault.names} at once, {fault.when}",
        [*fault.meeting_cells(), *fault.enrolment_cells()],
        "move one of the meetings, or put these students in another section",
    )


def capacity(fault: Fault) -> Finding:
    (section,), result = fault.sections, fault.result
    rows = [
        replace(cells["section"], label=f"{fault.label(part)} brings {count(part.size, 'student')}")
        for part in result.timetable.subgroups
        if (cells := result.enrolments[part.group, part.name].get(section.name))
    ]
    enrolled = result.timetable.enrolled[section.name]
    finding = fault.error(
        "result-over-capacity",
        f"{section.name} holds {count(enrolled, 'student')}, "
        f"but its capacity is {section.capacity}",
        [*rows, fault.section_cell(section, "capacity", f"seats {section.capacity}")],
        f"move {count(enrolled - section.capacity, 'student')} to another section, "
        "or raise the capacity",
    )
    seated = (part for part in result.timetable.subgroups if section.name in part.sections)
    return replace(finding, students=students_in(fault.term, seated))


def tie(fault: Fault) -> Finding:
    lab, lecture = fault.sections
    instead = [
        replace(cells["section"], label=f"but takes {lecture.course} in {name}")
        for part in fault.subgroups
        for name, cells in fault.result.enrolments[part.group, part.name].items()
        if fault.term.section[name].course == lecture.course
    ]
    return fault.error(
        "result-tie-apart",
        f"the lab {lab.name} is tied to {lecture.name}, but {fault.who} would be in the lab alone",
        [*fault.enrolment_cells(), *instead, *_tie_cells(fault)],
        f"put these students in {lecture.name}, or in the lab that goes with their lecture",
    )


def tied_day(fault: Fault) -> Finding:
    most = count(fault.term.policy.tied_periods_per_day, "period")
    days = dict.fromkeys(day_name(fault.term.week, m.time.day) for m in fault.meetings)
    limit = fault.setting("policy.tied_periods_per_day", f"at most {most} a day")
    return fault.error(
        "result-tie-crowded",
        f"{fault.names} are tied, and take more than {most} on {listed(days)} for {fault.who}",
        [*fault.meeting_cells("day"), *_tie_cells(fault), *limit],
        "move a meeting to another day",
    )


def tied_neighbours(fault: Fault) -> Finding:
    return fault.error(
        "result-tie-crowded",
        f"{fault.names} are tied, and meet back to back {fault.when} for {fault.who}",
        [*fault.meeting_cells(), *_tie_cells(fault)],
        "leave a period or a break between them",
    )


def _tie_cells(fault: Fault) -> list[Location]:
    return [fault.section_cell(s, "lab_tie", f"is in tie {s.lab_tie}") for s in fault.sections]

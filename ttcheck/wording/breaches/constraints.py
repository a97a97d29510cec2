"""Words for a timetable that breaks one of the term's hard constraints."""

from dataclasses import replace

from ttcheck.findings import Finding
from ttcheck.wording.breaches.fault import Fault
from ttcheck.wording.constraints import constraint_cells, excess_words, statement
from ttcheck.words import listed


def broken_constraint(fault: Fault) -> Finding:
    constraint = fault.violations[0].constraint
    assert constraint is not None
    excesses = dict.fromkeys(
        excess_words(fault.term, constraint, v.excess, v.day, v.period) for v in fault.violations
    )
    whose = f", for {fault.who}" if fault.subgroups else ""
    column = "room" if constraint.names_rooms else "period"
    finding = fault.error(
        "result-constraint-broken",
        f"{statement(fault.term, constraint)}, "
        f"but the timetable has {listed(excesses, most=3)}{whose}",
        [*constraint_cells(fault.data, [constraint]), *fault.meeting_cells(column)],
        "change the timetable, or give the constraint a weight so that it only costs",
    )
    about = (constraint.who.name,) if constraint.who else constraint.sections or ()
    return replace(finding, names=(constraint.kind, *about))

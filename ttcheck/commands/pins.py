"""Pins: sections that must meet when an earlier result has them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ttcheck.data import Data
from ttcheck.errors import CannotRunError
from ttcheck.findings import Finding
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.values import tidy
from ttcheck.result.loaded import Result
from ttcheck.words import listed
from ttsolve.model.facts import Mandate
from ttsolve.model.term import Section
from ttsolve.model.timetable import Meeting
from ttsolve.model.week import When

_MOST_NAMED = 4


def pinned(data: Data, result: Result, names: Iterable[str]) -> Data:
    """The term with a mandate for each pinned meeting, so that a conflict can cite its row."""
    sections, pins = dict(data.term.section), dict(data.pins)
    for typed in names:
        name = section_named(data, typed, f"cannot pin {typed}: the term has no such section")
        if name not in sections:
            raise CannotRunError(f"cannot pin {typed}: it has no choice of time")
        if not result.timetable.meetings_of(name):
            raise CannotRunError(f"cannot pin {name}: it has no meeting in the earlier result")
        for meeting in _telling(sections[name], result.timetable.meetings_of(name)):
            when, section = When(*meeting.time), sections[name]
            if when not in section.mandates:
                sections[name] = replace(section, mandates=(*section.mandates, when))
                pins[Mandate(name, when)] = result.meeting_cell(meeting, "period")
    return replace(data, term=replace(data.term, sections=tuple(sections.values())), pins=pins)


def section_named(data: Data, typed: str, refusal: str) -> str:
    """By its name, or by what a finding or a result calls it, such as a FET activity's id."""
    if data.schedule:
        sections = [(section.title, section.name) for section in data.schedule.sections]
    else:
        sections = [(section.code or section.name, section.name) for section in data.term.sections]
    meant = dict(sections) | {name: name for _, name in sections}
    known = Names([*meant.values(), *meant])
    if (name := known.get(tidy(typed))) is None:
        hint = known.did_you_mean(typed, "use a name from the result's section column")
        raise CannotRunError(f"{refusal}; {hint}")
    return meant[name]


def _telling(section: Section, meetings: Sequence[Meeting]) -> Iterator[Meeting]:
    """Of a section with placements, only enough periods to tell its own from the others."""
    rivals = section.placements
    for meeting in sorted(meetings, key=lambda m: sum(m.time in each for each in rivals)):
        left = tuple(each for each in rivals if meeting.time in each)
        if not section.placements or left != rivals:
            yield meeting
        rivals = left


def naming_pins(data: Data, finding: Finding) -> Finding:
    """Says which of a finding's mandates are pins, since those are not in the tables."""
    names = {x.section: None for x in finding.facts if isinstance(x, Mandate) and x in data.pins}
    if not names:
        return finding
    whose = listed(names, most=_MOST_NAMED)
    return replace(
        finding,
        message=f"{finding.message} (pinning {whose} counts as a mandate)",
        help=f"unpin {listed(names, 'or', most=_MOST_NAMED)}, or {finding.help}",
    )

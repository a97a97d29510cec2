"""A solver's conflict as a finding."""

from collections.abc import Sequence
from dataclasses import replace

from ttcheck.data import Data
from ttcheck.findings import Finding
from ttcheck.schedule import Schedule
from ttcheck.wording.conflicts.cite import cite
from ttcheck.wording.conflicts.facts import ConflictFacts
from ttcheck.wording.conflicts.gist import gist
from ttcheck.wording.conflicts.grid import week_grid
from ttcheck.wording.constraints import by_source, statement
from ttcheck.wording.students import groups_named, students_behind
from ttcheck.words import count, headline, listed
from ttsolve.model import facts as f
from ttsolve.model.constraint import Constraint
from ttsolve.model.facts import Fact
from ttsolve.model.suspects import likeliest_first

_MOST_NAMED = 4
_ADVICE: dict[type, str] = {
    f.Mandate: "move a mandate",
    Constraint: "loosen a constraint",
    f.Seats: "raise a capacity",
    f.NotAt: "allow a not_at time",
    f.Linked: "undo a link",
    f.TiedLimit: "raise tied_periods_per_day",
    f.Tied: "undo a tie",
    f.Assists: "take a co-professor off",
    f.Unavailable: "open a period",
    f.Teaches: "give a section to another professor",
    f.Rooms: "add a room",
    f.Needs: "add a section",
    f.Blocked: "unblock a time",
}


def conflict_finding(data: Data, facts: Sequence[Fact], minimal: bool | None = None) -> Finding:
    cited = ConflictFacts(data.term, likeliest_first(data.term, facts))
    sections = sorted({fact.section for fact in cited.of(f.SectionFact)})
    rule, sentence = _headline(cited, data.schedule)
    advice = [words for kind, words in _ADVICE.items() if cited.of(kind)]
    if data.schedule is not None:
        advice = ["add a choice to a pattern", "move a fixed meeting", *advice[:1]]
    return Finding(
        rule=rule,
        severity="error",
        message=headline(sentence),
        locations=cite(data, cited.facts),
        help=listed(advice[:3], "or") or "change the section's periods",
        names=(*cited.needs, *sections, *_constrained(cited)),
        minimal=minimal,
        grid=week_grid(data, cited.facts),
        facts=tuple(cited.facts),
        students=students_behind(data.term, cited.facts),
    )


def summarised(data: Data, finding: Finding, shortfall: tuple[str, int] | None) -> Finding:
    """A minimal conflict under its gist, where it has one."""
    cited = ConflictFacts(data.term, finding.facts)
    sentence = None if data.schedule else gist(cited, shortfall)
    return replace(finding, message=headline(sentence + _given(cited))) if sentence else finding


def _constrained(cited: ConflictFacts) -> list[str]:
    return sorted({f"{c.kind} {c.who.name}" if c.who else c.kind for c in cited.constraints})


def _headline(cited: ConflictFacts, schedule: Schedule | None) -> tuple[str, str]:
    meeting = [section.name for section in cited.having(f.Meets)]
    if schedule is not None:
        meeting = list(
            dict.fromkeys(s.title for name in meeting for s in schedule.parts[name].sections)
        )
    choice = any(len(cited.term.courses[course]) > 1 for course in cited.courses)
    if cited.needs and (choice or cited.having(f.Seats) or cited.having(f.Tied)):
        return "no-section-fits", f"{_students(cited)}{_given(cited)}"
    if cited.constraints:
        return "constraint-cannot-hold", _constraints(cited, meeting)
    if len(meeting) == 1 and _rooms(cited):
        return "no-room-fits", f"{meeting[0]} is too large for {_some(_rooms(cited))}"
    if len(meeting) == 1:
        return "no-time-fits", f"{meeting[0]} cannot be placed in the week{_given(cited)}"
    who = f"{_some(meeting)} cannot {'both' if len(meeting) == 2 else 'all'} be placed"
    if _rooms(cited) and not cited.needs and all(len(s) < 2 for s in cited.staff.values()):
        return "no-room-fits", f"{who} in {_some(_rooms(cited))}{_given(cited)}"
    shared = [name for name, sections in cited.staff.items() if len(sections) > 1]
    shared += [groups_named([cited.term.group[name]]) for name in cited.needs] + _rooms(cited)
    sharing = f": they compete for {_some(shared)}" if shared else ""
    return "no-time-fits", f"{who}{sharing}{_given(cited)}"


def _constraints(cited: ConflictFacts, meeting: list[str]) -> str:
    rows = [statement(cited.term, *row) for row in by_source(cited.constraints)]
    more = [f"{count(len(rows) - 2, 'more constraint')} must hold"]
    stated = ", and ".join(rows[:2] + more if rows[3:] else rows)
    if not meeting:
        return f"{stated}, but has no lessons that could count"
    if meeting[1:] and stated.startswith(f"{_some(meeting)} must "):
        stated = "they" + stated.removeprefix(_some(meeting))
    how_many = {1: "", 2: "both "}.get(len(meeting), "all ")
    given = _given(cited, constraints=False)
    return f"{_some(meeting)} cannot {how_many}be placed{given}: {stated}"


def _students(cited: ConflictFacts) -> str:
    who = groups_named([cited.term.group[name] for name in cited.needs], sized=True)
    courses = _some(cited.courses)
    if len(cited.needs) > 1:
        return f"{who} cannot all get seats in {courses}"
    how_many = {1: "", 2: "both "}.get(len(cited.courses), "all of ")
    return f"{who} cannot take {how_many}{courses}"


def _rooms(cited: ConflictFacts) -> list[str]:
    phrases = [f"room {name}" for name in cited.named_rooms]
    for fact in cited.of(f.Rooms):
        rooms = cited.term.rooms_of_type.get(fact.room_type, ())
        seats = cited.fewest_seats(fact.room_type)
        number = sum(room.capacity >= seats for room in rooms) or len(rooms)
        phrase = f"the {number} {fact.room_type} rooms"
        if number == 1:
            phrase = f"the one {fact.room_type} room"
        phrases.append(phrase + (f" with {seats:,} seats or more" if number < len(rooms) else ""))
    return phrases


def _given(cited: ConflictFacts, *, constraints: bool = True) -> str:
    """The edited facts, since the mistake is likely among them."""
    given = []
    if mandates := cited.of(f.Mandate):
        first = f"{mandates[0].section}'s mandate {cited.term.week.code(mandates[0].when)}"
        given.append(first)
        given += [count(len(mandates) - 1, "other mandate")] if mandates[1:] else []
    for kind, phrase in (
        (f.Seats, "the seats of {}"),
        (f.NotAt, "the times closed to {}"),
        (f.Linked, "the link of {}"),
        (f.Tied, "the tie of {}"),
    ):
        if sections := cited.having(kind):
            given.append(phrase.format(listed((s.name for s in sections), most=2)))
    if constraints and cited.constraints:
        given.append(f"that {statement(cited.term, *by_source(cited.constraints)[0])}")
    if cited.of(f.TiedLimit):
        given.append(f"tied_periods_per_day = {cited.term.policy.tied_periods_per_day}")
    if away := dict.fromkeys(fact.professor for fact in cited.of(f.Unavailable)):
        given.append(f"the availability of {listed(away, most=2)}")
    given += [f"{x.professor} as co-professor" for x in cited.of(f.Assists)]
    if cited.of(f.Blocked):
        given.append("the blocked times")
    return f", given {listed(given[:4])}" if given else ""


def _some(names: list[str]) -> str:
    return listed(names, most=_MOST_NAMED)

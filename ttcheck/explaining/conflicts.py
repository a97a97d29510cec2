"""A solver's conflict as a finding."""

from ttcheck.data import Data
from ttcheck.explaining.cast import Cast
from ttcheck.explaining.cite import cite
from ttcheck.explaining.grid import week_grid
from ttcheck.findings import Finding
from ttcheck.words import count, listed
from ttsolve import facts as f
from ttsolve.conflicts.shrink import Conflict
from ttsolve.suspects import likeliest_first

_MOST_NAMED = 4
_ADVICE: dict[type, str] = {
    f.Mandate: "move a mandate",
    f.Seats: "raise a capacity",
    f.NotAt: "allow a not_at time",
    f.Linked: "undo a link",
    f.Tied: "undo a tie",
    f.Assists: "take a co-professor off",
    f.Unavailable: "open a period",
    f.Teaches: "give a section to another professor",
    f.Rooms: "add a room",
    f.Needs: "add a section",
    f.Blocked: "unblock a time",
}


def conflict_finding(data: Data, conflict: Conflict) -> Finding:
    cast = Cast(data.term, likeliest_first(data.term, conflict.facts))
    sections = sorted({fact.section for fact in cast.of(f.SectionFact)})
    rule, headline = _headline(cast)
    advice = [words for kind, words in _ADVICE.items() if cast.of(kind)]
    return Finding(
        rule=rule,
        severity="error",
        message=headline,
        locations=cite(data, cast.facts),
        help=listed(advice[:3], "or") or "change the section's periods",
        names=(*cast.needs, *sections),
        minimal=conflict.minimal,
        grid=week_grid(data, cast.facts),
        facts=tuple(cast.facts),
    )


def _headline(cast: Cast) -> tuple[str, str]:
    meeting = [section.name for section in cast.having(f.Meets)]
    choice = any(len(cast.term.courses[course]) > 1 for course in cast.courses)
    if cast.needs and (choice or cast.having(f.Seats) or cast.having(f.Tied)):
        return "no-section-fits", f"{_students(cast)}{_given(cast)}"
    if len(meeting) == 1 and cast.of(f.Rooms):
        return "no-room-fits", f"{meeting[0]} is too large for {_some(_rooms(cast))}"
    if len(meeting) == 1:
        return "no-time-fits", f"{meeting[0]} cannot be placed in the week{_given(cast)}"
    who = f"{_some(meeting)} cannot {'both' if len(meeting) == 2 else 'all'} be placed"
    if cast.of(f.Rooms) and not cast.needs and all(len(s) < 2 for s in cast.staff.values()):
        return "no-room-fits", f"{who} in {_some(_rooms(cast))}{_given(cast)}"
    shared = [name for name, sections in cast.staff.items() if len(sections) > 1]
    shared += [f"group {group}" for group in cast.needs] + _rooms(cast)
    sharing = f": they compete for {_some(shared)}" if shared else ""
    return "no-time-fits", f"{who}{sharing}{_given(cast)}"


def _students(cast: Cast) -> str:
    size = count(sum(cast.term.group[name].size for name in cast.needs), "student")
    courses = _some(cast.courses)
    if len(cast.needs) > 1:
        return f"groups {_some(list(cast.needs))} ({size}) cannot all get seats in {courses}"
    how_many = {1: "", 2: "both "}.get(len(cast.courses), "all of ")
    return f"group {next(iter(cast.needs))} ({size}) cannot take {how_many}{courses}"


def _rooms(cast: Cast) -> list[str]:
    phrases = []
    for fact in cast.of(f.Rooms):
        rooms = cast.term.rooms_of_type.get(fact.room_type, ())
        seats = cast.fewest_seats(fact.room_type)
        number = sum(room.capacity >= seats for room in rooms) or len(rooms)
        phrase = f"the {number} {fact.room_type} rooms"
        if number == 1:
            phrase = f"the one {fact.room_type} room"
        phrases.append(phrase + (f" with {seats:,} seats or more" if number < len(rooms) else ""))
    return phrases


def _given(cast: Cast) -> str:
    """The edited facts, since the mistake is likely among them."""
    given = []
    if mandates := cast.of(f.Mandate):
        first = f"{mandates[0].section}'s mandate {cast.term.week.code(mandates[0].when)}"
        given.append(first)
        given += [count(len(mandates) - 1, "other mandate")] if mandates[1:] else []
    for kind, phrase in (
        (f.Seats, "the seats of {}"),
        (f.NotAt, "the times closed to {}"),
        (f.Linked, "the link of {}"),
        (f.Tied, "the tie of {}"),
    ):
        if sections := cast.having(kind):
            given.append(phrase.format(listed((s.name for s in sections), most=2)))
    if away := dict.fromkeys(fact.professor for fact in cast.of(f.Unavailable)):
        given.append(f"the availability of {listed(away, most=2)}")
    given += [f"{x.professor} as co-professor" for x in cast.of(f.Assists)]
    if cast.of(f.Blocked):
        given.append("the blocked times")
    return f", given {listed(given[:4])}" if given else ""


def _some(names: list[str]) -> str:
    return listed(names, most=_MOST_NAMED)

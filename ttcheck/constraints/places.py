"""The kinds about rooms and buildings."""

from ttcheck.constraints.kind import PEOPLE, Columns, Kind
from ttcheck.constraints.phrases import Phrases
from ttcheck.words import count, listed
from ttsolve.constraints.in_rooms import InRooms
from ttsolve.constraints.max_rooms import MaxRooms
from ttsolve.constraints.moves import MaxMoves, MaxMovesPerDay, Moves, TimeToMove
from ttsolve.constraints.stay_in_room import StayInRoom


def _change(p: Phrases) -> str:
    assert isinstance(p.constraint, Moves)
    return "room change" if p.constraint.between_rooms else "building change"


def _in_rooms(p: Phrases) -> str:
    assert isinstance(p.constraint, InRooms)
    names = sorted(p.constraint.rooms)
    words = f"{p.sections} {p.must} be in room {listed(names, 'or', most=4) or '(none)'}"
    size = max(p.term.section[name].capacity for name in p.constraint.sections or ())
    if small := [name for name in names if p.term.room[name].capacity < size]:
        words += f" ({listed(small, most=2)} cannot seat {size:,})"
    return words


KINDS = (
    Kind(InRooms, _in_rooms, excess=lambda n: f"{count(n, 'lesson')} elsewhere"),
    Kind(
        MaxRooms,
        statement=lambda p: f"{p.sections} {p.may} use {p.at_most('room')} between them",
        excess=lambda n: f"{count(n, 'room')} too many",
        columns=Columns(
            meaning="the sections use at most `limit` rooms between them",
            unit="room too many",
            example={"sections": "ALG-1; ALG-2", "limit": "1"},
            sections="together",
            limit=True,
        ),
    ),
    Kind(
        StayInRoom,
        statement=lambda p: f"{p.sections} {p.must} keep the room where one follows another",
        excess=lambda n: count(n, "room change"),
    ),
    Kind(
        MaxMoves,
        statement=lambda p: f"{p.who} {p.may} have {p.at_most(_change(p))} in the week",
        excess=lambda n: f"{count(n, 'change')} too many",
        columns=Columns(
            meaning="at most `limit` changes of building in the week",
            unit="change too many",
            example={"professor": "*", "limit": "2"},
            who=PEOPLE,
            limit=True,
        ),
    ),
    Kind(
        MaxMovesPerDay,
        statement=lambda p: f"{p.who} {p.may} have {p.at_most(_change(p))} a day",
        excess=lambda n: f"{count(n, 'change')} too many",
        columns=Columns(
            meaning="at most `limit` changes of building on each day",
            unit="change too many",
            example={"group": "*", "limit": "1"},
            who=PEOPLE,
            limit=True,
        ),
    ),
    Kind(
        TimeToMove,
        statement=lambda p: f"{p.who} {p.must} have {p.limit('period')} free for a {_change(p)}",
        excess=lambda n: count(n, "hurried change"),
        columns=Columns(
            meaning="at least `limit` periods lie between lessons in different buildings",
            unit="hurried change",
            example={"professor": "*", "limit": "1"},
            who=PEOPLE,
            limit=True,
        ),
    ),
)

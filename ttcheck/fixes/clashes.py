"""The clashes between fixed meetings, each with the moves that were tried for it."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ttcheck.data import Data
from ttcheck.findings import Change, Finding, Fix
from ttcheck.fixes.locks import moves_allowed
from ttcheck.fixes.move_cells import MoveCells
from ttcheck.fixes.moves import Move, Mover
from ttcheck.schedule import Schedule
from ttcheck.wording.clashes import clash_error, titles
from ttcheck.words import count, listed

_MOST_TRIED = 100  # clashes; more than anybody reads at once
Allowed = Callable[[str, Sequence[Change]], bool]


def clash_errors(data: Data) -> list[Finding]:
    if data.schedule is None or not (clashes := data.clashes.certain):
        return []
    mover, as_fix = _mover(data, data.schedule, moves_allowed(data))
    errors = list(map(clash_error, clashes))
    for number, clash in enumerate(clashes[:_MOST_TRIED]):
        errors[number] = replace(errors[number], fixes=tuple(map(as_fix, mover.ways_out(clash))))
    return errors


def moves_for_all(data: Data, allowed: Allowed) -> tuple[list[Fix], tuple[Change, ...]] | None:
    """A fix for each move and all their changes, which clear every clash; None if one stays."""
    if data.schedule is None:
        return [], ()
    mover, as_fix = _mover(data, data.schedule, allowed)
    moves: list[Move] = []
    for clash in data.clashes.certain:
        if (own := mover.clear(clash)) is None:
            return None
        moves += own
    return [as_fix([move]) for move in moves], as_fix(moves).changes


def _mover(
    data: Data, schedule: Schedule, allowed: Allowed
) -> tuple[Mover, Callable[[Sequence[Move]], Fix]]:
    cells = MoveCells(schedule)
    mover = Mover(
        schedule,
        data.term,
        lambda move: cells.can_state(move) and allowed(move.kind, cells.changes([move])),
    )

    def described(move: Move) -> str:
        where = [str(move.slot)] if move.slot else []
        if room := move.room:
            known = room in schedule.seats
            size = (
                f"seats {mover.seats(room):,}"
                if known
                else f"holds a class of {mover.seats(room):,}"
            )
            where.append(f"{room}, which {size}" if mover.seats(room) else room)
        old = f" from {move.bookings[0].slot}" if move.slot else ""
        return f"move {titles(move.bookings)}{old} to {' in '.join(where)}"

    def as_fix(moves: Sequence[Move]) -> Fix:
        kind = "+".join(dict.fromkeys(move.kind for move in moves))
        texts = [
            *map(described, moves[:3]),
            *([count(len(moves) - 3, "more move")] if moves[3:] else []),
        ]
        return Fix(kind, listed(texts), cells.changes(moves), "conflict")

    return mover, as_fix

"""Runs the arguments in turn, the plainest first, and keeps one proof for each fault."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import replace

from ttcheck.checks import apart, choices, clashes, loads, overloads, seats, sections, spacing
from ttcheck.checks.cache import CheckCache
from ttcheck.checks.proof import Proof, mandates_in, room_closures_in
from ttcheck.words import listed
from ttsolve.model.facts import Fact
from ttsolve.model.loosen import without, without_optional
from ttsolve.model.term import Term

_ARGUMENTS: tuple[Callable[[CheckCache], Iterator[Proof]], ...] = (
    seats.rooms_too_small,
    seats.named_rooms_unfit,
    seats.seats_by_course,
    clashes.assisting_oneself,
    clashes.uneven_links,
    clashes.crowded_links,
    spacing.circles,
    sections.unplaceable_alone,
    clashes.double_bookings,
    overloads.plain_overloads,
    sections.unplaceable_together,
    choices.no_section_fits,
    seats.seats_by_pair,
    overloads.other_overloads,
    overloads.rooms_closed,
    spacing.days_too_close,
    loads.loads_out_of_bounds,
    apart.sets_kept_apart,
)


def proofs(term: Term) -> list[Proof]:
    """Runs every check. After each proof, its suspects are dropped and the rest is checked."""
    cache, found = CheckCache(without_optional(term)), []
    for argument in _ARGUMENTS:
        while True:
            new, suspects = _distinct(argument(cache))
            if not new:
                break
            found += new
            cache = CheckCache(without(cache.term, suspects))
    return found


def _distinct(candidates: Iterable[Proof]) -> tuple[list[Proof], set[Fact]]:
    """Folds like proofs together, and leaves out those that rest on an earlier one's suspects."""
    faults: dict[Hashable, list[Proof]] = {}
    suspects: set[Fact] = set()
    for number, proof in enumerate(candidates):
        key = (proof.rule, proof.alike or number)
        if key in faults or suspects.isdisjoint(proof.facts):
            faults.setdefault(key, []).append(proof)
            likeliest = mandates_in(proof.facts) or room_closures_in(proof.facts)
            suspects.update(proof.suspects, likeliest)
    return [_folded(*alike) for alike in faults.values()], suspects


def _folded(first: Proof, *others: Proof) -> Proof:
    also = listed((proof.subject or proof.names[0] for proof in others), most=5)
    return replace(
        first,
        message=first.message + (f"; the same goes for {also}" if others else ""),
        names=list(dict.fromkeys(name for proof in (first, *others) for name in proof.names)),
        facts=list(dict.fromkeys(fact for proof in (first, *others) for fact in proof.facts)),
    )

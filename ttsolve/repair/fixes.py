"""Up to three fixes for one conflict, each proved by a timetable."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace

from ttsolve.budget import Budget, Progress
from ttsolve.conflicts.exact import is_small
from ttsolve.conflicts.parts import surroundings
from ttsolve.conflicts.prover import Prover
from ttsolve.conflicts.search import first_turn, settle
from ttsolve.model.facts import Fact
from ttsolve.model.loosen import only
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.repair.cheapest import cheapest_repair
from ttsolve.repair.edit import Edit, edited
from ttsolve.repair.menu import Menu
from ttsolve.repair.remedy import Remedy, remedy, trimmed
from ttsolve.search import find_timetable
from ttsolve.verify import violations

_MOST = 3
_MOST_OF_A_KIND = 2
_SHORTEST_TURN = 1.0
_QUICK_STEPS = 1500
_FURTHER_TRIES = 3


def fixes_for(
    facts: Sequence[Fact],
    context: Term,
    menu: Menu,
    budget: Budget,
    prover: Prover,
    start: Timetable | None,
) -> list[Remedy]:
    """The least disruptive first, and tried in as much of the term as they will hold in.

    `context` is the term less its other conflicts; `start` is a timetable that nearly fits it.
    """
    budget.tell(Progress("fixing"))
    near, alone = surroundings(context, facts), only(context, facts)
    wide = budget.share(0.75)
    for term, share in ((context, wide), (near, budget), (alone, budget)):
        if term is context and start is None:
            continue
        finder = _FixFinder(term, near if term is context else alone, share, prover, start)
        if found := finder.remedies(facts, menu):
            return found
    return []


class _FixFinder:
    def __init__(
        self, term: Term, screen: Term, budget: Budget, prover: Prover, start: Timetable | None
    ) -> None:
        self.term, self.screen, self.prover, self.start = term, screen, prover, start
        self.budget, self.small = budget, is_small(term)
        self.turn = max(_SHORTEST_TURN, first_turn(term))

    def remedies(self, facts: Sequence[Fact], menu: Menu) -> list[Remedy]:
        edits = menu.edits_for(facts)
        least = menu.price(*edits[:1])
        found = []
        if not self.small:
            # Undoing the mistake itself leaves a timetable close by, and most other edits none.
            found = self._single_edits(edits, self._quick_search, lambda e: menu.price(e) > least)
        found = found or self._single_edits(edits, self._full_search)
        if found and menu.price(*found[0].edits) <= 2 * least:
            return found
        several = self._several_edits(facts, menu, self.turn * (1 if found else 20))
        if several and all(menu.price(*several.edits) < menu.price(*one.edits) for one in found):
            found.insert(0, several)
        return found[:_MOST]

    def _single_edits(
        self,
        edits: Sequence[Edit],
        solve: Callable[[Edit, Budget], Timetable | None],
        too_costly_first: Callable[[Edit], bool] = lambda _: False,
    ) -> list[Remedy]:
        found: list[Remedy] = []
        kinds: Counter[str] = Counter()
        covered = set()  # cells that have their fix, or would have but for variety
        budget, tries = self.budget.share(1 / 2), len(edits)
        for edit in edits:
            if len(found) == _MOST or budget.spent or (not found and too_costly_first(edit)):
                break
            if kinds[edit.kind] == _MOST_OF_A_KIND:
                covered.add(edit.cell)
            if edit.cell in covered:
                continue
            if timetable := solve(edit, budget):
                found.append(self._exact(edit, timetable))
                kinds[edit.kind] += 1
                covered.add(edit.cell)
                if not self.small:  # with one in hand, the rest are not worth a wait
                    budget, tries = budget.allowing(self.turn * 0.3), _FURTHER_TRIES
            elif not (tries := tries - 1):
                break
        return found

    def _several_edits(self, facts: Sequence[Fact], menu: Menu, work: float) -> Remedy | None:
        budget = self.budget.share(1 / 2).allowing(work)
        menu = replace(menu, term=self.term)
        return cheapest_repair(menu, budget, self.prover, [facts], self.start).remedy

    def _quick_search(self, edit: Edit, budget: Budget) -> Timetable | None:
        mended = edited(self.term, [edit])
        if self.start is not None and not violations(mended, self.start):
            return self.start
        return find_timetable(mended, budget, self.start, steps=_QUICK_STEPS).timetable

    def _full_search(self, edit: Edit, budget: Budget) -> Timetable | None:
        screened = self.prover.decide(edited(self.screen, [edit]), budget.allowing(self.turn))
        if screened.status == "infeasible":
            return None
        share = budget.allowing(self.turn)
        return settle(edited(self.term, [edit]), share, self.prover, self.start).timetable

    def _exact(self, edit: Edit, timetable: Timetable) -> Remedy:
        found = remedy(self.term, [edit], timetable)
        work = self.turn if self.small else self.turn / 6
        return trimmed(self.term, found, self.budget.allowing(work), self.prover)

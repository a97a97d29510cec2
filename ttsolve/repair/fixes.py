"""A few edits for one conflict, each tried."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ttsolve.budget import Budget, Progress
from ttsolve.conflicts.exact import is_small
from ttsolve.conflicts.parts import surroundings
from ttsolve.conflicts.prover import Prover
from ttsolve.conflicts.search import first_turn, settle
from ttsolve.facts import Fact
from ttsolve.loosen import only
from ttsolve.repair.cheapest import cheapest_repair
from ttsolve.repair.edit import Edit, edited
from ttsolve.repair.menu import Menu
from ttsolve.repair.remedy import Remedy, remedy, trimmed
from ttsolve.term import Term
from ttsolve.timetable import Timetable

_MOST = 3
_MOST_OF_A_KIND = 2
_SHORTEST_TURN = 1.0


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
    wide = budget.within(budget.remaining * 0.75)
    for term, share in ((context, wide), (near, budget), (alone, budget)):
        if term is context and start is None:
            continue
        trial = _Trial(term, near if term is context else alone, share, prover, start)
        if found := trial.single_edits(menu.edits_for(facts)) or trial.several_edits(facts, menu):
            return found
    return []


class _Trial:
    def __init__(
        self, term: Term, screen: Term, budget: Budget, prover: Prover, start: Timetable | None
    ) -> None:
        self.term, self.screen, self.prover, self.start = term, screen, prover, start
        self.budget, self.small = budget, is_small(term)
        self.turn = max(_SHORTEST_TURN, first_turn(term))

    def single_edits(self, edits: Sequence[Edit]) -> list[Remedy]:
        found: list[Remedy] = []
        kinds: Counter[str] = Counter()
        covered = set()  # cells that have their fix, or would have but for variety
        budget = self.budget.within(self.budget.remaining / 2)
        for edit in edits:
            if len(found) == _MOST or budget.spent:
                break
            if kinds[edit.kind] == _MOST_OF_A_KIND:
                covered.add(edit.cell)
            if edit.cell not in covered and (tried := self._tried(edit, budget)):
                found.append(tried)
                kinds[edit.kind] += 1
                covered.add(edit.cell)
                if not self.small:  # with one in hand, the rest are not worth a wait
                    budget = budget.within(self.turn * 0.7)
        return found

    def several_edits(self, facts: Sequence[Fact], menu: Menu) -> list[Remedy]:
        budget = self.budget.within(min(self.budget.remaining / 2, 20 * self.turn))
        repair = cheapest_repair(
            replace(menu, term=self.term), budget, self.prover, [facts], self.start
        )
        return [repair.remedy] if repair.remedy else []

    def _tried(self, edit: Edit, budget: Budget) -> Remedy | None:
        screened = self.prover.decide(edited(self.screen, [edit]), budget.within(self.turn))
        if screened.status == "infeasible":
            return None
        share = budget.within(self.turn)
        timetable = settle(edited(self.term, [edit]), share, self.prover, self.start).timetable
        if timetable is None:
            return None
        found = remedy(self.term, [edit], timetable)
        seconds = self.turn if self.small else self.turn / 6
        return trimmed(self.term, found, self.budget.within(seconds), self.prover)

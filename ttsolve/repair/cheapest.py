"""The cheapest edits that give a term a timetable.

Each set of edits that fails leaves a conflict, and so a demand: make one of the edits that bear
on it. The cheapest set that meets every demand so far is tried next, so the first to work is the
cheapest of all. Past half of the time, edits are only added, and nothing is proved.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ttsolve import facts as f
from ttsolve.budget import Budget, Progress
from ttsolve.conflicts.prover import Prover
from ttsolve.conflicts.search import settle
from ttsolve.conflicts.shrink import shrink
from ttsolve.decision import Status
from ttsolve.facts import Fact, facts_of, section_facts
from ttsolve.loosen import only
from ttsolve.repair.demands import Demands
from ttsolve.repair.edit import Edit, SectionEdit, edited
from ttsolve.repair.menu import Menu
from ttsolve.repair.remedy import Remedy, remedy, trimmed
from ttsolve.repair.seat_edits import Addition, AddSection
from ttsolve.term import Term
from ttsolve.timetable import Timetable

_SECONDS_A_PART = 5.0
_SECONDS_TO_TRIM = 5.0


@dataclass(frozen=True)
class Repair:
    status: Status  # infeasible: no set of the menu's edits will do
    remedy: Remedy | None = None
    bound: int = 0  # no set of the menu's edits that costs less will do


def cheapest_repair(
    menu: Menu,
    budget: Budget,
    prover: Prover,
    known: Iterable[Sequence[Fact]] = (),
    start: Timetable | None = None,
) -> Repair:
    """`known` are conflicts of the menu's term, which need not be minimal."""
    return _Search(menu, budget, prover, known, start).run()


class _Search:
    def __init__(
        self,
        menu: Menu,
        budget: Budget,
        prover: Prover,
        known: Iterable[Sequence[Fact]],
        start: Timetable | None,
    ) -> None:
        self.menu, self.budget, self.prover, self.start = menu, budget, prover, start
        self.conflicts = list(known)
        self.demands = Demands(menu)
        self.exact = True  # no set has been passed over without proof
        for facts in self.conflicts:
            self.demands.add(menu.edits_for(facts))

    def run(self) -> Repair:
        patient = self.budget.within(self.budget.remaining / 2)
        edits: list[Edit] = []
        bound = 0
        while True:
            keep = [edit for edit in edits if not edit.tightens] if patient.spent else []
            self.exact &= not keep
            status, edits = self.demands.cheapest(self.budget, keep)
            if status != "feasible":
                return Repair(status if self.exact else "unknown", bound=bound)
            if self.exact:
                bound = self.menu.price(*edits)
            self.budget.tell(Progress("repairing", bound=bound))
            if (timetable := self._try(edits)) is not None:
                return Repair("feasible", self._finished(edits, timetable), bound)

    def _try(self, edits: list[Edit]) -> Timetable | None:
        """A timetable, or else a new demand that rules these edits out."""
        mended = edited(self.menu.term, edits)
        parts = (_conflict_in(mended, facts, edits) for facts in self.conflicts)
        if failing := [part for part in parts if self._fails(part)]:
            for part in failing:
                self._demand(part, edits, useless=self._useless(part, edits))
            return None
        share = self.budget.within(self.budget.remaining / 3) if edits else self.budget
        settled = settle(mended, share, self.prover, self.start)
        if settled.attempt is not None:
            self.start = settled.attempt.best or self.start
        if settled.part is not None:
            self.conflicts.append(shrink(settled.part, share, self.prover).facts)
            self._demand(only(mended, self.conflicts[-1]), edits, useless=[])
        elif settled.timetable is None:
            self.exact = False
            others = self.menu.edits_for([x for facts in self.conflicts for x in facts], edits)
            self.demands.add(others, or_undo=edits)
        return settled.timetable

    def _fails(self, part: Term) -> bool:
        return self.prover.decide(part, self.budget.within(_SECONDS_A_PART)).status == "infeasible"

    def _demand(self, part: Term, made: list[Edit], useless: list[Edit]) -> None:
        facts = facts_of(part)
        cited = {fact.section for fact in facts if isinstance(fact, f.SectionFact)}
        harmful = [
            edit
            for edit in made
            if edit.tightens and (not isinstance(edit, SectionEdit) or edit.section in cited)
        ]
        useful = [edit for edit in self.menu.edits_for(facts, made) if edit not in useless]
        self.demands.add(useful, or_undo=harmful)

    def _useless(self, part: Term, made: list[Edit]) -> list[Edit]:
        """Cheap edits that fail even together. Left in a demand, each subset would be tried."""
        useless: list[Edit] = []
        pending = [
            [
                edit
                for edit in self.menu.edits_for(facts_of(part), made)
                if edit.stage == 0 and not edit.tightens and not isinstance(edit, Addition)
            ]
        ]
        while pending and not self.budget.spent:
            some = pending.pop()
            if self._fails(edited(part, useless + some)):
                useless += some
            elif len(some) > 1:
                pending += [some[len(some) // 2 :], some[: len(some) // 2]]
        return useless

    def _finished(self, edits: list[Edit], timetable: Timetable) -> Remedy:
        term = self.menu.term
        for spare in [] if self.exact else sorted(edits, key=self.menu.price, reverse=True):
            fewer = [edit for edit in edits if edit != spare]
            share = self.budget.within(self.budget.remaining / len(edits))
            if found := settle(edited(term, fewer), share, self.prover, timetable).timetable:
                edits, timetable = fewer, found
        trimming = self.budget.within(_SECONDS_TO_TRIM)
        return trimmed(term, remedy(term, edits, timetable), trimming, self.prover)


def _conflict_in(mended: Term, facts: Sequence[Fact], edits: Sequence[Edit]) -> Term:
    """A section that was added joins the conflict, or it would be a way out with no strings."""
    courses = {fact.course for fact in facts if isinstance(fact, f.Needs)}
    added = [e.name for e in edits if isinstance(e, AddSection) and e.like.course in courses]
    theirs = [fact for name in added for fact in section_facts(mended, mended.section[name])]
    return only(mended, [*facts, *theirs])

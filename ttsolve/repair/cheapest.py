"""The cheapest edits that give a term a timetable.

This is the implicit hitting set method. Each set of edits that fails leaves a conflict, and so a
clause: make one of the edits that could clear it. The cheapest set that meets every clause so far
is tried next, so the first to work is the cheapest of all.
After half of the time limit, edits are only added, and nothing is proved.
Where that is slow, `taking_back` gives a repair, which stands unless this finds a cheaper one.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

from ttsolve.budget import Budget, Progress
from ttsolve.conflicts.diagnosis import to_set_aside
from ttsolve.conflicts.prover import Prover
from ttsolve.conflicts.search import first_turn, settle
from ttsolve.conflicts.shrink import shrink
from ttsolve.decision import Status
from ttsolve.model import facts as f
from ttsolve.model.constraint import Who
from ttsolve.model.facts import Fact, facts_of, section_facts
from ttsolve.model.loosen import only, without
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Time
from ttsolve.repair.constraint_edits import ConstraintEdit
from ttsolve.repair.edit import Edit, SectionEdit, edited
from ttsolve.repair.hitting_set import HittingSet
from ttsolve.repair.menu import Menu
from ttsolve.repair.remedy import Remedy, remedy, trimmed
from ttsolve.repair.seat_edits import Addition, AddSection
from ttsolve.repair.taking_back import by_taking_back, removals
from ttsolve.repair.time_edits import DropMandate, MoveMandates, over_mandated

_WORK_A_PART = 5.0
_WORK_TO_SHRINK = 0.5
_WORK_TO_TRIM = 5.0
_HURRIED_TURNS = 4
_LEAST_PATIENCE = 3.0  # work, before a repair is sought by taking back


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
        self.cleared: list[Term] = []  # edited conflicts that are not worth another look
        self.first_try = True
        self.may_take_back = True
        self.hurried = True  # a repair is in hand, or can be had by taking back
        self.hitting_set = HittingSet(menu)
        self.exact = True  # no set has been passed over without proof
        for facts in self.conflicts:
            self.hitting_set.add(menu.edits_for(facts))
        # Conflicts would teach this count only one subset at a time.
        for section in menu.term.sections:
            timed = [DropMandate(section.name, when) for when in section.mandates if when.period]
            if (surplus := len(timed) - section.periods) > 0 and not section.placements:
                self.hitting_set.add([*filter(menu.allowed, timed)], at_least=surplus)

    def run(self) -> Repair:
        exact_phase = self.budget.share(1 / 2)
        patience = self.budget.allowing(max(_LEAST_PATIENCE, 2 * first_turn(self.menu.term)))
        edits: list[Edit] = []
        bound, in_hand = 0, None
        while True:
            keep = [edit for edit in edits if not edit.tightens] if exact_phase.spent else []
            self.exact &= not keep
            status, edits = self.hitting_set.cheapest(self.budget, keep)
            if self.exact and status == "feasible":
                bound = self.menu.price(*edits)
            if in_hand and not (self.exact and edits and bound < self.menu.price(*in_hand.edits)):
                return Repair("feasible", in_hand, bound)
            if status != "feasible":
                return Repair(status if self.exact else "unknown", bound=bound)
            self.budget.tell(Progress("repairing", bound=bound))
            if (timetable := self._try(edits)) is not None:
                return Repair("feasible", self._finished(edits, timetable), bound)
            if self.may_take_back and (patience.spent or not self.exact):
                in_hand = self._taken_back()
                self.hurried = in_hand is not None

    def _taken_back(self) -> Remedy | None:
        self.may_take_back = False
        facts, share = [x for facts in self.conflicts for x in facts], self.budget.share(0.8)
        found = by_taking_back(self.menu, facts, share, self.prover, self.start)
        trimming = self.budget.allowing(_WORK_TO_TRIM)
        return found and trimmed(self.menu.term, found, trimming, self.prover)

    def _try(self, edits: list[Edit]) -> Timetable | None:
        """A timetable, or else a new clause that rules these edits out."""
        mended = edited(self.menu.term, edits)
        parts = [_conflict_in(mended, facts, edits) for facts in self.conflicts]
        failing = [part for part in parts if part not in self.cleared and self._fails(part)]
        self.cleared = [part for part in parts if part not in failing]
        # If one edit is all that the first look asked for, shrinking again only takes time.
        if self.first_try or len(edits) > 1:
            failing = [fault for part in failing for fault in self._minimal_conflicts(part)]
        self.first_try = False
        for fault in failing:
            useless = [
                e for e in self._useless(fault, edits) if not _frees_a_move(mended, e, edits)
            ]
            self._learn(fault, edits, useless)
        if failing:
            return None
        share = self.budget.share(1 / 3) if edits else self.budget
        if edits and self.hurried and removals(self.menu, chain(*self.conflicts)):
            share = share.allowing(_HURRIED_TURNS * first_turn(mended))
        settled = settle(mended, share, self.prover, self.start)
        if settled.attempt is not None:
            self.start = settled.attempt.best or self.start
        if settled.part is not None:
            self.conflicts.append(shrink(settled.part, share, self.prover).facts)
            self._learn(only(mended, self.conflicts[-1]), edits, useless=[])
        elif settled.timetable is None:
            self.exact = False
            others = self.menu.edits_for([x for facts in self.conflicts for x in facts], edits)
            self.hitting_set.add(others, or_undo=edits)
        return settled.timetable

    def _minimal_conflicts(self, part: Term) -> list[Term]:
        """One known conflict may hold many faults, and one clause for them all would be weak."""
        faults: list[Term] = []
        while not faults or self._fails(part):
            facts = shrink(part, self.budget.allowing(_WORK_TO_SHRINK), self.prover).facts
            faults.append(only(part, facts))
            part = without(part, to_set_aside(facts))
        return faults

    def _fails(self, part: Term) -> bool:
        return self.prover.decide(part, self.budget.allowing(_WORK_A_PART)).status == "infeasible"

    def _learn(self, part: Term, made: list[Edit], useless: list[Edit]) -> None:
        facts = facts_of(part)
        cited = [part.section[x.section] for x in facts if isinstance(x, f.SectionFact)]
        harmful = [
            edit
            for edit in made
            if (edit.tightens and any(map(edit.touches, cited))) or self._upsets(part, edit, made)
        ]
        useful = [edit for edit in self.menu.edits_for(facts, made) if edit not in useless]
        self.hitting_set.add(useful, or_undo=harmful)

    def _upsets(self, part: Term, edit: Edit, made: list[Edit]) -> bool:
        """Whether an edit takes a lesson or a closed time from the part's gaps and minimums."""
        fragile = [x for x in part.constraints if x.needs_all_lessons]
        if not fragile or isinstance(edit, Addition):
            return False
        additions = [other for other in made if isinstance(other, Addition)]
        before = edited(self.menu.term, additions)
        after = edit.apply(before)
        return any(
            x.watched(before) != x.watched(after)
            or (x.who is not None and _closures(before, x.who) != _closures(after, x.who))
            for x in fragile
        )

    def _useless(self, part: Term, made: list[Edit]) -> list[Edit]:
        """Cheap edits that fail even together. Left in a clause, each subset would be tried."""
        useless: list[Edit] = []
        pending = [
            [
                edit
                for edit in self.menu.edits_for(facts_of(part), made)
                if (edit.stage == 0 or isinstance(edit, ConstraintEdit))
                and not edit.tightens
                and not self._upsets(part, edit, made)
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
            gone = spare.name if isinstance(spare, AddSection) else None
            fewer = [
                edit
                for edit in edits
                if edit != spare and not (isinstance(edit, SectionEdit) and edit.section == gone)
            ]
            share = self.budget.share(1 / len(edits))
            if found := settle(edited(term, fewer), share, self.prover, timetable).timetable:
                edits, timetable = fewer, found
        trimming = self.budget.allowing(_WORK_TO_TRIM)
        return trimmed(term, remedy(term, edits, timetable), trimming, self.prover)


def _closures(term: Term, who: Who) -> list[frozenset[Time]]:
    """Not their union: two edits together may open a time that neither opens alone."""
    away = term.unavailable(who.name) if who.role == "professor" else frozenset()
    rows = filter(None, (x.closes() for x in term.constraints_on.get(who, ())))
    return [term.week.blocked, away, *rows]


def _frees_a_move(mended: Term, edit: Edit, made: Sequence[Edit]) -> bool:
    """A move does nothing while its section has too many mandates, which a part may not show."""
    return (
        isinstance(edit, DropMandate)
        and over_mandated(mended.section[edit.section])
        and any(isinstance(e, MoveMandates) and e.section == edit.section for e in made)
    )


def _conflict_in(mended: Term, facts: Sequence[Fact], edits: Sequence[Edit]) -> Term:
    """The conflict's part of the edited term, with every fact of the sections added to it."""
    courses = {fact.course for fact in facts if isinstance(fact, f.Needs)}
    added = [e.name for e in edits if isinstance(e, AddSection) and e.like.course in courses]
    theirs = [fact for name in added for fact in section_facts(mended, mended.section[name])]
    return only(mended, [*facts, *theirs])

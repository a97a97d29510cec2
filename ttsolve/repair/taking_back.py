"""A repair for a tight term, in which an edit that is too small cannot be proved to fail.

Every constraint of the known conflicts is removed, so that a timetable is easy to find. As much
as possible is then put back, each time by a short search from the last timetable.
"""

from collections.abc import Iterable, Sequence

from ttsolve.budget import Budget
from ttsolve.conflicts.prover import Prover
from ttsolve.conflicts.search import first_turn, settle
from ttsolve.conflicts.shrink import shrink
from ttsolve.model.facts import Fact
from ttsolve.model.timetable import Timetable
from ttsolve.repair.constraint_edits import ConstraintEdit, LoosenLimit, OpenTimes, Remove
from ttsolve.repair.edit import Edit, edited
from ttsolve.repair.menu import Menu
from ttsolve.repair.remedy import Remedy, remedy
from ttsolve.search import Search
from ttsolve.verify import violations


def removals(menu: Menu, facts: Iterable[Fact]) -> list[Remove]:
    return [edit for edit in menu.edits_for(facts) if isinstance(edit, Remove)]


def by_taking_back(
    menu: Menu, facts: Sequence[Fact], budget: Budget, prover: Prover, start: Timetable | None
) -> Remedy | None:
    removed: list[Remove] = []
    while len(more := removals(menu, facts)) > len(removed):
        removed, share = more, budget.share(0.5)
        settled = settle(edited(menu.term, removed), share, prover, start)
        if settled.timetable is not None:
            return _PuttingBack(menu, facts, budget, removed, settled.timetable).run()
        if settled.part is not None:
            facts = [*facts, *shrink(settled.part, share, prover).facts]
    return None


class _PuttingBack:
    def __init__(
        self,
        menu: Menu,
        facts: Sequence[Fact],
        budget: Budget,
        removed: Sequence[Remove],
        timetable: Timetable,
    ) -> None:
        self.menu, self.budget, self.timetable = menu, budget, timetable
        self.offered = [x for x in menu.edits_for(facts) if isinstance(x, ConstraintEdit)]
        self.edits: list[Edit] = list(removed)

    def run(self) -> Remedy:
        for edit in self.edits[::-1]:
            self._try_without(edit)
        for edit in [x for x in self.edits if isinstance(x, Remove)]:
            self._make_milder(edit)
        return remedy(self.menu.term, self.edits, self.timetable)

    def _try_without(self, spare: Edit) -> None:
        fewer = [edit for edit in self.edits if edit != spare]
        term = edited(self.menu.term, fewer)
        found: Timetable | None = self.timetable
        if violations(term, self.timetable):
            share = self.budget.allowing(first_turn(term))
            found = Search(term, share.seed, self.timetable).run(share).timetable
        if found is not None:
            self.edits, self.timetable = fewer, found

    def _make_milder(self, removal: Remove) -> None:
        """Opens some days, or loosens the limit, where that is cheaper than the removal."""
        own = [x for x in self.offered if x.constraint.source == removal.constraint.source]
        openings = sorted((x for x in own if isinstance(x, OpenTimes)), key=lambda x: len(x.times))
        milder: list[Edit] = [*{x.times[0].day: x for x in openings}.values()]
        milder += [x for x in own if isinstance(x, LoosenLimit)]
        before, others = (self.edits, self.timetable), [x for x in self.edits if x != removal]
        if violations(edited(self.menu.term, others + milder), self.timetable):
            return
        self.edits = others + milder
        for edit in milder[::-1]:
            self._try_without(edit)
        if self.menu.price(*self.edits) > self.menu.price(*before[0]):
            self.edits, self.timetable = before

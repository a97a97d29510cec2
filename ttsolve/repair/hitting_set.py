"""The cheapest set of edits that holds one of each list of alternatives."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from ttsolve.budget import Budget
from ttsolve.cpsat.run import run
from ttsolve.decision import Status
from ttsolve.repair.edit import Edit, SectionEdit
from ttsolve.repair.menu import Menu
from ttsolve.repair.people_edits import DropCoTeacher
from ttsolve.repair.seat_edits import Addition, AddSection

_RANKS = 50


class HittingSet:
    def __init__(self, menu: Menu) -> None:
        self._menu = menu
        self._clauses: list[tuple[int, Sequence[Edit], Collection[Edit]]] = []
        self._rank: dict[Edit, int] = {}  # among equal prices, the likelier culprit wins

    def add(self, edits: Sequence[Edit], or_undo: Collection[Edit] = (), at_least: int = 1) -> None:
        self._clauses.append((at_least, edits, or_undo))
        for rank, edit in enumerate(edits):
            self._rank.setdefault(edit, min(rank, _RANKS))

    def cheapest(self, budget: Budget, keep: Iterable[Edit] = ()) -> tuple[Status, list[Edit]]:
        cp = CpModel()
        made = {edit: cp.new_bool_var("") for edit in self._rank}
        for at_least, edits, or_undo in self._clauses:
            ways = [made[edit] for edit in edits] + [~made[edit] for edit in or_undo]
            cp.add(LinearExpr.sum(ways) >= at_least)
        cp.add_bool_and([made[edit] for edit in keep])
        slots: dict[object, list[IntVar]] = defaultdict(list)
        for edit, chosen in made.items():
            slots[edit.slot].append(chosen)
        for rivals in slots.values():
            cp.add_at_most_one(rivals)
        # To drop every professor of a section is another kind of edit, with its own price.
        drops = [edit for edit in made if isinstance(edit, DropCoTeacher)]
        for name in dict.fromkeys(edit.section for edit in drops):
            dropped = [made[edit] for edit in drops if edit.section == name]
            cp.add(LinearExpr.sum(dropped) < len(self._menu.term.section[name].professors))
        # The menu numbers an addition by counting those made, so none may be skipped.
        added = {(e.series, e.number): made[e] for e in made if isinstance(e, Addition)}
        for (series, number), chosen in added.items():
            if number:
                cp.add_implication(chosen, added[series, number - 1])
        new_sections = {e.name: made[e] for e in made if isinstance(e, AddSection)}
        for edit, chosen in made.items():
            if isinstance(edit, SectionEdit) and edit.section in new_sections:
                cp.add_implication(chosen, new_sections[edit.section])
        scale = _RANKS * len(made) + 1
        prices = [scale * self._menu.price(edit) + rank for edit, rank in self._rank.items()]
        cp.minimize(LinearExpr.weighted_sum(list(made.values()), prices))
        status, solver = run(cp, budget, num_workers=1)
        if status != "feasible":
            return status, []
        if solver.best_objective_bound < solver.objective_value:
            return "unknown", []
        return status, [edit for edit, chosen in made.items() if solver.boolean_value(chosen)]

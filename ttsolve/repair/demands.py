"""The cheapest set of edits that meets all that failed sets have taught."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from ttsolve.budget import Budget
from ttsolve.cpsat.run import run
from ttsolve.decision import Status
from ttsolve.repair.edit import Edit
from ttsolve.repair.menu import Menu

_RANKS = 50


class Demands:
    def __init__(self, menu: Menu) -> None:
        self._menu = menu
        self._demands: list[tuple[Sequence[Edit], Collection[Edit]]] = []
        self._rank: dict[Edit, int] = {}  # among equal prices, the likelier culprit wins

    def add(self, one_of: Sequence[Edit], or_undo: Collection[Edit] = ()) -> None:
        self._demands.append((one_of, or_undo))
        for rank, edit in enumerate(one_of):
            self._rank.setdefault(edit, min(rank, _RANKS))

    def cheapest(self, budget: Budget, keep: Iterable[Edit] = ()) -> tuple[Status, list[Edit]]:
        cp = CpModel()
        made = {edit: cp.new_bool_var("") for edit in self._rank}
        for one_of, or_undo in self._demands:
            cp.add_bool_or([made[edit] for edit in one_of] + [~made[edit] for edit in or_undo])
        cp.add_bool_and([made[edit] for edit in keep])
        slots: dict[object, list[IntVar]] = defaultdict(list)
        for edit, chosen in made.items():
            slots[edit.slot].append(chosen)
        for rivals in slots.values():
            cp.add_at_most_one(rivals)
        scale = _RANKS * len(made) + 1
        prices = [scale * self._menu.price(edit) + rank for edit, rank in self._rank.items()]
        cp.minimize(LinearExpr.weighted_sum(list(made.values()), prices))
        status, solver = run(cp, budget, num_workers=1)
        if status != "feasible":
            return status, []
        if solver.best_objective_bound < solver.objective_value:
            return "unknown", []
        return status, [edit for edit, chosen in made.items() if solver.boolean_value(chosen)]

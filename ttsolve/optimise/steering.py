"""Local search for a timetable in which each professor bears no more than is aimed at.

Where the aims can be met it is many times faster than CP-SAT. Where not, they give way.
"""

import math
from collections.abc import Mapping
from dataclasses import replace

from ttsolve.budget import Budget
from ttsolve.model.bearers import Bearer
from ttsolve.model.constraint import Who
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.optimise.allowances import Allowance, Tariff
from ttsolve.search.attempt import is_plain
from ttsolve.search.draft import Draft
from ttsolve.search.opening import open_draft
from ttsolve.search.search import Search
from ttsolve.search.snapshot import Snapshot

_ROUNDS = 12
_REFUSALS = 15  # of one allowance, for each unit of patience


def steered(
    term: Term, start: Timetable, aims: Mapping[Bearer, int], budget: Budget, patience: int
) -> Timetable | None:
    """`patience` is how many steps a section it may take without progress."""
    if budget.spent or not is_plain(term):
        return None
    budget, draft = replace(budget, tell=lambda _: None), Draft(term, budget.seed)
    if not open_draft(draft, start, budget):
        return None
    for event in draft.events:
        event.reluctance = [0.0] * draft.grid.size  # the allowances know better
    tariff = Tariff(draft)
    allowances = [
        Allowance(
            draft, tariff, professor, aims.get(Who("professor", professor), 0), _REFUSALS * patience
        )
        for professor in term.duties
    ]
    search = Search(draft, budget, steps=math.inf)
    search.weighting.change_pace()  # with so many faults at first, weights must fade
    for number in range(_ROUNDS):
        stuck = set(search.run(patience * len(term.sections) / (1 + number)))
        if not stuck:
            break
        blame = search.weighting.blame
        allowances.sort(key=lambda a: -sum(blame[event] for event in a.events if event in stuck))
        for allowance in allowances[: (1 + len(allowances) // 50) << number]:
            allowance.give_way()
    return None if draft.faults else Snapshot(draft).timetable(start)

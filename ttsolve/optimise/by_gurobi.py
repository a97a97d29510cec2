"""The paper's way to the cheapest timetable: its split, then its program on Gurobi."""

from dataclasses import replace

from ttsolve.budget import Budget
from ttsolve.gurobi.engine import Gurobi
from ttsolve.model.split import exact_split, joined
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.optimise.bounds import first_bound
from ttsolve.optimise.floors import floors_of
from ttsolve.optimise.subgroups import MOST_CHOICES, choices_in, finest
from ttsolve.paper.subgroups import paper_split
from ttsolve.verify import verified
from ttsolve.verify.cost import cost


def first_by_gurobi(term: Term, known: Timetable, gurobi: Gurobi, budget: Budget) -> Timetable:
    """`known` is a valid timetable, whose split serves where the paper's has none."""
    for split in (paper_split(term, budget, gurobi), known.subgroups):
        if found := gurobi.decide(term, split, budget, core=False).timetable:
            return verified(term, replace(found, subgroups=joined(found.subgroups)))
    return known


def cheapest_by_gurobi(
    term: Term, known: Timetable, gurobi: Gurobi, budget: Budget
) -> tuple[Timetable, int]:
    """Gurobi's bound is for one split, so it counts only where no finer one could do better."""
    split = paper_split(term, budget, gurobi)
    bound = 0
    if term.has_optional_requests:  # the paper's split, and this bound, know only required ones
        split = exact_split(term, priced=True)
    elif gurobi.fits(term, split, priced=True):  # or else the refusal should come at once
        bound = first_bound(term, floors_of(term, known, budget), known, budget).bound
    answer = gurobi.minimise(term, split, budget)
    if answer.status == "infeasible":  # the term has a timetable, so the split is at fault
        split = known.subgroups
        answer = gurobi.minimise(term, split, budget, known)
    best = _better(term, answer.timetable, known)
    exact = finest(term, best.subgroups)
    if best is answer.timetable and len(exact) == len(split):
        bound = max(bound, answer.bound or 0)
    elif (
        bound < cost(term, best)
        and choices_in(term, exact) <= MOST_CHOICES
        and gurobi.fits(term, exact, priced=True)
    ):
        answer = gurobi.minimise(term, exact, budget, replace(best, subgroups=exact))
        best, bound = _better(term, answer.timetable, best), max(bound, answer.bound or 0)
    return replace(best, subgroups=joined(best.subgroups)), bound


def _better(term: Term, found: Timetable | None, known: Timetable) -> Timetable:
    if found is not None and cost(term, verified(term, found)) <= cost(term, known):
        return found
    return known

"""A relaxation of every split for terms with many mandates: students flow along whole schedules.

Each group has a network with a layer per course, whose paths are the choices of sections that
mandates, links and ties allow. Times that are still free are ignored, as are professors and rooms.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import reduce
from operator import and_, or_
from typing import NamedTuple

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from ttsolve.budget import Budget
from ttsolve.cpsat.run import run
from ttsolve.decision import Status
from ttsolve.model import facts as f
from ttsolve.model.split import Split, subgroups_of
from ttsolve.model.term import Group, Section, Term

FACTS_USED = (f.Meets, f.Mandate, f.Linked, f.Tied, f.Seats, f.Needs)
_WIDEST = 300


class _Step(NamedTuple):
    """Taking a section. A node is the set of later sections that are ruled out, as bits."""

    source: int
    section: str
    target: int


def seat_by_schedules(term: Term, budget: Budget, most_steps: int) -> tuple[Status, Split]:
    """If "feasible", a seating that may or may not have a timetable."""
    cp = CpModel()
    flows: dict[Group, list[dict[_Step, IntVar]]] = {}
    seated = defaultdict(list)
    for group in term.groups:
        flows[group] = _add_flow(cp, group, _network(term, group))
        for layer in flows[group]:
            for step, students in layer.items():
                seated[step.section].append(students)
        if budget.spent or len(cp.proto.variables) > most_steps:
            return "unknown", ()
    for name, flowing in seated.items():
        if (limit := term.seat_limit(term.section[name])) is not None:
            cp.add(LinearExpr.sum(flowing) <= limit)
    status, solver = run(
        cp,
        budget,
        num_workers=1,
        linearization_level=2,
        add_lp_constraints_lazily=False,
        cp_model_probing_level=0,
        symmetry_level=0,
    )
    if status != "feasible":
        return status, ()
    split: Split = ()
    for group, layers in flows.items():
        counts = [{step: solver.value(flow) for step, flow in layer.items()} for layer in layers]
        paths = list(_paths(counts, group.size))
        parts = zip(subgroups_of(group, (size for size, _ in paths)), paths, strict=True)
        split += tuple(replace(part, sections=sections) for part, (_, sections) in parts)
    return status, split


def _network(term: Term, group: Group) -> list[list[_Step]]:
    choices = sorted((term.courses[course] for course in group.courses), key=len)
    sections = [section for choice in choices for section in choice]
    bit = {section.name: 1 << number for number, section in enumerate(sections)}
    courses = [sum(bit[section.name] for section in choice) for choice in choices]
    rules_out = _exclusions(term, sections, bit)
    layers, nodes = [], [0]
    for number, choice in enumerate(choices):
        later, steps = courses[number + 1 :], []
        ahead = sum(later)
        for section in choice:
            for node in (node for node in nodes if not node & bit[section.name]):
                target = (node | rules_out[section.name]) & ahead
                if all(target & course != course for course in later):
                    steps.append(_Step(node, section.name, target))
        layers.append(_narrowed(steps))
        nodes = list(dict.fromkeys(step.target for step in layers[-1]))
    for number in range(len(layers) - 1, 0, -1):
        onward = {step.source for step in layers[number]}
        layers[number - 1] = [step for step in layers[number - 1] if step.target in onward]
    return layers


def _narrowed(steps: list[_Step]) -> list[_Step]:
    """Merges the freest nodes into one that forgets where they differ, which only adds paths."""
    targets = sorted(dict.fromkeys(step.target for step in steps), key=lambda n: -n.bit_count())
    if not (excess := set(targets[_WIDEST:])):
        return steps
    merged = reduce(and_, excess)
    return [step._replace(target=merged) if step.target in excess else step for step in steps]


def _exclusions(term: Term, sections: list[Section], bit: dict[str, int]) -> dict[str, int]:
    """By section, those that a student who needs all these courses cannot take with it."""
    together = defaultdict(list)
    for section in sections:
        for when in section.mandates:
            if when.period:
                together[when].append(section.name)
    sets = [*together.values()]
    sets += [[s.name for s in link if s.periods and s.name in bit] for link in term.links.values()]
    sets += [
        [lab.name, rival.name]
        for lab in sections
        if lab.lab
        for lecture in term.ties.get(lab.lab_tie or "", ())
        if not lecture.lab and lecture.name in bit
        for rival in term.courses[lecture.course]
        if rival is not lecture
    ]
    barred = dict.fromkeys(bit, 0)
    for names in sets:
        members = reduce(or_, map(bit.__getitem__, names), 0)
        for name in names:
            barred[name] |= members
    return barred


def _add_flow(cp: CpModel, group: Group, layers: list[list[_Step]]) -> list[dict[_Step, IntVar]]:
    flows = [{step: cp.new_int_var(0, group.size, "") for step in layer} for layer in layers]
    arriving: dict[int, list[IntVar]] = {0: [cp.new_constant(group.size)]}
    for layer in flows:
        leaving, reached = defaultdict(list), defaultdict(list)
        for step, students in layer.items():
            leaving[step.source].append(students)
            reached[step.target].append(students)
        for node, students_in in arriving.items():
            cp.add(LinearExpr.sum(leaving[node]) == LinearExpr.sum(students_in))
        arriving = reached
    return flows


def _paths(counts: list[dict[_Step, int]], students: int) -> Iterator[tuple[int, tuple[str, ...]]]:
    """Takes a flow apart into subgroups, the fullest step first so that they are few."""
    while students:
        node, path = 0, []
        for layer in counts:
            path.append(max((step for step in layer if step.source == node), key=layer.__getitem__))
            node = path[-1].target
        size = min(
            (layer[step] for layer, step in zip(counts, path, strict=True)), default=students
        )
        for layer, step in zip(counts, path, strict=True):
            layer[step] -= size
        students -= size
        yield size, tuple(step.section for step in path)

"""A relaxation of every split: how many students of each group sit in each section."""

from collections import defaultdict

from ortools.sat.python.cp_model import IntVar, LinearExpr

from ttsolve.cpsat.model import CompactModel
from ttsolve.model import facts as f
from ttsolve.model.term import Group
from ttsolve.model.week import When


def count_heads(model: CompactModel, *, mandated_only: bool) -> None:
    """Adds the counts to a model whose subgroups are none, some or all of the students.

    With `mandated_only`, only mandated meetings keep students busy. That is weaker, but linear.
    """
    term, cp = model.term, model.cp
    heads = {group.name: _heads_of(model, group) for group in term.groups}
    for group in term.groups:
        if len(group.courses) > 1:
            _nobody_is_in_two_places(model, group, heads[group.name], mandated_only)
    modelled: dict[tuple[str, str], list[LinearExpr]] = defaultdict(list)
    for subgroup, takes in zip(model.students.split, model.students.takes, strict=True):
        for name, taken in takes.items():
            modelled[subgroup.group, name].append(subgroup.size * taken)
    for (whose, name), students in modelled.items():
        if name in heads[whose]:  # only required courses are counted
            cp.add(LinearExpr.sum(students) <= heads[whose][name])
    for section in term.sections:
        limit = term.seat_limit(section)
        seated = [heads[g.name][section.name] for g in term.needed_by.get(section.course, ())]
        if limit is not None and seated:
            cp.add(LinearExpr.sum(seated) <= limit).only_enforce_if(
                model.context.on(f.Seats(section.name))
            )


def _heads_of(model: CompactModel, group: Group) -> dict[str, IntVar]:
    model.context.check()
    heads: dict[str, IntVar] = {}
    for course in group.courses:
        counts = {
            s.name: model.cp.new_int_var(0, group.size, "") for s in model.term.courses[course]
        }
        model.cp.add(LinearExpr.sum(list(counts.values())) == group.size).only_enforce_if(
            model.context.on(f.Needs(group.name, course))
        )
        heads |= counts
    _labs_follow_lectures(model, group, heads)
    return heads


def _labs_follow_lectures(model: CompactModel, group: Group, heads: dict[str, IntVar]) -> None:
    for lab in map(model.term.section.__getitem__, heads):
        if not lab.lab or lab.lab_tie is None:
            continue
        for lecture in model.term.ties[lab.lab_tie]:
            if not lecture.lab and lecture.name in heads:
                needed = model.context.on(f.Needs(group.name, lecture.course))
                apart = model.students.shared(lab, lecture)
                model.cp.add(heads[lab.name] <= heads[lecture.name]).only_enforce_if(needed)
                model.cp.add(heads[lab.name] == 0).only_enforce_if([*needed, ~apart])


def _nobody_is_in_two_places(
    model: CompactModel, group: Group, heads: dict[str, IntVar], mandated_only: bool
) -> None:
    model.context.check()
    busy = defaultdict(list)
    for name, count in heads.items():
        mandates = model.term.section[name].mandates
        for time, meets in model.meetings.at[name].items():
            mandated = (when := When(*time)) in mandates
            if mandated and not model.context.on(f.Meets(name), f.Mandate(name, when)):
                busy[time].append(count)
            elif mandated or not mandated_only:
                in_class = model.cp.new_int_var(0, group.size, "")
                model.cp.add(in_class >= count).only_enforce_if(meets)
                busy[time].append(in_class)
    for classes in busy.values():
        if len(classes) > 1:
            model.cp.add(LinearExpr.sum(classes) <= group.size)

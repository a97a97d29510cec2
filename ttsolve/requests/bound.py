"""What seats, overfull lists and cancelled courses alone must cost.

It is a flow of students to seats that ignores when sections meet.
"""

from collections import defaultdict
from itertools import count

from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from ttsolve.model.term import Term
from ttsolve.requests.limits import most_courses, seats_of

_STUDENTS, _SEATS = object(), object()


def least_loss(term: Term) -> int:
    """No timetable's optional requests cost less, with the seats that they take over capacity."""
    weights, flow = term.weights, SimpleMinCostFlow()
    node: dict[object, int] = defaultdict(count().__next__)

    def arc(source: object, target: object, capacity: int, cost: int = 0) -> None:
        flow.add_arc_with_capacity_and_unit_cost(node[source], node[target], capacity, cost)

    worst = requests = 0
    for number, group in enumerate(term.groups):
        offered = [course for course in group.asked[len(group.courses) :] if course in term.courses]
        arc(_STUDENTS, number, group.size * most_courses(term, group, offered))
        for course, weight in group.optional:
            worst += group.size * weight * weights.unmet_request
            requests += group.size
            arc(number, (number, course), group.size)
            arc((number, course), course, group.size, -weight * weights.unmet_request)
            change = weight * (weights.alternate_given - weights.unmet_request)
            for reserve in (reserve for reserve in group.reserves if reserve.backs(course)):
                arc((number, course), (number, reserve.course), group.size, change)
        for reserve in group.reserves:
            arc((number, reserve.course), reserve.course, group.size)
    for course, sections in term.courses.items():
        seats = sum(s.capacity if s.capped else term.most_takers.get(course, 0) for s in sections)
        arc(course, _SEATS, max(0, seats - term.demand.get(course, 0)))
        if seats_of(term, course) is None:
            arc(course, _SEATS, requests, min(weights.over_capacity, weights.over_capacity_lab))
    arc(_STUDENTS, _SEATS, requests)
    flow.set_node_supply(node[_STUDENTS], requests)
    flow.set_node_supply(node[_SEATS], -requests)
    return worst + int(flow.optimal_cost()) if flow.solve() == flow.OPTIMAL else 0

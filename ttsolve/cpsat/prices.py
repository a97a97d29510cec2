"""The soft rules: what a timetable of the compact model costs, and who bears it."""

from collections.abc import Iterable, Iterator, Mapping

from ortools.sat.python.cp_model import LinearExpr

from ttsolve.constraints.paper_rules import soft_constraints_by_bearer
from ttsolve.cpsat.model import CompactModel
from ttsolve.linear.logic import Sum, count, total
from ttsolve.model.bearers import SEATS, Bearer


class Prices:
    """Each variable is forced up where its rule is broken, and only minimising brings it down.

    It prices every bearer whose share can change, or just those given.
    """

    def __init__(self, model: CompactModel, bearers: Iterable[Bearer] | None = None) -> None:
        self._model, self.cp, self._logic = model, model.cp, model.encoder.logic
        constraints = soft_constraints_by_bearer(model.term)
        self.of: dict[Bearer, Sum] = {}
        for bearer in constraints if bearers is None else bearers:
            model.context.check()
            if not all(map(model.builder.is_settled, constraints.get(bearer, ()))):
                self.of[bearer] = total(map(model.encoder.price, constraints[bearer]))
        if (seats := total([*self._seats_over(), model.requests.price()])).terms:
            self.of[SEATS] = seats

    def borne_by(self, bearer: Bearer) -> LinearExpr:
        return self._model.builder.expression(self.of.get(bearer, Sum()))

    def total(self, floors: Mapping[Bearer, int]) -> LinearExpr:
        """Told each floor, the solver need not prove it again, which is most of its work."""
        shares = []
        for bearer, share in self.of.items():
            least, most = floors.get(bearer, 0), self._logic.bounds(share)[1]
            shares.append(self.cp.new_int_var(least, max(least, most), ""))
            self.cp.add(self.borne_by(bearer) <= shares[-1])
        return LinearExpr.sum(shares)

    def no_more_than(self, borne: Mapping[Bearer, int], floors: Mapping[Bearer, int]) -> LinearExpr:
        """The total, held to what these bearers bear in some timetable."""
        total = self.total(floors)
        self.cp.add(total <= sum(borne.get(bearer, 0) for bearer in self.of))
        return total

    def _seats_over(self) -> Iterator[Sum]:
        term, weights = self._model.term, self._model.term.weights
        for name, load in self._model.students.load.items():
            section = term.section[name]
            most_over = term.most_takers[section.course] - section.capacity
            if most_over > 0 and section.capped and term.seat_limit(section) is None:
                over = count([self._logic.integer(most_over)])
                self.cp.add(load - self._model.builder.expression(over) <= section.capacity)
                yield over.times(
                    weights.over_capacity_lab if section.lab else weights.over_capacity
                )

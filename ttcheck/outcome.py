"""The answer to a command."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from ttcheck.findings import Finding
from ttsolve.model.timetable import Timetable

Verdict = Literal["clean", "feasible", "infeasible", "invalid", "unknown"]
Engine = Literal["auto", "gurobi", "cpsat"]


@dataclass(frozen=True)
class Outcome:
    verdict: Verdict
    findings: tuple[Finding, ...] = ()
    engine: str | None = None  # where a solver ran
    timetable: Timetable | None = field(default=None, repr=False)  # always a verified one
    costs: Mapping[str, int] | None = None
    # Further keys for the command's JSON and `summary.json`, such as `status` and `bound`.
    details: Mapping[str, object] = field(default_factory=dict)

    @property
    def cost(self) -> int | None:
        return None if self.costs is None else sum(self.costs.values())

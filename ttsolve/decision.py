"""What an engine found out about a term."""

from dataclasses import dataclass
from typing import Literal

from ttsolve.model.facts import Fact
from ttsolve.model.timetable import Timetable

Status = Literal["feasible", "infeasible", "unknown"]


@dataclass(frozen=True)
class Decision:
    """Holds for the split that the engine was given, and for the term only if that was exact."""

    status: Status
    timetable: Timetable | None = None
    # Where infeasible and asked for: facts that cannot all hold. Not always minimal.
    core: tuple[Fact, ...] = ()
    # Where the cost was minimised: no timetable costs less.
    bound: int | None = None

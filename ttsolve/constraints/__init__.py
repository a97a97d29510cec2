"""The kinds of constraint, a file each."""

from ttsolve.constraints.back_to_back import BackToBack
from ttsolve.constraints.before import Before
from ttsolve.constraints.days_apart import DaysApart
from ttsolve.constraints.different_days import DifferentDays
from ttsolve.constraints.max_at_once import MaxAtOnce
from ttsolve.constraints.max_days import MaxDays
from ttsolve.constraints.max_gaps import MaxGaps, MaxGapsPerDay
from ttsolve.constraints.max_in_a_row import MaxInARow
from ttsolve.constraints.max_late_starts import MaxLateStarts
from ttsolve.constraints.max_per_day import MaxPerDay
from ttsolve.constraints.min_days import MinDays
from ttsolve.constraints.min_per_day import MinPerDay
from ttsolve.constraints.not_at import NotAtTimes
from ttsolve.constraints.same_classmates import SameClassmates
from ttsolve.constraints.same_room import SameRoom
from ttsolve.model.constraint import Constraint

# Those that a user can state. The paper's soft rules, in `paper_rules`, follow from the tables.
KINDS: tuple[type[Constraint], ...] = (
    NotAtTimes,
    MaxPerDay,
    MinPerDay,
    MaxDays,
    MinDays,
    MaxInARow,
    MaxGaps,
    MaxGapsPerDay,
    MaxLateStarts,
    DaysApart,
    DifferentDays,
    MaxAtOnce,
    Before,
    BackToBack,
    SameClassmates,
    SameRoom,
)

"""The kinds of constraint, a file each."""

from ttsolve.constraints.back_to_back import BackToBack
from ttsolve.constraints.before import Before
from ttsolve.constraints.consecutive import Consecutive
from ttsolve.constraints.days_apart import DaysApart
from ttsolve.constraints.days_between import MaxDaysBetween, MinDaysBetween
from ttsolve.constraints.different_days import DifferentDays
from ttsolve.constraints.early_start import EarlyStart
from ttsolve.constraints.in_rooms import InRooms
from ttsolve.constraints.max_at_once import MaxAtOnce
from ttsolve.constraints.max_days import MaxDays
from ttsolve.constraints.max_gaps import MaxGaps, MaxGapsPerDay
from ttsolve.constraints.max_in_a_row import MaxInARow
from ttsolve.constraints.max_late_starts import MaxLateStarts
from ttsolve.constraints.max_lessons import MaxLessons
from ttsolve.constraints.max_per_day import MaxPerDay
from ttsolve.constraints.max_rooms import MaxRooms
from ttsolve.constraints.max_span import MaxSpan
from ttsolve.constraints.max_whole_days import MaxWholeDays
from ttsolve.constraints.min_at_once import MinAtOnce
from ttsolve.constraints.min_days import MinDays
from ttsolve.constraints.min_per_day import MinPerDay
from ttsolve.constraints.min_rest import MinRest
from ttsolve.constraints.moves import MaxMoves, MaxMovesPerDay, TimeToMove
from ttsolve.constraints.not_at import NotAtTimes
from ttsolve.constraints.occupied import MaxDaysOccupied, MaxOccupied, MinOccupied
from ttsolve.constraints.periods_between import PeriodsBetween
from ttsolve.constraints.same_classmates import SameClassmates
from ttsolve.constraints.same_day import AdjacentIfSameDay, BeforeIfSameDay, SameDay
from ttsolve.constraints.same_room import SameRoom
from ttsolve.constraints.same_start import SamePeriod, SameStart
from ttsolve.constraints.starts_at import StartsAt
from ttsolve.constraints.stay_in_room import StayInRoom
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
    MinDaysBetween,
    MaxDaysBetween,
    PeriodsBetween,
    SameStart,
    SamePeriod,
    SameDay,
    AdjacentIfSameDay,
    BeforeIfSameDay,
    Consecutive,
    EarlyStart,
    MaxSpan,
    MinRest,
    MaxWholeDays,
    StartsAt,
    MaxLessons,
    MinAtOnce,
    MaxOccupied,
    MinOccupied,
    MaxDaysOccupied,
    InRooms,
    MaxRooms,
    StayInRoom,
    MaxMoves,
    MaxMovesPerDay,
    TimeToMove,
)

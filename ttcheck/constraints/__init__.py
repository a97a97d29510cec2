"""The kinds of constraint as people meet them: a file each, with its columns and its words."""

from collections.abc import Mapping

from ttcheck.constraints import (
    back_to_back,
    before,
    between_lessons,
    day_ends,
    days_apart,
    different_days,
    max_at_once,
    max_days,
    max_gaps,
    max_gaps_per_day,
    max_in_a_row,
    max_late_starts,
    max_per_day,
    min_days,
    min_per_day,
    not_at,
    occupancy,
    places,
    same_classmates,
    same_room,
)
from ttcheck.constraints.kind import Kind

KINDS: Mapping[str, Kind] = {
    module.KIND.name: module.KIND
    for module in (
        not_at,
        max_per_day,
        min_per_day,
        max_days,
        min_days,
        max_in_a_row,
        max_gaps,
        max_gaps_per_day,
        max_late_starts,
        days_apart,
        different_days,
        max_at_once,
        before,
        back_to_back,
        same_classmates,
        same_room,
    )
} | {
    kind.name: kind
    for family in (between_lessons, day_ends, occupancy, places)
    for kind in family.KINDS
}
# Those that a row of the constraints table can state.
TABLE_KINDS = {name: kind for name, kind in KINDS.items() if kind.columns is not None}

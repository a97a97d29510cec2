"""The kinds of constraint as people meet them: a file each, with its columns and its words."""

from collections.abc import Mapping

from ttcheck.constraints import (
    before,
    days_apart,
    different_days,
    max_at_once,
    max_days,
    max_gaps,
    max_gaps_per_day,
    max_in_a_row,
    max_per_day,
    min_days,
    min_per_day,
    not_at,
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
        days_apart,
        different_days,
        max_at_once,
        before,
        same_room,
    )
}

"""The times and rooms to which a FET file locks its activities."""

from ttcheck.read.fet.constraints import Constraints
from ttcheck.read.fet.stated import Stated


def locks_in(read: Constraints) -> tuple[dict[int, Stated], dict[int, Stated]]:
    """By an activity's id, the hard constraint that gives its one start; and its one room."""
    timed: dict[int, Stated] = {}
    housed: dict[int, Stated] = {}
    for stated in (x for x in read.stated if x.hard and x not in read.not_understood):
        if stated.type == "ActivityPreferredStartingTime" and len(stated.start) == 1:
            timed |= {x.id: stated for x in stated.activities}
        elif stated.type == "ActivityPreferredRoom":
            housed |= {
                x.id: stated for x in stated.activities if stated.real_rooms or x.id not in housed
            }
    return timed, housed

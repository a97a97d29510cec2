"""The answers of `where`, as JSON has them and as the cells of a week."""

from typing import TYPE_CHECKING, TypedDict

from ttcheck.data import Data
from ttcheck.words import count
from ttsolve.model.week import Placement

if TYPE_CHECKING:
    from ttsolve.replan.elsewhere import Option


class TimeRecord(TypedDict):
    time: str  # as --at takes it
    day: str
    period: int | str  # by the clock, its hours
    status: str
    moves: int | None
    students: int | None
    fewest: bool


def choice_name(data: Data, section: str, times: Placement) -> str:
    if data.schedule is not None:
        return str(data.schedule.parts[section].slots[times])
    return "+".join(map(data.term.week.code, times))


def time_record(data: Data, section: str, option: "Option") -> TimeRecord:
    possible, first = option.timetable is not None, option.times[0]
    name = choice_name(data, section, option.times)
    days, _, hours = name.partition(" ")
    return {
        "time": name,
        "day": days if data.schedule else data.term.week.days[first.day],
        "period": hours if data.schedule else first.period,
        "status": option.status,
        "moves": option.moves if possible else None,
        "students": option.students if possible else None,
        "fewest": option.fewest,
    }


def time_words(record: TimeRecord) -> str:
    """`free`, `2 moves` or `1 move, 12 students`."""
    numbers = ((record["moves"], "move"), (record["students"], "student"))
    return ", ".join(count(number, noun) for number, noun in numbers if number) or record["status"]

"""What `ttcheck.toml` says beyond the week, the policy and the weights, which are the term's."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field

from ttcheck.findings import Location


@dataclass(frozen=True)
class Waiver:
    """`[[waivers]]`: findings of this rule that are about all these names are accepted."""

    rule: str
    reason: str
    names: tuple[str, ...]
    location: Location


@dataclass(frozen=True)
class Calendar:
    """`[calendar]`: what turns the week into dates."""

    first_day: datetime.date
    last_day: datetime.date
    time_zone: str
    clock: tuple[tuple[datetime.time, datetime.time], ...]  # each period's start and end
    weekdays: tuple[int, ...]  # each day of the term's week, Monday being 0
    holidays: frozenset[datetime.date] = frozenset()


@dataclass(frozen=True)
class Settings:
    select: tuple[str, ...] = ()  # [lint]
    ignore: tuple[str, ...] = ()  # [lint]
    waivers: tuple[Waiver, ...] = ()
    gurobi: Mapping[str, int | float | str] = field(default_factory=dict)  # tuning only
    locks: tuple[str, ...] = ()  # [repair] lock
    prices: Mapping[str, int] = field(default_factory=dict)  # [repair.prices]
    pins: tuple[str, ...] = ()  # [solve] pin
    calendar: Calendar | None = None
    encoding: str | None = None  # [files]: of the text files that are not Unicode
    title: str | None = None  # [report]
    own_gurobi: Mapping[str, str] = field(default_factory=dict, repr=False)  # from --gurobi

"""`[week]`, `[policy]` and `[weights]`. A wrong value gives way to the loosest one."""

from dataclasses import fields, replace

from ttcheck.read.cells.time_lists import doubt_about
from ttcheck.read.cells.times import TimeReader
from ttcheck.read.cells.values import BadValueError, fold, items, quoted, tidy
from ttcheck.read.files import limits
from ttcheck.read.settings.toml_file import TomlFile, list_of, one_of, string, whole, words, wrong
from ttsolve.model.term import Policy, Weights
from ttsolve.model.week import Week, When

_MOST_PERIODS = limits.DAYS * limits.PERIODS
_WEIGHT_LIMITS = {
    "adjunct_factor": limits.FACTOR,
    "over_capacity": limits.SEAT_WEIGHT,
    "over_capacity_lab": limits.SEAT_WEIGHT,
}


def read_week(toml: TomlFile) -> Week | None:
    """The week, or None if its days or its periods cannot be read."""
    days = toml.get(("week", "days"), _days, Week.days)
    periods = toml.get(("week", "periods"), whole(1, limits.PERIODS), Week.periods)
    if toml.doubts(("week", "days")) or toml.doubts(("week", "periods")):
        return None
    usual = [period for period in Week.breaks_after if period <= periods]
    breaks = toml.get(("week", "breaks_after"), list_of(whole(1, periods)), usual)
    week = Week(days, periods, frozenset(() if toml.doubts(("week", "breaks_after")) else breaks))
    times = TimeReader(week)
    blocked = toml.get(("week", "blocked"), list_of(lambda entry: _times(times, entry)), ())
    return replace(week, blocked=times.covered(when for whens in blocked for when in whens))


def read_policy(toml: TomlFile, week: Week | None) -> Policy:
    def soft(name: str) -> bool:
        key = ("policy", name)
        return toml.get(key, one_of("hard", "soft"), "hard") == "soft" or toml.doubts(key)

    tied_key = ("policy", "tied_periods_per_day")
    tied = toml.get(tied_key, whole(0, _MOST_PERIODS), Policy.tied_periods_per_day)
    return Policy(
        soft_capacity=soft("capacity"),
        soft_unavailable=soft("unavailable"),
        soft_requests=soft("requests"),
        meeting_day=None if week is None else _meeting_day(toml, TimeReader(week)),
        full_time_periods=toml.get(
            ("policy", "full_time_periods"), whole(0, _MOST_PERIODS), Policy.full_time_periods
        ),
        tied_periods_per_day=_MOST_PERIODS if toml.doubts(tied_key) else tied,
    )


def read_weights(toml: TomlFile) -> Weights:
    weights = {
        name: toml.get(
            ("weights", name),
            whole(0, _WEIGHT_LIMITS.get(name, limits.WEIGHT)),
            getattr(Weights, name),
        )
        for name in (field.name for field in fields(Weights))
    }
    return Weights(**weights)


def _days(value: object) -> tuple[str, ...]:
    days = tuple(map(tidy, list_of(words)(value)))
    if not 1 <= len(days) <= limits.DAYS:
        raise BadValueError(f"has {len(days):,} days, where it needs from 1 to {limits.DAYS}")
    for number, day in enumerate(days):
        if items(day) != [day] or len(day) > 40:
            raise wrong(day, "the short name of one day")
        if fold(day) in map(fold, days[:number]):
            raise BadValueError(f"has {quoted(day)} twice", "give each day its own name")
    return days


def _times(times: TimeReader, value: object) -> list[When]:
    try:
        whens = [when for entry in items(string(value)) for when in times.read(entry)]
        if doubt := doubt_about(string(value), times):
            raise doubt
        return whens
    except BadValueError as error:
        if not isinstance(value, str):
            raise
        raise BadValueError(f"has {quoted(value)}, which {error}", error.help) from error


def _meeting_day(toml: TomlFile, times: TimeReader) -> int | None:
    key = ("policy", "meeting_day")
    name = tidy(toml.get(key, string, "T"))
    try:
        return times.day(name) if name else None
    except BadValueError as error:
        # A week with no Tuesday has no meeting day, unless it names one.
        if isinstance(toml.raw(key), str):
            toml.reject(key, f"has {quoted(name)}, which {error}", error.help)
        return None

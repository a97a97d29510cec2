"""DTSTAMP and SEQUENCE, by which a calendar program tells that an event has changed."""

import datetime as dt
import re

_EPOCH = dt.datetime(2025, 1, 1, tzinfo=dt.UTC)
_STAMP = re.compile(rb"^DTSTAMP:(\d{8}T\d{6}Z)", re.MULTILINE)
_SEQUENCE = re.compile(rb"^SEQUENCE:\d+", re.MULTILINE)


def sequence_at(revised: dt.datetime) -> int:
    """Counts seconds, so that it grows even where the earlier calendar is not at hand."""
    return max(0, int((revised - _EPOCH).total_seconds()))


def revised_from(earlier: bytes, calendar: bytes) -> bytes:
    """The calendar with its earlier revision if nothing has changed, and otherwise a later one."""
    before, now = _stamp(earlier), _stamp(calendar)
    if before is None or now is None:
        return calendar
    if _stamped(calendar, before) == earlier:
        return earlier
    return _stamped(calendar, max(now, before + dt.timedelta(seconds=1)))


def _stamp(calendar: bytes) -> dt.datetime | None:
    found = _STAMP.search(calendar)
    return dt.datetime.fromisoformat(found[1].decode()) if found else None


def _stamped(calendar: bytes, revised: dt.datetime) -> bytes:
    calendar = _STAMP.sub(f"DTSTAMP:{revised:%Y%m%dT%H%M%SZ}".encode(), calendar)
    return _SEQUENCE.sub(f"SEQUENCE:{sequence_at(revised)}".encode(), calendar)

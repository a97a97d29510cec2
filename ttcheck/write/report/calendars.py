"""An iCalendar file for each professor, subgroup and room."""

import datetime as dt
import json
import re
import unicodedata
import uuid
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from zoneinfo import ZoneInfo

import icalendar

from ttcheck.schedule import Booking
from ttcheck.settings import Calendar
from ttcheck.words import listed
from ttcheck.write.findings.safe import visible
from ttcheck.write.report.report import Report
from ttcheck.write.report.revision import sequence_at
from ttcheck.write.report.view import Lesson, WeekView

_NAMESPACE = uuid.UUID("6f0d1c52-3b0e-4c59-9a57-0c6d2b7e8a41")  # changing it changes every UID
_WEEK = dt.timedelta(weeks=1)
_DEVICES = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)  # not file names on Windows


def calendar_files(report: Report) -> dict[str, bytes]:
    """The calendars by file name. Empty without dates, or for a timetable that is not valid."""
    dates = report.data.settings.calendar or _of_the_export(report.bookings)
    if dates is None or report.revised is None or report.draft:
        return {}
    first, last = dates.first_day - _WEEK, dates.last_day + _WEEK
    zones = (
        [icalendar.Timezone.from_tzid(dates.time_zone, first_date=first, last_date=last)]
        if dates.time_zone
        else []
    )
    files = {}
    for kind in ("professor", "subgroup", "room"):
        views = report.weeks.get(kind, [])
        for view, stem in zip(views, file_stems(view.name for view in views), strict=True):
            # A calendar must hold something, so the zone stands even in an empty one.
            calendar = icalendar.Calendar()
            calendar.add("prodid", "-//ttcheck//timetable//EN")
            calendar.add("version", "2.0")
            calendar.add("X-WR-CALNAME", icalendar.vText(visible(view.title)))
            for component in (*zones, *_events(view, dates, report.revised)):
                calendar.add_component(component)
            if calendar.subcomponents:
                files[f"calendars/{kind}s/{stem}.ics"] = calendar.to_ical()
    return files


def _of_the_export(bookings: Sequence[Booking]) -> Calendar | None:
    """The dates that most meetings have. With no zone, times are those of wherever one is."""
    runs = Counter((b.dates.first, b.dates.last) for b in bookings if _has_dates(b) == (True, True))
    return Calendar(*runs.most_common(1)[0][0], "", (), ()) if runs else None


def _has_dates(booking: Booking) -> tuple[bool, bool]:
    return 1970 < booking.dates.first.year < 2200, 1970 < booking.dates.last.year < 2200


def _own_dates(dates: Calendar, lesson: Lesson) -> tuple[Calendar, Lesson]:
    """By the clock, a calendar of just this lesson's dates and times."""
    if (booking := lesson.booking) is None:
        return dates, lesson
    first, last = booking.dates.first, booking.dates.last
    if booking.dates.yearless:
        first, last = (_in_term(date, dates) for date in (first, last))
    elif _has_dates(booking) != (True, True):
        has_first, has_last = _has_dates(booking)
        first, last = first if has_first else dates.first_day, last if has_last else dates.last_day
    start, end = (
        dt.time(*divmod(min(each, 24 * 60 - 1), 60))
        for each in (booking.slot.start, booking.slot.end)
    )
    own = replace(
        dates, first_day=first, last_day=last, clock=((start, end),), weekdays=tuple(range(7))
    )
    return own, replace(lesson, first=1, last=1)


def _in_term(date: dt.date, term: Calendar) -> dt.date:
    """A date that was typed with no year."""
    years = (
        dt.date(year, date.month, 1) + dt.timedelta(date.day - 1)
        for year in range(term.first_day.year, term.last_day.year + 1)
    )
    return min(years, key=lambda each: max(term.first_day - each, each - term.last_day))


def file_stems(names: Iterable[str]) -> list[str]:
    """Distinct file names that are valid on every system.

    A name that had to change ends in its own hash, so that it does not depend on the others.
    """
    stems = []
    for name in names:
        plain = re.sub(r"[^\w.-]+", "_", unicodedata.normalize("NFC", name))[:48].strip("._-")
        kept = plain == name.replace(" ", "_") and "_" not in name
        if not kept or _DEVICES.fullmatch(plain.split(".")[0]):
            plain = f"{plain.replace('.', '_')}~{uuid.uuid5(_NAMESPACE, name).hex[:8]}".lstrip("~")
        stems.append(plain)
    return stems


def _events(view: WeekView, term: Calendar, revised: dt.datetime) -> Iterator[icalendar.Event]:
    seen: Counter[str] = Counter()
    for dates, lesson in (_own_dates(term, each) for each in view.lessons):
        seen[lesson.section.name] += 1
        days = _days(dates, lesson)
        if held := [day for day in days if day not in dates.holidays]:
            # "The section's second meeting of the week", so that moving it updates the event.
            identity = [str(term.first_day), view.kind, view.name, lesson.section.name]
            uid = uuid.uuid5(_NAMESPACE, json.dumps([*identity, seen[lesson.section.name]]))
            event = _event(lesson, dates, [day for day in days if held[0] <= day <= held[-1]])
            event.add("uid", str(uid))
            event.add("dtstamp", revised)
            event.add("sequence", sequence_at(revised))
            yield event


def _days(dates: Calendar, lesson: Lesson) -> list[dt.date]:
    wait = (dates.weekdays[lesson.day] - dates.first_day.weekday()) % 7
    first = dates.first_day + dt.timedelta(days=wait)
    return [first + n * _WEEK for n in range((dates.last_day - first).days // 7 + 1)]


def _event(lesson: Lesson, dates: Calendar, days: list[dt.date]) -> icalendar.Event:
    zone, section = ZoneInfo(dates.time_zone) if dates.time_zone else None, lesson.section
    start, end = dates.clock[lesson.first - 1][0], dates.clock[lesson.last - 1][1]
    event = icalendar.Event()
    event.add("summary", visible(lesson.title))
    event.add("dtstart", dt.datetime.combine(days[0], start, zone))
    event.add("dtend", dt.datetime.combine(days[0], end, zone))
    event.add("rrule", {"freq": "weekly", "count": len(days)})
    if off := [dt.datetime.combine(day, start, zone) for day in days if day in dates.holidays]:
        event.add("exdate", off)
    if lesson.room is not None:
        event.add("location", visible(lesson.room))
    lines = [
        f"Course: {section.course}",
        f"Professor: {listed(section.professors) or 'unassigned'}",
    ]
    lines += [f"Co-professor: {name}" for name in section.coprofessors]
    event.add("description", "\n".join(map(visible, lines)))
    return event

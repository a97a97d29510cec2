import datetime as dt
import os

import icalendar
import pytest
import recurring_ical_events

from tests.commands import ttcheck
from tests.report.names import ODD_NAMES
from tests.verify.school import edit, school
from ttcheck.write.report.calendars import file_stems


def read(file):
    return icalendar.Calendar.from_ical(file.read_bytes())


def occurrences(file):
    events = recurring_ical_events.of(read(file)).between(2027, 2028)
    return sorted(
        (f"{e.start.astimezone(dt.UTC):%m-%d %H:%M}", e.duration.seconds // 60) for e in events
    )


def test_there_is_a_calendar_for_each_professor_subgroup_and_room(reported):
    found = {
        kind.name: sorted(file.stem for file in kind.iterdir())
        for kind in (reported / "calendars").iterdir()
    }
    assert found == {
        "professors": ["Bach", "Curie", "Klee", "Meitner", "Noether"],
        "subgroups": ["G.1", "G.2", "H.1"],
        "rooms": ["Closet", "Lab_A", "Lab_B", "North", "South"],
    }


def test_a_lab_is_one_event_a_week_less_holidays_and_keeps_its_hour_in_summer(reported):
    # Tuesdays at 08:00 in Athens, whose clocks go forward on 28 March. The 23rd is a holiday.
    tuesdays = ["03-02 06:00", "03-09 06:00", "03-16 06:00", "03-30 05:00", "04-06 05:00"]
    found = occurrences(reported / "calendars/rooms/Lab_A.ics")
    assert [start for start, _ in found if start[-5:] < "09:00"] == tuesdays
    assert {minutes for _, minutes in found} == {110}


def test_the_first_and_last_days_bound_the_events(reported):
    # The term begins on a Tuesday, and its first Monday is a holiday.
    assert occurrences(reported / "calendars/rooms/South.ics")[:3] == [
        ("03-05 06:00", 50),
        ("03-12 06:00", 50),
        ("03-15 09:00", 50),
    ]
    assert occurrences(reported / "calendars/rooms/South.ics")[-1] == ("04-09 05:00", 50)
    assert read(reported / "calendars/rooms/South.ics").get_missing_tzids() == set()


def test_identifiers_last_from_run_to_run_and_through_a_move(reported, tmp_path):
    def identifiers(out):
        files = sorted(out.glob("calendars/*/*.ics"))
        return [sorted(event.uid for event in read(file).events) for file in files]

    term, result = school(tmp_path, calendar=True)
    edit(result, "ALG-1,W,2", "ALG-1,R,3")
    assert ttcheck("report", term, result, "--out", tmp_path / "out").status == 0
    assert identifiers(tmp_path / "out") == identifiers(reported)
    every = [uid for file in identifiers(reported) for uid in file]
    assert len(set(every)) == len(every) == 25


def test_odd_names_stay_text_and_stay_in_the_folder(oddly_named):
    files = list(oddly_named.parent.rglob("*.ics"))
    assert {file.parent.parent for file in files} == {oddly_named / "calendars"}
    titles = {read(file).calendar_name.split(" ", 1)[1] for file in files}
    assert titles >= set(ODD_NAMES.values())
    assert "../a" in {event.get("location") for file in files for event in read(file).events}


def test_file_names_are_plain_and_never_collide():
    names = ["a b", "a_b", "a/b", "a\\b", "..", ".", "CON", "con.x", "é" * 300, "é" * 301, "-rf"]
    names += ["\U00020000" * 300]
    stems = file_stems(names)
    assert len({stem.casefold() for stem in stems}) == len(names)
    for stem in stems:
        assert stem[0].isalnum()
        assert len(stem.encode()) < 240
        assert not set(stem) & set('/\\:*?"<>|')
        assert stem.split(".")[0].upper() != "CON"


def revisions(out):
    events = read(out / "calendars/rooms/Lab_A.ics").events
    ((stamp, sequence),) = {(event["dtstamp"].dt, event["sequence"]) for event in events}
    return stamp, sequence


@pytest.mark.parametrize(("saved_later_by", "out"), [(60, "other"), (-60, "out")])
def test_events_look_changed_once_the_clock_is(tmp_path, saved_later_by, out):
    term, result = school(tmp_path, calendar=True)
    ttcheck("report", term, result, "--out", tmp_path / "out")
    stamp, sequence = revisions(tmp_path / "out")
    edit(term, "08:00-", "07:55-")
    os.utime(term / "ttcheck.toml", (stamp.timestamp() + saved_later_by,) * 2)
    ttcheck("report", term, result, "--out", tmp_path / out)
    later_stamp, later_sequence = revisions(tmp_path / out)
    assert later_stamp > stamp
    assert later_sequence > sequence


def test_a_calendar_that_has_not_changed_keeps_its_revision(tmp_path):
    term, result = school(tmp_path, calendar=True)
    ttcheck("report", term, result, "--out", tmp_path / "out")
    before = revisions(tmp_path / "out")
    os.utime(result / "timetable.csv", (before[0].timestamp() + 60,) * 2)
    ttcheck("report", term, result, "--out", tmp_path / "out")
    assert revisions(tmp_path / "out") == before

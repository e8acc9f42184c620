from dataclasses import replace
from datetime import date, datetime, time, timedelta
from itertools import product

import pytest
from icalendar import Calendar

from paretosched.instance import Call, Revision
from paretosched.report.exports.calendars import file_stems, write_calendar, write_calendars
from paretosched.schedule.schedule import Schedule
from tests.report.programme import BASELINE, INSTANCE, NAMES, REVISED, REVISED_SCHEDULE, SCHEDULE, SECRET


def calendar(tmp_path, person, instance=INSTANCE, schedule=SCHEDULE):
    write_calendar(instance, schedule, tmp_path / "c.ics", person)
    return Calendar.from_ical((tmp_path / "c.ics").read_bytes())


def test_the_night_the_clocks_go_back_is_an_hour_longer(tmp_path):
    written = calendar(tmp_path, "Núñez, Inés")
    times = [each for event in written.events for each in (event.start, event.end)]
    assert [f"{each:%d %H %Z}" for each in times] == ["31 21 UTC", "01 13 UTC", "10 22 UTC", "11 13 UTC"]
    assert written.events[0]["description"] == "Núñez, Inés · Psych & <Neuro>"


def hours_of(tmp_path, day, starts, ends, zone="America/New_York"):
    shift = replace(INSTANCE.shifts[0], starts=starts, ends=ends)
    instance, schedule = (
        replace(INSTANCE, shifts=(shift,), timezone=zone),
        Schedule([Call(day, "+night", "CON")]),
    )
    (event,) = calendar(tmp_path, "CON", instance, schedule).events
    return event.start, event.end


@pytest.mark.parametrize(
    ("starts", "ends", "in_utc"),
    [("02:30", "03:15", "07:30 08:15"), ("02:00", "03:00", "07:00 08:00"), ("01:00", "04:00", "06:00 08:00")],
)
def test_a_short_call_on_the_night_the_clocks_go_forward(tmp_path, starts, ends, in_utc):
    hours = hours_of(tmp_path, date(2027, 3, 14), time.fromisoformat(starts), time.fromisoformat(ends))
    assert " ".join(f"{each:%H:%M}" for each in hours) == in_utc


@pytest.mark.parametrize(
    ("zone", "day"),
    [
        ("America/New_York", date(2026, 11, 1)),
        ("Australia/Lord_Howe", date(2026, 10, 4)),  # by half an hour
        ("America/Nuuk", date(2027, 3, 27)),  # in the hour before midnight
    ],
)
def test_every_call_ends_after_it_starts_when_the_clocks_change(tmp_path, zone, day):
    hours = [time(0), time(1, 30), time(2), time(2, 15), time(2, 30), time(23, 30)]
    for starts, ends in product(hours, repeat=2):
        start, end = hours_of(tmp_path, day, starts, ends, zone)
        assert start < end, (starts, ends)


def test_a_calendar_without_calls_has_a_component_but_no_event(tmp_path):
    (zone,) = calendar(tmp_path, "CON", schedule=Schedule([])).subcomponents
    assert (zone.name, zone.to_tz().utcoffset(datetime(2026, 7, 1))) == ("VTIMEZONE", timedelta(0))
    assert set(zone.standard[0]) == {"DTSTART", "TZOFFSETFROM", "TZOFFSETTO"}


def test_without_a_zone_the_hours_float_and_a_day_shift_ends_that_day(tmp_path):
    first, second = calendar(tmp_path, "EOC", replace(INSTANCE, timezone=None)).events
    assert (first.start, first.end - first.start) == (datetime(2026, 11, 11, 8), timedelta(hours=8))
    assert first["uid"] != second["uid"]


def test_a_revision_updates_the_published_events_and_cancels_a_lost_call(tmp_path):
    published = calendar(tmp_path, "$x$", schedule=BASELINE).events
    revised = calendar(tmp_path, "$x$", replace(REVISED, name="renamed"), REVISED_SCHEDULE).events
    assert [event["uid"] for event in revised] == [event["uid"] for event in published]
    assert [event["status"] for event in revised] == ["CONFIRMED", "CONFIRMED", "CANCELLED"]
    assert revised[0]["sequence"] >= published[0]["sequence"] > 0


def test_event_ids_never_change_between_releases(tmp_path):
    assert calendar(tmp_path, "=1+1").events[0]["uid"] == "4d7f0cee-312d-5ecf-ab58-cd3b8eeb01de@paretosched"


def test_each_resident_gets_one_file_inside_the_folder(tmp_path):
    write_calendars(INSTANCE, SCHEDULE, tmp_path / "out", NAMES)
    files = list(tmp_path.rglob("*.ics"))
    assert [path.parent.name for path in files] == ["out"] * len(NAMES)
    assert len({e["uid"] for path in files for e in Calendar.from_ical(path.read_bytes()).events}) == 20
    assert not any(SECRET.encode() in path.read_bytes() for path in files)


def test_file_names_are_legal_and_distinct_on_every_system():
    stems = file_stems(["../a", "CON", "Lee, Sam", "a/b", "a:b", "A_B", "x" * 300, "x" * 301])
    assert [stems[name] for name in ("../a", "CON", "Lee, Sam")] == ["_._a", "_CON", "Lee, Sam"]
    assert len({stem.casefold() for stem in stems.values()}) == 8
    assert max(map(len, stems.values())) < 60


def test_the_ids_of_calls_that_share_a_date_are_those_of_earlier_releases(tmp_path):
    clash = Schedule(Call(date(2026, 11, 11), shift, "CON") for shift in ("+night", "day"))
    events = [*calendar(tmp_path, "CON", schedule=clash).events, *calendar(tmp_path, "EOC").events]
    assert [event["uid"][:8] for event in events] == ["78e7e95b", "022e8f72", "f2bfffee", "c3381d17"]
    mended = replace(INSTANCE, revision=Revision(clash.calls))
    after = calendar(tmp_path, "CON", mended, Schedule(clash.calls[1:])).events
    assert [event["summary"] for event in after] == ["On call: day", "Cancelled: +night"]

"""The folder for residents: its files, and its page in a phone's browser."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
from icalendar import Calendar
from playwright.sync_api import expect

from paretosched.errors import UsageError
from paretosched.instance import Resident, Revision
from paretosched.report.residents import write_for_residents
from paretosched.schedule.schedule import Schedule
from tests.report import programme as awkward
from tests.report.long_calls import LONG, SCHEDULE, day

BEFORE = Schedule(call._replace(resident="Ed") if call.date == day(4) else call for call in SCHEDULE.calls)
SECOND = replace(LONG, revision=Revision(BEFORE.calls))


def events(folder, stem):
    calendar = Calendar.from_ical((folder / "calendars" / f"{stem}.ics").read_bytes())
    return {str(event["uid"]): str(event["status"]) for event in calendar.events}


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_rename_keeps_the_file_and_its_events(tmp_path):
    write_for_residents(tmp_path, LONG, SCHEDULE)
    before, names = events(tmp_path, "Ada"), set(contents(tmp_path))
    renamed = replace(LONG, residents=(Resident("Ada Ray"), *LONG.residents[1:]), requests=())
    calls = Schedule(c._replace(resident="Ada Ray") if c.resident == "Ada" else c for c in SCHEDULE.calls)
    page = write_for_residents(tmp_path, renamed, calls, first_names={"Ada Ray": "Ada"})
    assert (events(tmp_path, "Ada"), set(contents(tmp_path))) == (before, names) and len(before) == 6
    assert "Ada Ray" in page.read_text(encoding="utf-8")


def test_a_calendars_name_does_not_change_when_a_like_name_joins(tmp_path):
    for folder, names in (("one", ["a/b"]), ("two", ["a/b", "a:b"])):
        people = replace(LONG, residents=tuple(map(Resident, names)), requests=())
        write_for_residents(tmp_path / folder, people, Schedule(()))
    one, two = ({path.name for path in (tmp_path / each).rglob("*.ics")} for each in ("one", "two"))
    assert one < two


def test_next_year_leaves_this_years_calls_in_force(tmp_path):
    write_for_residents(tmp_path, LONG, SCHEDULE)
    before, year = events(tmp_path, "Ada"), timedelta(364)
    coming = replace(LONG, start=LONG.start + year, end=LONG.end + year, history=(), requests=())
    calls = Schedule([SCHEDULE.calls_of("Ada")[0]._replace(date=day(21) + year)])
    page = write_for_residents(tmp_path, coming, calls, other_years=[(LONG, SCHEDULE)])
    assert events(tmp_path, "Ada").items() > before.items()
    assert "December 2027" in (text := page.read_text(encoding="utf-8")) and "December 2028" in text


def test_someone_who_has_gone_keeps_no_call_and_other_files_are_left_alone(tmp_path):
    write_for_residents(tmp_path, LONG, BEFORE)
    theirs = {tmp_path / "notes.txt": b"mine", tmp_path / "calendars" / "clinic.ics": b"\xff not ours"}
    for path, content in theirs.items():
        path.write_bytes(content)
    assert events(tmp_path, "Ed")
    write_for_residents(tmp_path, replace(LONG, residents=LONG.residents[:-1]), SCHEDULE)
    assert not events(tmp_path, "Ed") and contents(tmp_path).items() > theirs.items()


@pytest.mark.parametrize("name", ["index.html", "calendars/Di.ics", "calendars"])
def test_nothing_is_written_if_another_file_is_in_the_way(tmp_path, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("the department's own")
    with pytest.raises(UsageError, match=name.split("/")[-1]):
        write_for_residents(tmp_path, LONG, SCHEDULE)
    assert contents(tmp_path) == {tmp_path / name: b"the department's own"}


@pytest.fixture
def phone(browser):
    """In another timezone than the programme's."""
    context = browser.new_context(
        viewport={"width": 360, "height": 640}, timezone_id="Asia/Tokyo", offline=True
    )
    page, mishaps = context.new_page(), []
    page.on("console", lambda message: mishaps.append(message.text))
    page.on("pageerror", lambda error: mishaps.append(error.stack))
    yield page
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    context.close()
    assert mishaps == []


def test_the_page_says_who_is_on_now_and_remembers_whose_calls_to_show(phone, tmp_path):
    phone.clock.set_fixed_time(datetime(2027, 12, 26, 16, 30, tzinfo=UTC))
    phone.goto(write_for_residents(tmp_path, SECOND, SCHEDULE, edition="Version 2").as_uri())
    expect(phone.locator("#now b")).to_have_text(["Ada", "Bo"])
    expect(phone.locator("#later b")).to_have_text(["Cy"])
    expect(phone.locator("#changed li")).to_have_text(
        ["Takes on Ward, Tue 4 Jan 2028", "Gives up Ward, Tue 4 Jan 2028"]
    )
    phone.get_by_label("I am").select_option(label="Ada")
    phone.reload()
    mine = phone.locator("#mine .calls li:visible")
    expect(mine).to_have_count(5)
    expect(mine.nth(3)).to_contain_text("Tue 4 Jan 2028 new")
    phone.get_by_label("Show calls that are over").check()
    expect(mine).to_have_count(6)


def test_awkward_names_stay_text_and_each_link_leads_to_a_file(phone, tmp_path):
    phone.goto(write_for_residents(tmp_path, awkward.REVISED, awkward.REVISED_SCHEDULE).as_uri())
    assert phone.locator("#me option").all_text_contents()[1:] == [*awkward.NAMES, "Gone"]
    links = phone.locator("#mine a").evaluate_all("links => links.map(a => decodeURIComponent(a.pathname))")
    assert sorted(link.split("/")[-1] for link in links) == sorted(
        path.name for path in tmp_path.rglob("*.ics")
    )

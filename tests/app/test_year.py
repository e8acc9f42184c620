"""A chief's whole year in Chromium, against an installed wheel, with a kill and a restart on the way."""

import csv
import io
import re
import shutil
import zipfile
from datetime import date, timedelta
from pathlib import Path

import openpyxl
from icalendar import Calendar
from playwright.sync_api import expect

import paretosched
from paretosched import Call, Schedule
from tests.app.running import SOLVING, App, Chief
from tests.report.page.conftest import browser  # noqa: F401

ROOT = Path(__file__).parents[2]
FELLOWSHIP = ROOT / "tests" / "data" / "fellowship"


def test_a_chiefs_year(installed, browser, tmp_path):  # noqa: F811
    tables = shutil.copytree(FELLOWSHIP, tmp_path / "fellowship")
    app = App(tmp_path / "work", tables, PYTHONPATH=str(installed))
    try:
        chief = Chief(browser, app, "fellowship-")
        set_up(chief, tables)
        saved = contents(tables)
        search_through_a_kill(chief)
        choose(chief)
        instance = paretosched.read_instance(tables)
        adjust(chief, instance)
        published = publish(chief, instance)
        swapped = swap(chief, published)
        cover_an_absence(chief, instance, swapped)
        assert calls_in(chief.downloads("Plain list", earlier_version(chief, 1))) == published
        assert contents(tables) == saved
        chief.leaves()
    finally:
        app.close()


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def calls_in(text):
    _, *rows = csv.reader(io.StringIO(text.decode("utf-8-sig")))
    return {Call(date.fromisoformat(day), *rest) for day, *rest in rows}


def set_up(chief, tables):
    requests = tables / "requests.csv"
    right = requests.read_text()
    name = right.splitlines()[1].split(",")[0]
    chief.sees("What was understood")
    requests.write_text(right.replace(name, name + "x", 1))
    chief.sees("1 mistake to mend")
    chief.sees("requests.csv, row 2, column resident")
    requests.write_text(right)
    chief.sees("a valid schedule exists")
    chief.looks("setup")


def search_through_a_kill(chief):
    chief.goes_to("Search")
    with chief.app.tasks_held():
        chief.presses("Find schedules")
        chief.sees("Searching. You can close this tab")
        chief.page.close()
        chief.opens()
        chief.goes_to("Search")
    chief.sees("Latest candidates")
    first = chief.page.get_by_role("link", name="No. ").last.inner_text().removeprefix("No. ")
    assert chief.app.kill() >= 1
    chief.sees("The app is no longer running")

    chief.app.start()
    chief.page.close()
    chief.opens()
    chief.goes_to("Search")
    with chief.app.tasks_held():
        chief.presses("Carry on")
        chief.sees("Searching. You can close this tab")
        chief.looks("search-busy")
    chief.sees(re.compile("^(Searching|Evening out):"))
    chief.presses("Stop")
    chief.sees("The search is paused")
    (folder,) = chief.app.folder.glob("*/searches/*")
    assert paretosched.open_run(folder).candidate(int(first))


def choose(chief):
    chief.goes_to("Choose")
    page = chief.candidates
    expect(page.locator("#views")).to_be_visible(timeout=SOLVING)
    if page.locator("#overview").is_visible():  # else there is only one candidate, which is open
        with chief.page.expect_response("**/marks"):
            page.locator(".card .star").first.click()
        chief.page.reload()
        expect(page.locator(".card.starred")).to_have_count(1)
        chief.looks("choose")
        page.locator(".card.starred").get_by_role("link", name="Open").click()
    chief.presses("Adjust by hand", page)


def adjust(chief, instance):
    page, keyboard = chief.page, chief.page.keyboard
    chief.sees("Keeps every rule")
    first = calls_in(chief.downloads("Download the calls"))
    page.get_by_label("Next month").click()

    page.locator(".call[tabindex='0']").focus()
    keyboard.press("ArrowRight")
    keyboard.press("Enter")
    options = page.get_by_role("region", name="The chosen call")
    chief.sees(re.compile("could, best first|Nobody can"), options)
    chief.looks("adjust-options")
    refused = options.locator(".taker").last
    refused.locator("summary").press("Enter")
    refused.get_by_role("button", name="Move anyway").press("Enter")
    chief.sees("Breaks the rules in")
    assert not paretosched.check(instance, Schedule(calls_in(chief.downloads("Download the calls")))).valid
    keyboard.press("Control+z")
    chief.sees("Keeps every rule")
    assert calls_in(chief.downloads("Download the calls")) == first

    pinned = break_a_rule_that_can_be_mended(chief, instance, first)
    chief.looks("adjust-broken")
    chief.presses("Mend the rest")
    chief.sees("Mended with")
    mended = calls_in(chief.downloads("Download the calls"))
    assert pinned in mended and paretosched.check(instance, Schedule(mended)).valid

    denied = page.get_by_role("button", name="Why? ")
    if denied.count():
        denied.first.click()
    else:
        page.locator(".call:not(.changed):not(.moonlighter)").first.click()
        chief.presses("What would freeing this night cost?")
    # On a slow computer the price may not be proven in time, and the answer is then a bare yes.
    chief.sees(re.compile(r"^(Yes, at|Yes\.$|No. It is proven)"), chief.dialog)
    chief.looks("adjust-why")
    if chief.dialog.get_by_role("article").count():
        chief.presses("Do this: way 1")
        chief.sees(re.compile("^(Freed|Gave) "))
    else:
        chief.presses("Close", chief.dialog)


def break_a_rule_that_can_be_mended(chief, instance, calls):
    """Gives someone a call on the eve of one of theirs, at midweek, by mouse."""
    schedule = Schedule(calls)

    def moves():
        for call in (each for each in schedule.calls[40:] if each.date.weekday() == 1):
            for refusal in paretosched.swaps(instance, schedule, call.resident, call.date).refused:
                trade, kinds = refusal.trade, {each.kind for each in refusal.violations}
                is_next = Call(call.date + timedelta(1), call.shift, trade.taker) in calls
                if trade.returned is None and kinds == {"rule"} and is_next:
                    yield trade

    call, taker, _ = next(moves())
    chief.page.get_by_label("Month", exact=True).select_option(f"{call.date:%Y-%m}")
    chief.page.locator(f".call[data-day='{call.date}']", has_text=call.resident).click()
    person = chief.page.locator(".taker", has=chief.page.locator("summary", has_text=taker))
    if person.get_attribute("open") is None:
        person.locator("summary").first.click()
    chief.presses("Move anyway", person)
    chief.sees("Breaks the rules in")
    return Call(call.date, call.shift, taker)


def publish(chief, instance):
    chief.page.get_by_role("link", name="Publish…").click()
    chief.sees("Adjusted by hand: not a proven candidate")
    chief.presses("Publish as version 1")
    chief.presses("Use this time zone")
    chief.sees("Version 1 is published")
    chief.looks("publish")
    calls = calls_in(chief.downloads("Plain list"))
    assert paretosched.check(instance, Schedule(calls)).valid
    book = openpyxl.load_workbook(io.BytesIO(chief.downloads("Workbook")), read_only=True)
    assert "requests" not in book.sheetnames
    assert "not a proven candidate" in str(list(book["summary"].values))
    assert chief.downloads("PDF").startswith(b"%PDF")
    with zipfile.ZipFile(io.BytesIO(chief.downloads("Calendars"))) as archive:
        events = [Calendar.from_ical(archive.read(each)).walk("VEVENT") for each in archive.namelist()]
    assert len(events) == len(instance.residents)
    assert sum(map(len, events)) == sum(call.resident != "EOC" for call in calls)
    return calls


def midweek_calls(calls):
    """Those of residents, from February on."""
    late = (call for call in sorted(calls) if call.date > date(2028, 2, 7))
    return [call for call in late if call.date.weekday() in (1, 2) and call.resident != "EOC"]


def swap(chief, calls):
    page, call = chief.page, midweek_calls(calls)[0]
    chief.goes_to("During the year")
    page.get_by_label("Last night already worked").fill("2028-01-31")
    chief.presses("Set")
    chief.presses("Set it all the same")  # that night is still to come
    chief.sees("No call up to Mon 31 Jan 2028")
    page.get_by_label("Who gives up a call").select_option(call.resident)
    page.get_by_label("Which call").select_option(
        label=f"{call.date:%a} {call.date.day} {call.date:%b %Y}, {call.shift}"
    )
    chief.sees("could, best first")
    chief.looks("year-swap")
    page.get_by_role("button", name=re.compile("^(Trade|Give): ")).first.click()
    chief.presses("Record the swap")
    return told_of(chief, 2, calls, without=call)


def cover_an_absence(chief, instance, calls):
    page, call = chief.page, midweek_calls(calls)[4]
    page.get_by_label("Who is away").select_option(call.resident)
    page.get_by_label("First day").fill(str(call.date))
    chief.presses("Record the absence")
    chief.sees("Version 2 now breaks the rules in 1 place")
    chief.presses("Find revisions")
    chief.sees("Proven the fewest")
    chief.looks("year-revisions")
    swaps = page.get_by_role("article").first.get_by_text("agreed swap").count()
    chief.presses("Publish this revision")
    if swaps:
        chief.presses("Publish all the same")
    revised = told_of(chief, 3, calls, without=call)
    assert paretosched.check(instance, Schedule(revised)).valid
    assert f"{call.resident},{call.date},{call.date},unavailable" in chief.downloads("as rows").decode()
    chief.looks("year-told")


def told_of(chief, version, before, without):
    chief.sees(f"Version {version} is published")
    after = calls_in(chief.downloads("Plain list"))
    assert without not in after and all(call.date > date(2028, 1, 31) for call in before ^ after)
    told = chief.page.get_by_role("region", name=f"Who must be told of version {version}")
    expected = {call.resident.replace("EOC", "Moonlighter") for call in before ^ after}
    assert set(told.get_by_role("rowheader").all_inner_texts()) == expected
    return after


def earlier_version(chief, number):
    folded = chief.page.locator(f"[data-name='version-{number}']")
    folded.locator("summary").first.click()
    return folded

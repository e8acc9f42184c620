"""Each screen when it is empty, busy or has failed; users' text; and two tabs."""

import io
import json
import shutil

import openpyxl
import pytest
from playwright.sync_api import expect

import paretosched
from tests.app.running import App, Chief, until
from tests.references import INSTANCES
from tests.report.page.conftest import browser  # noqa: F401

MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture
def tables(tmp_path):
    folder = shutil.copytree(INSTANCES / "quarter", tmp_path / "quarter")
    for path in folder.iterdir():
        path.write_text(path.read_text().replace("R2-01", MARKUP))
    return folder


@pytest.fixture
def chief(browser, tmp_path):  # noqa: F811
    app = App(tmp_path / "work", HOME=str(tmp_path))
    try:
        yield (chief := Chief(browser, app))
        chief.leaves()
    finally:
        app.close()


def append(path, line):
    path.write_text(f"{path.read_text()}{line}\n")


def test_starting_and_setting_up(chief, tables):
    page = chief.page
    chief.sees("Set up your programme here")
    chief.looks("start")
    chief.presses("Choose a workbook or folder")
    chief.presses("quarter", chief.dialog)
    chief.sees("This folder holds tables")
    chief.looks("start-picker")
    with chief.app.tasks_held():
        chief.presses("Use this folder")
        chief.sees("What was understood")
        chief.looks("setup-busy")
    for step, text in (
        ("Search", "Ready when you are"),
        ("Choose", "No candidates yet"),
        ("Adjust", "No drafts yet"),
        ("Publish", "Nothing to publish yet"),
        ("During the year", "Nothing is published yet"),
    ):
        chief.goes_to(step)
        chief.sees(text)
        chief.looks(f"{step.split()[-1].lower()}-empty")

    chief.goes_to("Set up")
    chief.presses("Add a rule…")
    chief.presses("No call on certain days")
    page.get_by_label("Who", exact=True).fill("PGY22")
    chief.sees('Did you mean "PGY2"')
    chief.looks("rule-failed")
    page.get_by_label("Who", exact=True).fill("PGY2")
    page.get_by_label("No call on").fill("all")
    chief.sees("Each resident in PGY2 works no calls")
    chief.sees(MARKUP, chief.dialog)
    chief.looks("rule")
    chief.presses("Copy the row")
    chief.sees("Copied")
    append(tables / "rules.csv", page.evaluate("navigator.clipboard.readText()").replace("\t", ","))
    chief.presses("Close")
    chief.sees("Some rows conflict")
    chief.sees("rules.csv, row 6")
    chief.looks("setup-conflict")
    chief.goes_to("Search")
    chief.presses("Find schedules")
    chief.sees("The search gave no schedule")
    chief.looks("search-failed")

    append(tables / "requests.csv", "R2-022,2026-11-31")
    chief.sees("Your tables have mistakes")
    chief.goes_to("Set up")
    chief.sees("2 mistakes to mend")
    chief.looks("setup-mistakes")

    page.get_by_role("link", name="Programmes").click()
    page.locator("input[type=file]").set_input_files(sorted((INSTANCES / "quarter").iterdir()))
    chief.sees("These are copies")
    chief.sees("9 residents")
    page.locator("input[type=file]").set_input_files(tables / "requests.csv")
    chief.looks("setup-dropped")
    page.get_by_role("button", name="Replace the copies").click()
    chief.sees("mistakes to mend")

    page.get_by_role("link", name="Programmes").click()
    page.get_by_role("button", name="Night float").click()
    chief.sees("night-float.xlsx")
    chief.sees("What was understood")
    chief.presses("Quit")
    chief.presses("Quit", chief.dialog)
    chief.sees("The app has ended")
    chief.looks("ended")
    assert chief.app.process.wait(60) == 0


def test_choosing_adjusting_and_publishing(chief, tables, tmp_path):
    key = chief.app.ask("open", {"path": str(tables)})["programme"]
    folder = chief.app.folder / key
    run = paretosched.solve(tables, folder / "searches" / "1", polish=False, workers=1)
    paretosched.export(run, 1, tmp_path / "by hand.csv")
    page = chief.opens(f"#/{key}/choose")
    page.locator("input[type=file]").set_input_files(tables / "rules.csv")
    chief.sees("rules.csv cannot be compared")
    expect(chief.candidates.locator("#cards")).to_be_visible()
    chief.looks("choose-failed")
    chief.presses("Remove my schedule")
    page.locator("input[type=file]").set_input_files(tmp_path / "by hand.csv")
    chief.sees("Against your schedule", chief.candidates)
    chief.looks("choose-against")

    other = chief.opens(f"#/{key}/choose")
    numbers = [each.number for each in run.frontier[:2]]
    for tab, number in zip((page, other), numbers, strict=True):
        expect(other.frame_locator("iframe").locator("#cards")).to_be_visible()
        with tab.expect_response("**/marks"):
            tab.frame_locator("iframe").locator(f".card[data-candidate='{number}'] .star").click()
    assert json.loads((folder / "programme.json").read_text())["marks"]["1"]["star"] == numbers
    page.close()

    page = other
    chief.presses("Adjust my schedule")
    chief.sees("Keeps every rule")
    page.get_by_text("Each person’s totals").click()
    expect(page.get_by_role("rowheader", name=MARKUP)).to_be_visible()
    chief.looks("adjust")
    page.evaluate("scrollTo(0, 0)")
    wednesdays = ", ".join(f".call[data-day='2026-11-{day:02}']:not(.moonlighter)" for day in (4, 11, 18, 25))
    page.locator(".call", has_text="R3-").first.drag_to(page.locator(wednesdays).first)
    chief.sees("Breaks the rules in")  # no PGY3 works a Wednesday
    expect(page.get_by_role("rowheader", name=MARKUP)).to_be_visible()
    with chief.app.tasks_held():
        chief.presses("Mend the rest")
        chief.sees("Mending with the fewest changes")
        chief.looks("adjust-busy")
    chief.sees("It cannot be mended around your pins")
    chief.sees("your pins, row")
    chief.looks("adjust-failed")

    chief.app.kill()
    chief.app.start()
    page.close()
    page = chief.opens(f"#/{key}/adjust")
    chief.sees("2 are pinned")
    page.get_by_role("link", name="Publish…").click()
    chief.sees("Go back and mend it")
    chief.looks("publish-review")
    chief.presses("Publish as version 1")
    chief.presses("Use this time zone")
    chief.sees("This schedule breaks the rules", chief.dialog)
    chief.looks("publish-warning")
    chief.presses("Cancel")
    assert not (folder / "versions").exists()
    chief.presses("Publish as version 1")
    chief.presses("Publish all the same")
    chief.sees("Version 1 is published")
    page.get_by_label("Include private requests").check()
    book = openpyxl.load_workbook(io.BytesIO(chief.downloads("Workbook")))
    assert "requests" in book.sheetnames and "It breaks the rules" in str(list(book["summary"].values))

    chief.goes_to("During the year")
    page.get_by_label("Last night already worked").fill("2026-11-30")
    chief.presses("Set")
    chief.presses("Set it all the same")  # later nights have passed
    chief.sees("No call up to Mon 30 Nov 2026")
    page.get_by_label("Who is away").select_option(MARKUP)
    page.get_by_label("First day").fill("2026-12-01")
    page.get_by_label("Last day").fill("2027-01-31")
    chief.presses("Record the absence")
    chief.sees("is unavailable")
    with chief.app.tasks_held():
        chief.presses("Find revisions")
        chief.sees("Looking for revisions")
        chief.looks("year-busy")
    chief.sees("The rules cannot all hold")
    chief.looks("year-breaking")
    chief.app.ask(f"programmes/{key}/stop", {"task": "revise"})

    (tables / "shifts.csv").rename(tmp_path / "shifts.csv")
    chief.sees("Recorded absences")
    page.get_by_role("button", name="Remove the absence").first.click()
    until(lambda: not json.loads((folder / "programme.json").read_text())["absences"])
    (tmp_path / "shifts.csv").rename(tables / "shifts.csv")
    chief.presses("Adjust by hand")
    chief.presses("Rename")
    page.get_by_label("Name", exact=True).fill(MARKUP)
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name=MARKUP)).to_be_visible()
    page.locator(".call").first.click()
    chief.sees("it has been worked already")
    chief.looks("adjust-version")
    chief.presses("Discard this draft")
    chief.presses("Discard")
    expect(page.get_by_role("heading", name="Draft 1")).to_be_visible()

    append(tables / "requests.csv", "R2-02,2026-11-02")
    chief.goes_to("Search")
    chief.sees("requests: added R2-02, Mon 2 Nov 2026")
    chief.looks("search-edited")
    chief.presses("Search again")
    chief.sees("What changed in the tables since the search before")
    assert paretosched.open_run(folder / "searches" / "1").frontier == run.frontier
    assert page.locator("img").count() == 0

"""From an empty work folder to a published schedule, with no spreadsheet program."""

import csv
import io

import pytest
from playwright.sync_api import expect

import paretosched
from tests.app.bringing import brings, confirms
from tests.app.running import SOLVING, App, Chief

PEOPLE = {"Junior": ["Ash", "Beech", "Cork", "Date"], "Senior": ["Elder", "Fig", "Gum", "Holly"]}
GRID = """Resident,Mar 4 - Mar 17,Mar 18 - Mar 31
Ash,Wards,Clinic
Beech,Clinic,Wards
Cork,Clinic,Clinic/Wards
Elder,Elective,Clinic
Visiting student,Clinic,Clinic
"""
FORM = """Timestamp,Your name,Dates you cannot work
2080/01/05 9:00,Fig,"Mar 8-10, Mar 20"
2080/01/06 9:00,Hollly,Mar 25-29
"""


@pytest.fixture
def chief(browser, tmp_path):
    app = App(tmp_path / "work", HOME=str(tmp_path))
    try:
        yield (chief := Chief(browser, app))
        chief.leaves()
    finally:
        app.close()


def begins(chief, name, start, end, people, kind):
    page = chief.page
    page.get_by_role("link", name="New programme").click()
    page.get_by_label("Name", exact=True).fill(name)
    page.get_by_label("First night").fill(start)
    if page.get_by_label("Last night").input_value() != end:
        page.get_by_label("Last night").fill(end)
    page.get_by_role("textbox", name="People", exact=True).fill(
        "\n".join(line for group, names in people.items() for line in (group, *names))
    )
    if not page.get_by_role("radio", name=kind).is_checked():
        page.get_by_role("radio", name=kind).check()


def types(chief, table, index, **cells):
    for column, text in cells.items():
        chief.page.locator(f'[data-key="{table}-{index}-{column}"]').fill(text)
        chief.page.keyboard.press("Tab")


def makes(chief):
    chief.presses("Make the programme")
    going_on = chief.page.get_by_role("button", name="Go on", exact=True)
    going_on.or_(chief.page.locator(".setup")).wait_for()
    if going_on.is_visible():
        going_on.click()


def opens(chief, section):
    chief.page.get_by_role("navigation", name="Parts of the programme").get_by_role(
        "link", name=section
    ).click()


def adds_rule(chief, words, **blanks):
    chief.presses("Add a rule…")
    chief.page.get_by_label("Look for a rule").fill(words)
    chief.page.keyboard.press("Enter")
    for label, text in blanks.items():
        chief.dialog.get_by_label(label.replace("_", " ")).first.fill(text)
    chief.presses("Add the rule")
    expect(chief.dialog).to_have_count(0, timeout=SOLVING)


def publishes(chief):
    """The first candidate that the search finds."""
    chief.sees("A valid schedule exists")
    chief.page.get_by_role("link", name="Go to Search").click()
    chief.presses("Find schedules")
    chief.page.get_by_role("link", name="No. ").first.click(timeout=SOLVING)
    chief.presses("Publish…", chief.candidates)
    chief.presses("Publish as version 1")
    chief.sees("Version 1 is published")


def test_a_chief_sets_up_a_programme_and_publishes_it(chief, tmp_path):
    begins(chief, "Invented ward", "2080-03-04", "2080-03-31", PEOPLE, "Long weekends")
    makes(chief)
    opens(chief, "Rotations and requests")
    for name, text in (("Blocks final.csv", GRID), ("Time off (Responses).csv", FORM)):
        (tmp_path / name).write_text(text)
    brings(chief, tmp_path / "Blocks final.csv", tmp_path / "Time off (Responses).csv")
    chief.presses("Leave it out")
    chief.page.get_by_label("No calls on Wards").check()
    confirms(chief)
    chief.presses("It is Holly")
    confirms(chief)
    opens(chief, "Rules")
    adds_rule(chief, "no call on certain days", No_call_on="Tue", Who="Junior")
    publishes(chief)

    _, *calls = csv.reader(io.StringIO(chief.downloads("Plain list").decode("utf-8-sig")))
    (tables,) = chief.app.folder.glob("*/tables")
    instance = paretosched.read_instance(tables)
    assert (len(calls), len(instance.requests)) == (20, 3)
    assert not [day for day, _, who in calls if who == "Ash" and day <= "2080-03-17"]
    assert not [day for day, _, who in calls if who == "Fig" and day in ("2080-03-08", "2080-03-20")]
    assert {who for day, _, who in calls if day[-2:] in ("05", "12", "19", "26")} <= {*PEOPLE["Senior"]}

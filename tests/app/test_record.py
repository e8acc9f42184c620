"""The screens of the year: what is asked before a record changes, people, next year and the ledger."""

import shutil
from datetime import timedelta

from playwright.sync_api import expect

from tests.app.small_programme import START, own_calls, write_schedule


def published(chief, site, tmp_path):
    """With tables of its own, and `own_calls` as version 1."""
    key, tables = site.copy(), shutil.copytree(site.tables, tmp_path / "tables")
    site.ask(key, "tables", {"path": str(tables)})
    page = chief.opens(f"#/{key}/choose")
    page.locator("input[type=file]").set_input_files(write_schedule(tmp_path / "mine.csv", own_calls()))
    chief.presses("Adjust my schedule")
    page.get_by_role("link", name="Publish…").click()
    chief.presses("Publish as version 1")
    chief.sees("Version 1 is published")
    return key, tables


def notice(chief, text):
    chief.sees(text, chief.page.locator("#notices"))


def edit(path, old, new):
    path.write_text(path.read_text().replace(old, new))


def test_swaps_exceptions_and_worked_nights_are_remembered(chief, site, tmp_path):
    key, _ = published(chief, site, tmp_path)
    page = chief.page
    page.go_back()
    chief.sees("is published already")
    chief.goes_to("During the year")
    page.get_by_label("Who gives up a call").select_option("Bo")
    page.get_by_label("Which call").select_option(label="All 2 from Sat 10 Feb 2080 to Sun 11 Feb 2080")
    page.get_by_role("button", name="Give: ").first.click()
    chief.presses("Record the swap")
    chief.sees("Version 2 is published")

    page.get_by_label("Last night already worked").fill("2080-01-24")
    chief.presses("Set")
    chief.sees("That night is still to come", chief.dialog)
    chief.presses("Set it all the same")
    page.get_by_label("Who is away").select_option("Cy")
    page.get_by_label("First day").fill("2080-01-22")
    page.get_by_label("Last day").fill("2080-01-25")
    chief.presses("Record the absence")
    chief.sees("Who worked this call?")
    chief.looks("year-doubtful")
    page.get_by_role("button", name="Someone else").click()
    page.get_by_label("Who worked it").select_option("Bo")
    chief.presses("Record who worked")
    chief.sees("Bo worked Night on Mon 22 Jan 2080 in place of Cy")
    page.get_by_role("button", name="Accept: ").click()
    page.get_by_label("Your reason").fill("Back early")
    chief.presses("Accept", chief.dialog)
    chief.sees("with 1 exception that you accepted")

    page.locator("[data-name='version-1'] > summary").click()
    chief.presses("Go back to version 1…")
    chief.presses("Go back")
    chief.sees("This schedule undoes 1 agreed swap")
    chief.looks("year-undoing")
    chief.presses("Publish all the same")
    chief.sees("Version 4 is published")
    shown = site.ask(key, "year")
    assert [*shown["worked"], *shown["calls"]] == [["2080-01-22", "Night", "Bo"], *map(list, own_calls()[1:])]
    chief.sees("Back early")
    page.get_by_role("button", name="Withdraw: ").click()
    chief.presses("Withdraw", chief.dialog)
    chief.sees("Version 4 now breaks the rules in 1 place")


def test_people_change_and_the_year_moves_on(chief, site, tmp_path):
    key, tables = published(chief, site, tmp_path)
    page = chief.page
    (served := tmp_path / "served").mkdir()
    chief.presses("Choose a folder…")
    expect(page.get_by_label("Folder", exact=True)).not_to_be_empty()
    page.get_by_label("Folder", exact=True).fill(str(served))
    chief.presses("Use this folder")
    chief.sees("Version 1 is there")
    edit(tables / "residents.csv", "Di", "Di Ray")
    notice(chief, "Is Di now called Di Ray?")
    chief.looks("publish-rename")
    chief.presses("Yes, it is a rename")
    chief.goes_to("During the year")
    chief.presses("Publish it afresh")
    chief.sees("Version 2 is there")
    assert "Di Ray" in (served / "index.html").read_text("utf-8")

    chief.presses("Someone leaves…")
    page.get_by_label("Who leaves").select_option("Ed")
    page.get_by_label("Their last day").fill("2080-02-04")
    chief.presses("Record the leaver")
    chief.presses("Someone joins…")
    page.get_by_label("Name", exact=True).fill("Flo")
    page.get_by_label("Their first day").fill("2080-02-05")
    chief.presses("Record the joiner")
    chief.sees("joins on Mon 5 Feb 2080")
    chief.presses("Find revisions")
    chief.sees("Proven the fewest")
    chief.presses("Publish this revision")
    chief.sees("Version 3 fits your tables")

    chief.presses("Ledger…")
    expect(chief.dialog.get_by_role("row", name="Flo")).to_be_visible()
    chief.looks("year-ledger")
    chief.presses("Close")
    chief.presses("Start next year…")
    expect(page.get_by_label("Ed stays")).not_to_be_checked()
    chief.looks("year-next")
    chief.presses("Start next year", chief.dialog)
    page.get_by_role("link", name="Open next year").click()
    chief.sees("Everyone who takes call")
    expect(page.locator("#scope")).to_contain_text("Mon 12 Feb 2080 to Sun 3 Mar 2080 · 5 residents")

    page.goto(f"{chief.app.address}#/{key}/year")
    moved = shutil.move(tables, tmp_path / "moved")
    notice(chief, "The app is using its own copy")
    shutil.move(moved, tables)
    for path in tables.iterdir():
        edit(path, "2080", "2081")
    notice(chief, "Your tables are now for another year")
    chief.looks("year-another")
    chief.presses("Make them a new year")
    expect(page.locator("#scope")).to_contain_text("2081")
    expect(page.locator("#steps")).not_to_contain_text("Version")
    assert site.ask(key, "year")["end"] == str(START + timedelta(20))
